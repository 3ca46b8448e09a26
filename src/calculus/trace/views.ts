/** What a stepper asks for and is shown, as plain data. */
import type { Answer, Choice, Level, Notation, Printed } from '../program/results';
import type { Place } from '../terms/terms';

export type Direction = 1 | -1;

export type Move =
  | { readonly to: 'step'; readonly step: number }
  /** As far on as one request reaches. If the view has not `ended`, ask again to go on. */
  | { readonly to: 'end' }
  /** The next step, either way, that takes, drops or returns through a context. */
  | { readonly to: 'control'; readonly from: number; readonly direction: Direction }
  /** The next step, either way, whose term or rule holds the text, whatever its case. */
  | { readonly to: 'match'; readonly from: number; readonly direction: Direction; readonly text: string }
  /** The place in this level of a step of another. */
  | { readonly to: 'samePlace'; readonly level: Level; readonly step: number };

export type { Choice };

export interface ViewRequest {
  readonly level: Level;
  readonly notation: Notation;
  readonly width: number;
  readonly move: Move;
}

/**
 * What a step does with a part of the meta-context: a look-up `found` this binder; it is taken into Δ as `segment` or
 * into a co-variable as `continuation`; it is `dropped`; or, after the step, it was `restored` from one of those.
 */
export type ContextChange = 'found' | 'segment' | 'continuation' | 'dropped' | 'restored';

/** A binder, and the frames inside it up to the next binder. */
export interface Box {
  /** Such as `mu_0 ^tp`. The outermost box, the top level, has none. */
  readonly binder?: string;
  /** The macro that the binder belongs to, such as `reset` or `try`. */
  readonly macro?: string;
  readonly binderFate?: ContextChange;
  /** Where the frames send their value, such as `[^tp]`. Absent if the box holds a command directly. */
  readonly coTerm?: string;
  /** Outermost first, such as `1 + □`. */
  readonly frames: readonly string[];
  /** How many more lie outside the first of `frames`. */
  readonly hiddenFrames: number;
  readonly framesFate?: ContextChange;
}

export interface Picture {
  /** Outermost first; each lies inside the one before. */
  readonly boxes: readonly Box[];
  /** How many more lie between the first box and the second. */
  readonly hiddenBoxes: number;
  /** What is in the innermost hole. */
  readonly focus: string;
}

/** A point, and the step that leaves it. At the last point, only `before` and `pictureBefore` are there. */
export interface StepDetail {
  /** With the `redex` marked, and around it the context that is `captured`. */
  readonly before: Printed;
  /** With the `result` marked. */
  readonly after?: Printed;
  readonly rule?: string;
  /** The rule in general, such as `reset E[shift V] |-> reset (V \x. reset E[x])`. */
  readonly form?: string;
  /** For `reduce`: every redex of `before`, in the standard order. A `Choice` picks one by its index. */
  readonly redexes?: readonly { readonly start: number; readonly end: number; readonly rule: string }[];
  /** At `outline`: the number of `before` at `source`, and how many steps there this one stands for. */
  readonly sourceStep?: number;
  readonly standsFor?: number;
  /** Of the redex. */
  readonly place?: Place;
  readonly pictureBefore?: Picture;
  readonly pictureAfter?: Picture;
}

export interface StepView extends StepDetail {
  readonly level: Level;
  /** The number of `before`, from 0. */
  readonly step: number;
  /** How far the machine has run at `before`. All levels count alike. */
  readonly tick: number;
  /** The highest number made so far. It is the last if the run has `ended`. */
  readonly reached: number;
  readonly ended: boolean;
  /** Once the run has ended. */
  readonly answer?: Answer;
  /** Printed up to and including this step. */
  readonly output: readonly string[];
  /** At `core` and `machine`: the step of the next coarser level that this is part of, and its steps at this level. */
  readonly within?: {
    readonly level: Level;
    readonly step: number;
    readonly rule: string;
    readonly first: number;
    readonly last: number;
  };
  /**
   * Why the move fell short. A search that found `nothing` stays where it was. One that ran out of `time` stops where
   * it had got to, as does any other move, so asking again goes on from there.
   */
  readonly short?: 'nothing' | 'time';
}
