/** Pure λ-terms with numbers for their variables, and the cells in which their values are shared. */
import { recurse } from '../../algorithms/recursion';
import type { Chain, Recursion } from '../../algorithms/recursion';
import type { Evaluation } from '../../runtime/evaluation';
import type { Global, Lambda, Term } from '../../terms/terms';

export const APPLY = 0;
export const VARIABLE = 1;
/** A definition or a free variable, whose one cell all its uses share. */
export const CONSTANT = 2;
/** A definition that needs its own value. Sharing it would make a cell wait for itself. */
export const UNFOLD = 3;
/** From here on, a cell with such code is evaluated. */
export const LAMBDA = 4;
/** A variable that nothing will replace. The environment of its cell has its arguments, the last one first. */
export const UNKNOWN = 5;

/** One class for all kinds, so that the engine sees one shape. Each kind uses some of the fields. */
export class Code {
  /** The body of a λ, or the callee of an application. */
  inner: Code = this;
  argument: Code = this;
  cell: Cell | null = null;
  /** Of a variable, counted from the innermost λ. For an unknown one, how often it has been read back. */
  index = 0;

  /** `source` is the λ, the recursive function that it is the body of, or the variable. */
  constructor(
    readonly kind: number,
    readonly source: Term,
  ) {}
}

export class Environment {
  constructor(
    readonly cell: Cell,
    readonly rest: Environment | null,
  ) {}
}

/** A term that may not have been evaluated yet. Its value takes its place. */
export class Cell {
  constructor(
    public code: Code,
    public environment: Environment | null,
  ) {}
}

/** For terms of variables, λs, applications, `let`s and definitions, with no pattern that can fail. */
export function compilePure(root: Term, { declarations, macros }: Evaluation): Code {
  const constants = new Map<string, Code>();

  function constant(key: string, source: Term, kind = CONSTANT): Code {
    const code = new Code(kind, source);
    constants.set(key, code);
    return code;
  }

  function* definition(term: Global): Recursion<Code> {
    const recursive = declarations.isRecursive(term);
    const code = constant(term.id, term, recursive && term.arity === 0 ? UNFOLD : CONSTANT);
    code.inner = yield compiling(macros.expandAll(declarations.definition(term.id).body), undefined);
    // A recursive function that is not called stays folded, so its code remembers its name.
    const body =
      recursive && term.arity > 0 ? Object.assign(new Code(LAMBDA, term), { inner: code.inner.inner }) : code.inner;
    code.cell = new Cell(body, null);
    return code;
  }

  function* lambda(term: Lambda, scope: Chain<string>): Recursion<Code> {
    const code = new Code(LAMBDA, term);
    code.inner = yield compiling(term.body, {
      head: term.parameter.kind === 'bind' ? term.parameter.name : '',
      tail: scope,
    });
    return code;
  }

  function* compiling(term: Term, scope: Chain<string>): Recursion<Code> {
    if (term.kind === 'lambda') return yield* lambda(term, scope);
    if (term.kind === 'global') return constants.get(term.id) ?? (yield* definition(term));
    if (term.kind === 'apply' || term.kind === 'let') {
      const code = new Code(APPLY, term);
      const callee: Term =
        term.kind === 'apply' ? term.callee : { kind: 'lambda', parameter: term.pattern, body: term.body };
      code.inner = yield compiling(callee, scope);
      code.argument = yield compiling(term.kind === 'apply' ? term.argument : term.value, scope);
      return code;
    }
    if (term.kind !== 'variable') throw new Error(`a ${term.kind} is no part of a pure term`);
    const code = new Code(VARIABLE, term);
    for (let link = scope; link; link = link.tail, code.index++) if (link.head === term.name) return code;
    const free = constants.get(` ${term.name}`) ?? constant(` ${term.name}`, term);
    free.cell ??= new Cell(new Code(UNKNOWN, term), null);
    return free;
  }

  return recurse(compiling(macros.expandAll(root), undefined));
}
