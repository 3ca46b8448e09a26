/** The language between the two passes: the λ-calculus with backtracking dynamic variables. */
import { apply, lambda, letIn } from '../../terms/build';
import { substituteVariable } from '../../terms/substitution';
import type { Lambda, Node, Origin, Pattern, Term } from '../../terms/terms';
import { mentioned } from '../../terms/tree';

/**
 * Its forms are stored as macro nodes, so that every generic pass handles them. They say more than the core's own, such
 * as where an answer is, which keeps the second pass short. dynamic-image.ts makes core terms of them.
 */
export type Dynamic =
  /** `dlet ^a = k in c`; `dlet_r` is passed by a capture */
  | { readonly form: 'dlet' | 'dlet_r'; readonly operands: [prompt: Term, continuation: Term, body: Term] }
  /** `^a v`, which unbinds ^a and calls what it held */
  | { readonly form: 'call'; readonly operands: [prompt: Term, value: Term] }
  /** `(\δ k. c) ^a`, which unbinds ^a and is given the bindings passed and what it held */
  | { readonly form: 'lookup'; readonly operands: [prompt: Term, receiver: Term] }
  /** `[δ] c` */
  | { readonly form: 'restore'; readonly operands: [segment: Term, body: Term] }
  /** The program's answer */
  | { readonly form: 'answer'; readonly operands: [value: Term] }
  /** A new dynamic variable, handed to a continuation */
  | { readonly form: 'fresh'; readonly operands: [continuation: Term] };

export function dynamic({ form, operands }: Dynamic): Term {
  return { kind: 'macro', id: form, name: form, operands };
}

/** An image holds no other macros. */
export function asDynamic(node: Node): Dynamic | undefined {
  return node.kind === 'macro' ? ({ form: node.id, operands: node.operands } as Dynamic) : undefined;
}

const ADMINISTRATIVE: Origin = { kind: 'operator', id: 'cps' };

/** A λ that the transform itself makes and may reduce. It uses its parameter at most once. */
export function administrative(parameter: Pattern | string, body: Term): Lambda {
  return { ...lambda(parameter, body), origin: ADMINISTRATIVE };
}

export function isAdministrative(term: Term): term is Lambda {
  return term.kind === 'lambda' && term.origin === ADMINISTRATIVE;
}

/** `k V`, reduced if k is administrative. */
export function send(continuation: Term, value: Term): Term {
  if (!isAdministrative(continuation)) return sendResult(continuation, value);
  const { parameter, body } = continuation;
  return parameter.kind === 'bind' ? substituteVariable(body, parameter.name, value) : body;
}

/** `k t` for a primitive operation t, which may be stuck or print and so stays where it is. */
export function sendResult(continuation: Term, result: Term): Term {
  if (continuation.kind !== 'lambda') return apply(continuation, result);
  const { parameter, body } = continuation;
  const returnsIt =
    continuation.origin === ADMINISTRATIVE && parameter.kind === 'bind' && mentioned(body) === parameter.name;
  return returnsIt ? result : letIn(parameter, result, body);
}
