/** The core terms and commands. They are plain, immutable data, so they can be sent to a worker. */

/** A range of text, counted from the first keyword of the statement or definition that holds it. */
export interface Place {
  /** The id of that definition, or `STATEMENT` for the statement being run. */
  readonly owner: string;
  readonly start: number;
  readonly end: number;
  /** In library code, the id of the definition or macro that the user called at this place. */
  readonly callee?: string;
}

export const STATEMENT = '';

/** The macro or operator whose body a node came from. `outer` is the origin of that use. */
export interface Origin {
  readonly kind: 'macro' | 'operator';
  readonly id: string;
  readonly outer?: Origin;
  readonly spelling?: MacroUse['spelling'];
}

/** What a trace points out in a term. */
export type Mark = 'redex' | 'result' | 'captured';

interface Annotated {
  /** Absent in library code, which takes the place of its caller when it is unfolded. */
  readonly place?: Place;
  readonly origin?: Origin;
  readonly marks?: readonly Mark[];
}

export interface DataType {
  readonly name: string;
  readonly variants: readonly { readonly name: string; readonly arity: number }[];
}

/** Two constructors are the same when their names and arities are. */
export interface Constructor {
  readonly name: string;
  readonly arity: number;
  /** Absent for lists and tuples. */
  readonly type?: DataType;
}

export const NIL: Constructor = { name: '[]', arity: 0 };
export const CONS: Constructor = { name: '::', arity: 2 };
export const TUPLE_NAME = '()';

/** `()` is the tuple of no fields. */
export function tupleOf(arity: number): Constructor {
  return { name: TUPLE_NAME, arity };
}

export function sameConstructor(a: Constructor, b: Constructor): boolean {
  return a.name === b.name && a.arity === b.arity;
}

/** Equal exactly for the same constructor. */
export function constructorKey({ name, arity }: Constructor): string {
  return `${name}/${arity}`;
}

export type Constant = bigint | string | boolean;

export type Pattern =
  | { readonly kind: 'wildcard' }
  /** A name that starts with `^` matches prompts only. */
  | { readonly kind: 'bind'; readonly name: string }
  | { readonly kind: 'constant'; readonly value: Constant }
  | { readonly kind: 'fields'; readonly tag: Constructor; readonly fields: readonly Pattern[] };

/** A lexical variable, or one declared `free`. The lexical name of a prompt keeps its `^`. */
export interface Variable extends Annotated {
  readonly kind: 'variable';
  readonly name: string;
}

/** A use of a top-level definition. `arity` repeats the definition's, so that `isValue` needs no look-up. */
export interface Global extends Annotated {
  readonly kind: 'global';
  readonly id: string;
  readonly name: string;
  readonly arity: number;
}

export interface Literal extends Annotated {
  readonly kind: 'literal';
  readonly value: Constant;
}

/** A global prompt, named with its `^`. `newPrompt` makes one whose name the program does not use. */
export interface Prompt extends Annotated {
  readonly kind: 'prompt';
  readonly name: string;
}

/** `name` is that of a row in builtins/builtins.ts. */
export interface Builtin extends Annotated {
  readonly kind: 'builtin';
  readonly name: string;
}

export interface Lambda extends Annotated {
  readonly kind: 'lambda';
  readonly parameter: Pattern;
  readonly body: Term;
  /** Written with its own `\`, and not as a further parameter of the λ, `let` or `def` around it. */
  readonly explicit?: boolean;
  /** Written `\x -> t`, or `bare` as the `k. t` of `shift k. t`, or `dynamic` as `\^a. t`. */
  readonly spelling?: 'arrow' | 'bare' | 'dynamic';
  /** A trace wrote it in place of a continuation's encoding. */
  readonly resumes?: boolean;
}

/** `let rec name = body in name`. The source's `let rec f = t in u` is a `Let` of `f` to one of these. */
export interface Recursive extends Annotated {
  readonly kind: 'recursive';
  readonly name: string;
  readonly body: Term;
}

export interface Apply extends Annotated {
  readonly kind: 'apply';
  readonly callee: Term;
  readonly argument: Term;
  /** Set by evaluation on a named function that still lacks arguments, which is a value. */
  readonly partial?: boolean;
}

/** A constructor with at most `arity` fields; with fewer, it is a function. */
export interface Construct extends Annotated {
  readonly kind: 'construct';
  readonly tag: Constructor;
  readonly fields: readonly Term[];
  /** A `::` that was written as part of `[a, b]`. */
  readonly bracketed?: boolean;
}

export type Operator = '+' | '-' | '*' | '/' | '%' | '++' | '==' | '!=' | '<' | '<=' | '>' | '>=' | '&&' | '||' | ';';

export interface Binary extends Annotated {
  readonly kind: 'binary';
  readonly operator: Operator;
  readonly left: Term;
  readonly right: Term;
}

/** Unary minus. Before an integer it is part of the literal instead. */
export interface Negate extends Annotated {
  readonly kind: 'negate';
  readonly operand: Term;
}

export interface If extends Annotated {
  readonly kind: 'if';
  readonly condition: Term;
  readonly consequent: Term;
  readonly alternative: Term;
}

export interface Let extends Annotated {
  readonly kind: 'let';
  readonly pattern: Pattern;
  readonly value: Term;
  readonly body: Term;
  /** A `let` with which a macro names its arguments. Source traces take this step unseen. */
  readonly prologue?: boolean;
}

export interface Arm {
  readonly pattern: Pattern;
  readonly body: Term;
}

export interface Case extends Annotated {
  readonly kind: 'case';
  readonly subject: Term;
  readonly arms: readonly Arm[];
  /** Written with `->` after its patterns. */
  readonly spelling?: 'arrow';
}

/** The name of a co-variable or segment variable that nothing can mention. */
export const UNUSED = '_';

/** μα. c */
export interface Mu extends Annotated {
  readonly kind: 'mu';
  readonly name: string;
  readonly command: Command;
}

/** μ₀â. c, also written μâ. c, and μᵣâ. c */
export interface Binder extends Annotated {
  readonly kind: 'binder';
  readonly keyword: 'mu' | 'mu_0' | 'mu_r';
  /** A `Prompt`, or a `Variable` that names one; likewise in commands. */
  readonly prompt: Term;
  readonly command: Command;
  /** It has been part of a captured segment. */
  readonly restored?: boolean;
}

/**
 * The forms of dynamic binding (Downen and Ariola, Figs. 27, 30, 35, 46 and 57). A dynamic variable is a prompt.
 *
 * | form             | written                | operands       |
 * | `dlet`, `dlet_r` | `dlet ^a = t in u`     | ^a, t, u       |
 * | `read`           | `^a`                   | ^a             |
 * | `call`           | `^a t`                 | ^a, t          |
 * | `hand`           | `t ^a`                 | ^a, t          |
 * | `split`          | `(\<Δ, x>. t) ^a`      | ^a, `\x. t`    |
 * | `restore`        | `[Δ] t`                | t              |
 */
export interface DynamicForm extends Annotated {
  readonly kind: 'dynamic';
  readonly form: 'dlet' | 'dlet_r' | 'read' | 'call' | 'hand' | 'split' | 'restore';
  readonly operands: readonly Term[];
  /** The Δ that `split` binds and `restore` mentions; otherwise `UNUSED`. */
  readonly segment: string;
}

/** A macro with all its arguments. It is expanded only when evaluation reaches it. */
export interface MacroUse extends Annotated {
  readonly kind: 'macro';
  readonly id: string;
  readonly name: string;
  readonly operands: readonly Term[];
  /** Written `f $ t`, or `⟨t⟩`. These mean the library's macros, whatever the file shadows. */
  readonly spelling?: 'infix' | 'angles';
}

/**
 * Only in terms made for printing: the hole of a context, a part left out for its size, or a rule's `V` or `E`.
 * `E[t]` is the application of a `context` to t.
 */
export interface Placeholder extends Annotated {
  readonly kind: 'placeholder';
  readonly symbol: 'hole' | 'ellipsis' | 'value' | 'context';
  readonly name?: string;
}

export type Term =
  | Variable
  | Global
  | Literal
  | Prompt
  | Builtin
  | Lambda
  | Recursive
  | Apply
  | Construct
  | Binary
  | Negate
  | If
  | Let
  | Case
  | Mu
  | Binder
  | DynamicForm
  | MacroUse
  | Placeholder;

export type CoTerm =
  | { readonly kind: 'top' }
  | { readonly kind: 'static'; readonly name: string }
  | { readonly kind: 'dynamic'; readonly prompt: Term };

/** [q] t */
export interface Send extends Annotated {
  readonly kind: 'send';
  readonly target: CoTerm;
  readonly term: Term;
  /** It has been part of a captured context. */
  readonly restored?: boolean;
}

/** [â]₀ Δ. t; without a segment variable, `segment` is `UNUSED`. */
export interface Capture extends Annotated {
  readonly kind: 'capture';
  readonly prompt: Term;
  readonly segment: string;
  readonly body: Term;
}

/** [Δ] c */
export interface Reinstate extends Annotated {
  readonly kind: 'reinstate';
  readonly segment: string;
  readonly command: Command;
}

export type Command = Send | Capture | Reinstate;

export type Node = Term | Command;

export function isPromptName(name: string): boolean {
  return name.startsWith('^');
}

/** The positions of the `^p` parameters. */
export function promptPositionsIn(parameters: readonly string[]): number[] {
  return parameters.flatMap((name, index) => (isPromptName(name) ? [index] : []));
}

/** What the user calls this macro. */
export function writtenName({ spelling, name }: MacroUse): string {
  return spelling === 'infix' ? '$' : name;
}
