import type { LimitKind } from './results';

/** How much a run may use. Only the host can see clocks and memory, so evaluators ask it. */
export interface Budget {
  /** Core steps for an answer; steps of the chosen level for a trace. May be `Infinity`. */
  readonly steps: number;
  /** Called every few milliseconds of work. Throws `LimitReached` to end the run. */
  readonly poll: () => void;
  /** How many calls deep compiled code may go on the host's stack, if that is known to be large. */
  readonly hostCalls?: number;
  /** For a host that cannot see its heap. It is told roughly how much is allocated, before a poll. */
  readonly allocated?: (bytes: number) => void;
}

/** Counts work, in units of about a microsecond, so that the host can end a long run. */
export interface WorkMeter {
  work(units?: number): void;
}

/** For printing, which the size limits bound, once a request's own time has run out. */
export const UNLIMITED: Budget = { steps: Infinity, poll: () => undefined };

export class LimitReached extends Error {
  constructor(
    readonly limit: LimitKind,
    message: string,
  ) {
    super(message);
  }
}

export function outOfSteps(steps: number): LimitReached {
  return new LimitReached('steps', `no answer after ${count(steps, 'step')}`);
}

export function count(amount: number, noun: string): string {
  // The first `toLocaleString` in a thread takes 20 ms.
  return `${String(amount).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${amount === 1 ? '' : 's'}`;
}

/** A `reduce` this short is done by the rules alone, so that its answer has the bound names and the count of its trace. */
export const STEPS_BY_RULES = 200;

/** The sizes that no run may pass. docs/reference/limits.md states them. */
export const SIZE_LIMITS = {
  integerBits: 2 ** 22,
  stringLength: 2 ** 24,
  /** `explode` makes its whole list in one step. */
  explodedCharacters: 250_000,
  outputLines: 10_000,
  outputCharacters: 1_000_000,
  /** A longer value is cut short, and ends in `…`. */
  valueCharacters: 100_000,
  /** Likewise for one step of a trace. */
  stepCharacters: 20_000,
  traceCharacters: 20_000_000,
  /** Nodes that the macros of one statement may add. */
  expansionNodes: 200_000,
  /** Variables, constructors and their arguments that one `typeof` may make. */
  typeParts: 2_000_000,
} as const;

/** About what a cell, a closure or a frame takes in a browser. */
export const BYTES_PER_OBJECT = 32;
