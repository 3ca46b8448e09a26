/** Random closed programs, as source text. They are mostly well typed, so that most run far enough to matter. */
import fc from 'fast-check';

export interface Scope {
  readonly integers: readonly string[];
  readonly functions: readonly string[];
  readonly coVariables: readonly string[];
  readonly segments: readonly string[];
  /** The prompts that something around has bound, innermost last. */
  readonly prompts: readonly string[];
}

export interface Tools {
  pick<T>(items: readonly T[]): T;
  /** An integer term of a smaller size, in parentheses unless it is an atom. */
  term(scope?: Partial<Scope>): string;
  readonly scope: Scope;
}

/** One way to make an integer term; `undefined` where the scope lacks what it needs. */
export type Form = (tools: Tools) => string | undefined;

const EMPTY: Scope = { integers: [], functions: [], coVariables: [], segments: [], prompts: [] };

/** Few names, so that they shadow one another, and among them the ones that a renaming would choose. */
const NAMES = ['x', "x'", 'x1', 'x_1', 'x₁', 's', 'v'];

export function withInteger({ scope, pick }: Tools, names = NAMES): [string, Partial<Scope>] {
  const name = pick(names);
  return [name, { integers: [...scope.integers, name], functions: scope.functions.filter((other) => other !== name) }];
}

export function withFunction({ scope, pick }: Tools): [string, Partial<Scope>] {
  const name = pick(['f', 'k', 'h']);
  return [name, { functions: [...scope.functions, name] }];
}

/** Usually one that is bound, and often not the innermost. */
export const somePrompt = ({ scope, pick }: Tools) =>
  pick([...scope.prompts, ...scope.prompts, ...scope.prompts, '^a']);

export const PURE_FORMS: Form[] = [
  (t) => `${t.term()} ${t.pick(['+', '+', '-', '*'])} ${t.term()}`,
  (t) => `if ${t.term()} ${t.pick(['<', '==', '>='])} ${t.term()} then ${t.term()} else ${t.term()}`,
  (t) => {
    const [name, inner] = withInteger(t);
    return t.pick([true, false])
      ? `let ${name} = ${t.term()} in ${t.term(inner)}`
      : `(\\${name}. ${t.term(inner)}) ${t.term()}`;
  },
  (t) => {
    const [[name, inner], [parameter, body]] = [withFunction(t), withInteger(t)];
    return `let ${name} ${parameter} = ${t.term(body)} in ${t.term(inner)}`;
  },
  (t) => (t.scope.functions.length > 0 ? `${t.pick(t.scope.functions)} ${t.term()}` : undefined),
  (t) =>
    t.scope.functions.length > 0
      ? `${t.pick(t.scope.functions)} ${t.term()} + ${t.pick(t.scope.functions)} 1`
      : undefined,
  (t) => {
    const [name, inner] = withInteger(t);
    return `case (${t.term()}, [${t.term()}]) of (0, _) => ${t.term()} | (_, ${name} :: _) => ${t.term(inner)}`;
  },
];

export function integerTerm(forms: readonly Form[], depth: number, start: Partial<Scope> = {}): fc.Arbitrary<string> {
  // A list of choices shrinks well: 0 always picks the simplest thing.
  return fc.array(fc.nat(9999), { minLength: 300, maxLength: 300 }).map((choices) => {
    let used = 0;
    const pick = <T>(items: readonly T[]) => items[(choices[used++] ?? 0) % items.length] as T;
    const term = (scope: Scope, size: number): string => {
      const tools: Tools = {
        pick,
        scope,
        term: (changes) => term({ ...scope, ...changes }, size - pick([1, 1, 1, 2])),
      };
      for (let attempt = 0; attempt < 5 && size > 0 && (choices[used++] ?? 0) > 0; attempt++) {
        const text = pick(forms)(tools);
        if (text !== undefined) return `(${text})`;
      }
      return pick(['1', '2', '0', '7', ...scope.integers, ...scope.integers]);
    };
    return term({ ...EMPTY, ...start }, depth);
  });
}

/** The library's operators, with binders that take the names of the library's own macros and of global prompts. */
export const LIBRARY_FORMS: Form[] = [
  ...PURE_FORMS,
  (t) => `${t.pick(['reset', 'prompt', 'resetAt ^tp'])} ${t.term()}`,
  (t) => {
    const [name, inner] = withFunction(t);
    return `${t.pick(['shift', 'shift', 'control', 'shift0', 'callcc', 'callccAt ^tp'])} \\${name}. ${t.term(inner)}`;
  },
  (t) => `try ${t.term()} handle ^e x => ${t.term(withInteger(t, ['x'])[1])}`,
  (t) => `try ${t.term()} + raise ^e ${t.term()} handle ^e ${t.pick(['1', '2'])} => ${t.term()}`,
  (t) => `${t.pick(['raise ^e', 'abort', 'perform ^op', 'sum [1, 2] +', 'twice'])} ${t.term()}`,
  (t) => `fst (alloc ^s := ${t.term()} in ${t.term()})`,
  (t) => `put ^s ${t.term()}; get ^s + ${t.term()}`,
  (t) => `handler ^op (\\y. y + 1) (\\n resume. resume n * resume 2) ${t.term()}`,
  (t) => `(\\n. n - 1) $ ${t.term()}`,
  (t) => `let ^tp = ${t.pick(['newPrompt ()', '^q'])} in resetAt ^tp (${t.term()} + shiftAt ^tp \\j. j ${t.term()})`,
  (t) => `let g = \\_. reset (abs ${t.term()}) in let reset = 1 in let abs = 2 in g () + reset + abs`,
  (t) => `let rec go n = if n == 0 then ${t.term()} else 1 + go (n - 1) in go 1`,
];

/** The declarations and delimiters that `LIBRARY_FORMS` count on. It hides the `foldl` that `sum` calls. */
export const LIBRARY_PREAMBLE = 'macro twice t = let x = t in x + t\ndef foldl = 0\n';

export const libraryProgram = integerTerm(LIBRARY_FORMS, 4).map(
  (term) => `alloc ^s := 0 in handler ^op id (\\n resume. resume n) (try reset (reset ${term}) handle ^e x => x)`,
);
