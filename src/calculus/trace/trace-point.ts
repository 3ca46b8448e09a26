import type { Printed } from '../program/results';
import type { Effects } from '../runtime/effects';
import type { Term } from '../terms/terms';
import type { StepDetail } from './views';

/** One line of a trace, at some level of some semantics. It is immutable, so any point can be kept and continued. */
export interface TracePoint {
  /** The rule that led here; empty at the start. */
  readonly rule: string;
  /** Whether the step that led here took, dropped or returned through a context. */
  readonly byControl: boolean;
  /** How far the underlying machine has run. All levels count alike, which is how they keep a place. */
  readonly tick: number;
  readonly effects: Effects;
  /** The final term, at the last point. */
  readonly value: Term | undefined;
  /** Throws `Stuck` if there is no next point. */
  next(): TracePoint;
  /** With the next redex marked. */
  print(width: number): Printed;
  /** `continues` says whether there is a next point. */
  detail(width: number, continues: boolean): StepDetail;
}
