/** Named functions: definitions and `let rec`. They stay folded until they have all their arguments. */
import type { Apply, Global, Lambda, Recursive, Term } from './terms';

export type Named = Global | Recursive;

export interface Call {
  readonly head: Term;
  /** The applications around the head, innermost first. */
  readonly applications: readonly Apply[];
}

export function callOf(term: Term): Call {
  const applications: Apply[] = [];
  let head = term;
  for (; head.kind === 'apply'; head = head.callee) applications.push(head);
  return { head, applications: applications.reverse() };
}

export function isNamed(term: Term): term is Named {
  return term.kind === 'global' || term.kind === 'recursive';
}

export function arityOf(named: Named): number {
  return named.kind === 'global' ? named.arity : parametersOf(named.body).length;
}

/** The λs that `\x y z.` or `let f x y z =` stands for, outermost first. */
export function parametersOf(term: Term): Lambda[] {
  const lambdas: Lambda[] = [];
  for (let inner = term; inner.kind === 'lambda' && (inner === term || !inner.explicit); inner = inner.body) {
    lambdas.push(inner);
  }
  return lambdas;
}

/** The first `count` λs of a function's body, and what is under them. */
export function underParameters(term: Term, count: number): { lambdas: Lambda[]; body: Term } {
  const lambdas: Lambda[] = [];
  let body = term;
  for (; body.kind === 'lambda' && lambdas.length < count; body = body.body) lambdas.push(body);
  return { lambdas, body };
}

/** The same call of another head. */
export function withHead({ applications }: Call, head: Term): Term {
  return applications.reduce((callee, application) => reapplied(application, callee, false), head);
}

export function reapplied({ kind, argument, place, origin, marks }: Apply, callee: Term, partial: boolean): Apply {
  return { kind, callee, argument, partial, place, origin, marks };
}

/** Whether a value can be applied. */
export function isFunction(value: Term): boolean {
  if (value.kind === 'construct') return value.fields.length < value.tag.arity;
  return value.kind === 'lambda' || value.kind === 'builtin' || value.kind === 'apply' || isNamed(value);
}
