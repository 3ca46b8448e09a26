/** The right step that a wrong one is most like, and where the two differ. */
import { chainItems } from '../algorithms/recursion';
import type { Extent } from '../program/program';
import type { Pair } from '../terms/equivalence';
import { sizeOf } from '../terms/term-properties';
import { STATEMENT } from '../terms/terms';
import type { Term } from '../terms/terms';
import { mentioned, nameOfKey } from '../terms/tree';
import type { Step, Theory } from './theory';

export interface Comparison {
  readonly step: Step;
  readonly differences: readonly Pair[];
}

const MOST_DIFFERENCES = 100;

export function compare({ sameness }: Theory, step: Step, written: Term): Comparison {
  const differences: Pair[] = [];
  for (const pair of sameness.differences(step.term, written)) if (differences.push(pair) === MOST_DIFFERENCES) break;
  return { step, differences };
}

/** Of two that are as near, the earlier. */
export function nearest(comparisons: readonly Comparison[]): Comparison | undefined {
  const distance = ({ differences }: Comparison): number =>
    differences.reduce((sum, { left, right }) => sum + sizeOf(left) + sizeOf(right), 0);
  return comparisons.reduce<Comparison | undefined>(
    (best, other) => (best && distance(best) <= distance(other) ? best : other),
    undefined,
  );
}

/** The smallest part of the written term, which lies `within` that text, that holds all the differences. */
export function extentOf(differences: readonly Pair[], within: Extent): Extent {
  const [first = [], ...others] = differences.map(outward);
  const shared = others.map((pairs) => new Set(pairs));
  for (const pair of first) {
    const { place } = pair.right;
    const isWritten = place?.owner === STATEMENT && within.start <= place.start && place.end <= within.end;
    if (isWritten && shared.every((pairs) => pairs.has(pair))) return { start: place.start, end: place.end };
  }
  return within;
}

function outward(innermost: Pair): Pair[] {
  const pairs: Pair[] = [];
  for (let pair: Pair | undefined = innermost; pair; pair = pair.outer) pairs.push(pair);
  return pairs;
}

/** The name that a binder of the written term took for its own, if nothing else is wrong. */
export function capturedName({ differences }: Pick<Comparison, 'differences'>): string | undefined {
  const names = differences.map(({ left, right, bound }) => {
    const written = mentioned(right);
    const meant = left.kind === 'global' || left.kind === 'builtin' ? left.name : mentioned(left);
    const binders = chainItems(bound);
    const own = binders.findIndex(([key]) => key === meant);
    const nearestBinder = binders.findIndex(([, key]) => key === written);
    const isSpelledRight = (binders[own]?.[1] ?? meant) === written;
    return isSpelledRight && nearestBinder >= 0 && (own < 0 || nearestBinder < own) ? written : undefined;
  });
  const [name] = names;
  return name !== undefined && !names.includes(undefined) ? nameOfKey(name) : undefined;
}
