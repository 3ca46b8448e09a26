import type { Effects } from '../computation';
import type { Printed } from '../results';
import type { Term } from '../terms';

/** One line of a trace, at some level of some semantics. It is immutable, so any stop can be kept and continued. */
export interface Stop {
  /** The rule that led here; empty at the start. */
  readonly rule: string;
  readonly effects: Effects;
  /** The final term, at the last stop. */
  readonly value: Term | undefined;
  /** Throws `Stuck` if there is no next stop. */
  next(): Stop;
  /** With the next redex marked. */
  print(width: number): Printed;
}
