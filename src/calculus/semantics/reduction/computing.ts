/** When the reduction theory may take the rules of runtime/computation.ts, which involve no control. */
import { rowOf } from '../../builtins/builtins';
import { compute } from '../../runtime/computation';
import { callOf, isNamed, withHead } from '../../terms/functions';
import { isClosed, isPlainData, isValue } from '../../terms/term-properties';
import type { Term } from '../../terms/terms';
import type { Contraction } from './rule';
import type { Site } from './site';

/** β, the operators, `case` and unfolding, on a term whose strict parts are ready. */
export function computation(term: Term, site: Site): Contraction | undefined {
  if (!mayCompute(term, site)) return undefined;
  const { declarations, macros } = site.evaluation;
  const call = callOf(term);
  // The rules see only core terms, so a definition's macros are expanded as it unfolds.
  if (call.head.kind === 'global')
    return { rule: 'unfold', term: withHead(call, macros.expandAll(declarations.unfold(call.head))) };
  const computed = compute(term, site.effects, site.evaluation);
  return typeof computed === 'function' ? undefined : computed;
}

function mayCompute(term: Term, { position, evaluation: { declarations } }: Site): boolean {
  const { head, applications } = callOf(term);
  if (isNamed(head)) {
    if (!declarations.isRecursive(head)) return applications.length === 0;
    // Unfolding a recursive call in a branch would never end, nor would unfolding a function that nothing calls.
    return position !== 'branch' && applications.length === (isValue(head) ? 1 : 0);
  }
  const argument = applications[0]?.argument;
  if (head.kind !== 'builtin' || !argument) return true;
  // An effect happens once, in its turn.
  return isClosed(argument) && (position === 'next' || (!rowOf(head).effect && isPlainData(argument)));
}
