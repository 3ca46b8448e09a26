import { NO_OUTPUT } from './output';
import type { Output } from './output';

/** What a run has done besides rewriting its term. */
export interface Effects {
  readonly output: Output;
  readonly lastPrompt: number;
}

export const NO_EFFECTS: Effects = { output: NO_OUTPUT, lastPrompt: 0 };
