/** Short ways to write core terms. */
import { CONS, NIL, tupleOf } from './terms';
import type { Constant, Construct, Constructor, Lambda, Literal, Pattern, Placeholder, Term, Variable } from './terms';

export const HOLE: Placeholder = { kind: 'placeholder', symbol: 'hole' };
export const ELLIPSIS: Placeholder = { kind: 'placeholder', symbol: 'ellipsis' };
export const WILDCARD: Pattern = { kind: 'wildcard' };
export const UNIT: Construct = construct(tupleOf(0), []);

export function variable(name: string): Variable {
  return { kind: 'variable', name };
}

export function literal(value: Constant): Literal {
  return { kind: 'literal', value };
}

export function bind(name: string): Pattern {
  return { kind: 'bind', name };
}

export function lambda(parameter: Pattern | string, body: Term): Lambda {
  return { kind: 'lambda', parameter: typeof parameter === 'string' ? bind(parameter) : parameter, body };
}

export function apply(callee: Term, ...operands: Term[]): Term {
  return operands.reduce((applied, argument) => ({ kind: 'apply', callee: applied, argument }), callee);
}

export function letIn(pattern: Pattern | string, value: Term, body: Term): Term {
  return { kind: 'let', pattern: typeof pattern === 'string' ? bind(pattern) : pattern, value, body };
}

export function construct(tag: Constructor, fields: readonly Term[]): Construct {
  return { kind: 'construct', tag, fields };
}

export function list(items: readonly Term[], tail: Term = construct(NIL, [])): Term {
  return items.reduceRight(
    (rest, item) => ({ kind: 'construct', tag: CONS, fields: [item, rest], bracketed: true }),
    tail,
  );
}

/** `mu_0 ^p. [^p] t` */
export function delimit(prompt: Term, term: Term): Term {
  return {
    kind: 'binder',
    keyword: 'mu_0',
    prompt,
    command: { kind: 'send', target: { kind: 'dynamic', prompt }, term },
  };
}
