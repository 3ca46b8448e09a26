/** The verdict on each step, as Run and the command print it. */
import type { StepVerdict } from '../../calculus/program/results';
import { oneLine } from './answer';
import { SIGNS } from './verdicts';

const REASON_CHARACTERS = 100;

const WORDS = { fails: 'wrong', open: 'to fill in', undecided: 'undecided' } as const;

/** As in `✓ beta` or `? to fill in`. */
export function stepLabel(step: StepVerdict): string {
  const words = step.verdict === 'holds' ? oneLine(step.reason, REASON_CHARACTERS) : WORDS[step.verdict];
  return `${SIGNS[step.verdict]} ${words}`;
}

/** As in `step 2 ✓ beta`. */
export function stepLine(step: StepVerdict, index: number): string {
  return `step ${index + 1} ${stepLabel(step)}`;
}
