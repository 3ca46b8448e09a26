/** `==`, on terms and on the compiled evaluator's values alike. */
import { present } from '../algorithms/recursion';
import type { Budget, WorkMeter } from '../program/budget';
import { isFunction } from '../terms/functions';
import type { Term } from '../terms/terms';

/** Compares two values' outermost parts: `undefined` if there is no telling, or else the pairs of fields still to compare. */
export type CompareRoots<V> = (a: V, b: V) => boolean | undefined | readonly [readonly V[], readonly V[]];

/** Left to right, up to the first difference or function. */
export function structurallyEqual<V>(
  first: V,
  second: V,
  compare: CompareRoots<V>,
  meter: WorkMeter,
): boolean | undefined {
  const pending = [first, second];
  // Only a large value can share subtrees enough to matter, so small ones skip the bookkeeping.
  let partners: Map<V, V> | undefined;
  for (let compared = 0; pending.length > 0; compared++) {
    const b = pending.pop() as V;
    const a = pending.pop() as V;
    if (compared === 1000) partners = new Map();
    if (partners?.get(a) === b) continue;
    const roots = compare(a, b);
    if (roots === true) continue;
    if (!roots) return roots;
    meter.work(0.1);
    if (partners && partners.size < 100_000) partners.set(a, b);
    for (let i = roots[0].length - 1; i >= 0; i--) pending.push(present(roots[0][i]), present(roots[1][i]));
  }
  return true;
}

export const compareTerms: CompareRoots<Term> = (a, b) => {
  if (isFunction(a) || isFunction(b) || a.kind === 'variable' || b.kind === 'variable') return undefined;
  if (a.kind === 'literal') return b.kind === 'literal' && a.value === b.value;
  if (a.kind === 'prompt') return b.kind === 'prompt' && a.name === b.name;
  if (a.kind !== 'construct' || b.kind !== 'construct') return false;
  return a.tag.name === b.tag.name && a.fields.length === b.fields.length && [a.fields, b.fields];
};

/** Comparing strings no longer than this takes no room to speak of. */
export const SHORT_STRING = 32;

/** A joined string only points at its parts, until a comparison copies them. A host that counts memory must hear of that. */
export function countComparison(a: unknown, b: unknown, { budget }: { readonly budget: Budget }): void {
  if (!budget.allocated || typeof a !== 'string' || typeof b !== 'string') return;
  if (Math.max(a.length, b.length) <= SHORT_STRING) return;
  budget.allocated(2 * (a.length + b.length));
  budget.poll();
}
