import type { Term } from '../terms/terms';

/** The calculi of control, from the smallest to the largest. */
export const CALCULI = [
  'lambda',
  'lambda_mu',
  'lambda_mu_tp',
  'lambda_mu_hat',
  'lambda_mu_tp_0',
  'lambda_mu_hat_0',
] as const;
export type ControlCalculus = (typeof CALCULI)[number];

/** What may follow `calculus`. Dynamic binding stands beside control, and contains `lambda` alone. */
export const ALL_CALCULI = [...CALCULI, 'lambda_dynamic'] as const;
export type Calculus = (typeof ALL_CALCULI)[number];

export const STRATEGIES = ['value', 'name', 'need'] as const;
export type Strategy = (typeof STRATEGIES)[number];

interface Declared {
  /** Unique among all files, and the same after an edit. */
  readonly id: string;
  readonly name: string;
  readonly body: Term;
  readonly library: boolean;
  /** Whether `name` means this declaration in the statement's file. If not, printing spells it out. */
  readonly visible: boolean;
}

/** `def name p₁ … pₙ = t`, whose body is `\p₁ … pₙ. t`. */
export interface Definition extends Declared {
  readonly kind: 'def';
  /** n; or, when n is 0, 1 if t is a λ. */
  readonly arity: number;
}

/** The body mentions its parameters as variables. */
export interface Macro extends Declared {
  readonly kind: 'macro';
  readonly parameters: readonly string[];
}

export type Declaration = Definition | Macro;

/** A macro that binds a prompt around one of its arguments. */
export interface Delimiter {
  readonly id: string;
  readonly name: string;
  /** A global prompt, or the position of the parameter that gives it. */
  readonly prompt: string | number;
  /** The constructors that it matches its binder's value against, or that it calls that value. Empty for any value. */
  readonly takes: readonly string[];
  readonly arity: number;
  readonly size: number;
  /** The ids of the declarations just before and after it, since an operator tends to be written beside its delimiter. */
  readonly neighbours: readonly string[];
}

export type Expectation =
  | { readonly kind: 'term'; readonly term: Term }
  | { readonly kind: 'type'; readonly text: string }
  | { readonly kind: 'stuck' };

/** A range of a statement's text, counted from its keyword. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

/** One step of a derivation, as its author wrote it. */
export interface WrittenStep {
  /** `-->`, `-->*` or `===`. */
  readonly relation: 'step' | 'steps' | 'equal';
  /** None for `?`. */
  readonly term: Term | undefined;
  /** What follows `by`. */
  readonly rule: (Extent & { readonly name: string }) | undefined;
  readonly whole: Extent;
  readonly arrow: Extent;
  /** Of the term or the `?`. */
  readonly body: Extent;
}

/** One statement with everything that it needs in order to run. */
export interface Program {
  readonly verb: 'eval' | 'reduce' | 'typeof';
  readonly by: Strategy | 'beta' | 'cps' | 'effects';
  readonly calculus: Calculus;
  /** Whether its file has a `calculus` line. */
  readonly namesCalculus?: boolean;
  readonly term: Term;
  readonly derivation?: readonly WrittenStep[];
  readonly expected?: Expectation;
  /** The declarations that its terms reach, by id. `try` and `alloc` need none. */
  readonly declarations: ReadonlyMap<string, Declaration>;
  /** Those in sight of the statement, to name the one that is missing. */
  readonly delimiters?: readonly Delimiter[];
  /** Macros in sight that it does not reach, though it reaches all that they use. A trace may write with them. */
  readonly spare?: readonly Macro[];
  /** Only if it states an equation. */
  readonly vocabulary?: Vocabulary;
}

/** What a counterexample may be written with, besides the core's forms. */
export interface Vocabulary {
  /** Those of `VOCABULARY` that the calculus's library has, and all that they reach, by id. */
  readonly declarations: ReadonlyMap<string, Declaration>;
  /** Whether `print` means the builtin in the statement's file. */
  readonly prints: boolean;
  /** The `constructorKey` of each declared constructor that the file can name. */
  readonly constructors: ReadonlySet<string>;
}

export const VOCABULARY = [
  ...['callcc', 'exit', 'reset', 'shift', 'shift0', 'control', 'control0'],
  ...['resetAt', 'shiftAt', 'shift0At', 'controlAt', 'control0At'],
  ...['raise', 'get', 'put', 'perform', 'handler'],
] as const;

/** A file with everything that it needs, for a translation of all of it. */
export interface WholeFile {
  readonly calculus: Calculus;
  /** Every definition and macro of the file, in order, and then all that they and its statements reach. */
  readonly declarations: ReadonlyMap<string, Declaration>;
  readonly statements: readonly Program[];
}

/** `by beta` is `by name` without η. */
export function goesByName({ by }: Pick<Program, 'by'>): boolean {
  return by === 'name' || by === 'beta';
}

export function statesEquation({
  by,
  derivation = [],
  expected,
}: Pick<Program, 'by' | 'derivation' | 'expected'>): boolean {
  return derivation.some(({ relation }) => relation === 'equal') || (by === 'cps' && expected?.kind === 'term');
}

/** The statement's own terms, in the order of its text. */
export function writtenTerms({
  term,
  derivation = [],
  expected,
}: Pick<Program, 'term' | 'derivation' | 'expected'>): Term[] {
  return [
    term,
    ...derivation.flatMap((step) => step.term ?? []),
    ...(expected?.kind === 'term' ? [expected.term] : []),
  ];
}
