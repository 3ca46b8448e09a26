import type { Printed } from '../program/results';
import { NO_EFFECTS } from '../runtime/effects';
import type { Effects } from '../runtime/effects';
import type { Evaluation } from '../runtime/evaluation';
import type { Term } from '../terms/terms';
import type { Site } from './sites/site';
import type { StepDetail } from './views';

/** Asks for a step as a person reads it, which need not paste back. One is kept for all the steps of a trace. */
export interface Shortening {
  /** The abbreviations that have been explained. */
  readonly introduced: Set<string>;
}

/** Where a trace starts, if not at the statement's own term. */
export interface Start {
  readonly term: Term;
  readonly effects: Effects;
  /** By need: the `let`s in front have been run, so each is shared whatever it binds. */
  readonly resumed?: boolean;
}

export function startOf({ program }: Evaluation): Start {
  return { term: program.term, effects: NO_EFFECTS };
}

/** One line of a trace, at some level of some semantics. It is immutable, so any point can be kept and continued. */
export interface TracePoint {
  /** The rule that led here; empty at the start. */
  readonly rule: string;
  /** Whether the step that led here took, dropped or returned through a context. */
  readonly byControl: boolean;
  /** As in `SourcePoint`. */
  readonly movesContext?: boolean;
  /** How far the underlying machine has run. All levels count alike, which is how they keep a place. */
  readonly tick: number;
  /** At `outline`: the number that this point has at `source`. */
  readonly sourceStep?: number;
  /** Whether it belongs to the term after `==>`, whose steps follow the statement's own in `reduce by cps`. */
  readonly expected?: boolean;
  readonly effects: Effects;
  /** The final term, at the last point. */
  readonly value: Term | undefined;
  /** Throws `Stuck` if there is no next point. */
  next(): TracePoint;
  /** The next redex, at `source` and `core`. */
  site?(): Site | undefined;
  /** With the next redex marked. */
  print(width: number, shortening?: Shortening): Printed;
  /** `continues` says whether there is a next point. */
  detail(width: number, continues: boolean): StepDetail;
}

/** A point that is shown as a term, so that an outline can be made of it. */
export interface SourcePoint extends TracePoint {
  /** Whether the step that led here took, dropped or put back a context. A plain return does none of these. */
  readonly movesContext: boolean;
  /** Whether the next step is the β that hands a continuation to a λ. */
  readonly awaitsContinuation: boolean;
  next(): SourcePoint;
  /** What `print` prints. If it is `shortened`, the outer part of a deep context is `…`. */
  markedTerm(shortened: boolean): Term;
  /** The terms of `detail`, for the step that leaves it. */
  markedStep?(): { readonly before: Term; readonly after: Term };
}
