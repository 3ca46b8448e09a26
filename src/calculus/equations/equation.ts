/** Decides `t === u`, and gives evidence for whatever it says. */
import type { Counterexample, LimitKind } from '../program/results';
import type { Evaluation } from '../runtime/evaluation';
import { alphaEquivalent } from '../terms/equivalence';
import type { Term } from '../terms/terms';

export type EquationVerdict =
  | { readonly verdict: 'holds'; readonly reason: string }
  | { readonly verdict: 'fails'; readonly message: string; readonly counterexample?: Counterexample }
  | { readonly verdict: 'undecided'; readonly message: string; readonly limit: LimitKind };

export function decideEquation(left: Term, right: Term, evaluation: Evaluation): EquationVerdict {
  return alphaEquivalent(evaluation.macros.expandAll(left), evaluation.macros.expandAll(right))
    ? { verdict: 'holds', reason: 'the same term' }
    : { verdict: 'undecided', message: 'the two sides are not the same term', limit: 'undecided' };
}
