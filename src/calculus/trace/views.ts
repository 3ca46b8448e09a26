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
  /** The next step, either way, that is not hidden. */
  | { readonly to: 'neighbour'; readonly from: number; readonly direction: Direction }
  /** Past the call that step `from` makes, or one step on if it makes none. With `call`, past the call of that step. */
  | { readonly to: 'over'; readonly from: number; readonly call?: number }
  /** Past the innermost call that step `from` is part of. */
  | { readonly to: 'out'; readonly from: number }
  /** The next step, either way, whose redex is the `watched` subterm. From -1, the first of all. */
  | { readonly to: 'redex'; readonly from: number; readonly direction: Direction }
  /** The place in this level of a step of another. */
  | { readonly to: 'samePlace'; readonly level: Level; readonly step: number };

export type { Choice };

export interface ViewRequest {
  readonly level: Level;
  readonly notation: Notation;
  readonly width: number;
  /** `over`, `out` and `redex` need a redex, so from `outline` they arrive at `source`, and from a machine at `core`. */
  readonly move: Move;
  /** The ids of the definitions whose steps the list and the moves pass over, at `source` and `core`. */
  readonly hidden?: readonly string[];
  readonly watched?: Place;
  /** Asks for `steps` and `definitions`. */
  readonly listing?: boolean;
}

/** A definition whose steps can be hidden. */
export interface Hideable {
  readonly id: string;
  readonly name: string;
  readonly library: boolean;
}

/** A line in the list of steps: a term, cut short, and the rule of the step that leaves it. */
export interface ListedStep extends Pick<StepDetail, 'rule' | 'sourceStep' | 'standsFor'> {
  readonly step: number;
  readonly term: Printed;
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
  /** At `core`, `machine` and `cek`: the step of a coarser level that this is part of, and its steps at this level. */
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
  /** After `over` or `out`: the step that made the call, and whether control `left` it before it had a value. */
  readonly call?: { readonly step: number; readonly left?: boolean };
  /** The latest steps that are not hidden, ending with this one. */
  readonly steps?: readonly ListedStep[];
  readonly definitions?: readonly Hideable[];
}
