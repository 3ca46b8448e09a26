/** What running or tracing a statement gives the server and the command: printed text, as plain data. */
import type { Mark, Place } from '../terms/terms';
import type { Extent } from './program';

export type Notation = 'ascii' | 'unicode';

/** `size` is a string, integer, output or macro expansion that outgrew its limit; `undecided`, an equation. */
export type LimitKind = 'steps' | 'time' | 'memory' | 'size' | 'cancelled' | 'undecided';

export type Outcome =
  | { readonly status: 'value'; readonly value: string }
  | { readonly status: 'stuck'; readonly message: string; readonly place?: Place }
  | { readonly status: 'limit'; readonly message: string; readonly limit: LimitKind };

/** Of an answer that is not plain data. */
export interface NormalForm {
  /** The same for two terms that are equal up to bound names and abbreviations. A very large one has none. */
  readonly key?: string;
  /** The number that it is, as a Church numeral. */
  readonly numeral?: number;
  /** The user's definitions that have the same key. The server adds them. */
  readonly names?: readonly string[];
}

/** Two closed programs that `eval` runs in the statement's file, and that end differently. */
export type Counterexample = readonly [left: string, right: string];

/** What is wrong with a step. docs/reference/derivations.md gives an example of each. */
export type Mistake =
  | 'not-next'
  | 'not-a-value'
  | 'captured-variable'
  | 'several-steps'
  | 'wrong-rule'
  | 'continuation'
  | 'no-change'
  | 'no-step'
  | 'not-reached'
  | 'unequal'
  | 'different';

/** Text to put in place of a part of the statement. */
export interface Correction {
  readonly title: string;
  readonly edits: readonly (Extent & { readonly text: string })[];
}

/** All that would give an exercise away. */
export interface Help {
  /** Takes the place of the plain message, and may show the right step. */
  readonly message: string;
  /** The term before the step, with its redex marked. */
  readonly hint?: Printed;
  /** The best comes first. */
  readonly corrections: readonly Correction[];
}

/** The verdict on one step of a derivation. `open` is a `?`. */
export type StepVerdict =
  | {
      readonly verdict: 'holds';
      /** The rule of a `-->`, the count of a `-->*`, or the evidence for a `===`. */
      readonly reason: string;
    }
  | {
      readonly verdict: 'fails' | 'open' | 'undecided';
      /** Only if it fails. */
      readonly mistake?: Mistake;
      /** It names no part of the right step. */
      readonly message: string;
      /** The smallest part that is wrong. */
      readonly at: Extent;
      readonly help?: Help;
      readonly counterexample?: Counterexample;
      /** Only if it is undecided. More `steps` or `time` may decide it. */
      readonly limit?: LimitKind;
    };

export type Answer = Outcome & {
  /** The lines that `print` wrote. */
  readonly output: readonly string[];
  readonly steps: number;
  /** A `reduce` did not go step by step, so its trace may be far longer than `steps`. */
  readonly shared?: true;
  /** Only beside `==>` or steps. It is false at a limit, and absent for an equation or a step that is not decided. */
  readonly holds?: boolean;
  /** When `holds` is false and the statement ended: why, as in "expected 4, but the answer is 5". */
  readonly mismatch?: string;
  /** One for each written step. A `mismatch` is then about the `==>` alone, and the value is the last term written. */
  readonly derivation?: readonly StepVerdict[];
  /** That of the first equation that fails. */
  readonly counterexample?: Counterexample;
  readonly normalForm?: NormalForm;
  /** What `by beta` would do differently, for a `reduce` by value. */
  readonly note?: string;
};

export type Level = 'outline' | 'source' | 'core' | 'machine' | 'cek';

export type TokenKind =
  'keyword' | 'variable' | 'coVariable' | 'prompt' | 'constructor' | 'macro' | 'number' | 'string';

export interface Span<Role> {
  readonly start: number;
  readonly end: number;
  readonly role: Role;
}

/** Printed text, with UTF-16 offsets into it. Marks may nest; tokens do not overlap. */
export interface Printed {
  readonly text: string;
  readonly marks: readonly Span<Mark>[];
  readonly tokens: readonly Span<TokenKind>[];
}

export interface TraceStep {
  readonly step: number;
  /** The rule that led here; empty at step 0. */
  readonly rule: string;
  /** At `outline`: its number at `source`, and how many steps there led here from the step before. */
  readonly source?: { readonly step: number; readonly steps: number };
  /** In `reduce by cps`: it is a step of the image after `==>`. The first of those is that image itself. */
  readonly expected?: true;
  /** With the next redex marked. */
  readonly term: Printed;
}

/** At this step, reduce this redex and not the standard one. */
export interface Choice {
  readonly step: number;
  readonly redex: number;
}

export interface TraceOptions {
  readonly level: Level;
  readonly notation: Notation;
  /** The column at which terms are laid out over several lines; `Infinity` for one line. */
  readonly width: number;
  /** For `reduce`: the steps at which another redex than the standard one is taken. */
  readonly choices?: readonly Choice[];
  /** Cuts each step short here. One that long has no tokens, which cost more to send than its text. */
  readonly characters?: number;
  /** For a person: a deep context is cut short, and at `outline` functions get names. Such a step may not paste back. */
  readonly shortened?: boolean;
  /** At `outline`: give up after so many steps of `source`. */
  readonly reach?: number;
  /** Print only so many steps from each end. */
  readonly keep?: { readonly first: number; readonly last: number };
}

export interface Trace {
  /** In order. Where steps were left out, the numbers jump. */
  readonly steps: readonly TraceStep[];
  readonly answer: Answer;
}
