/** How the two programs of a candidate differ, or where a further look might show that they do. */
import { present } from '../../algorithms/recursion';
import { Stuck } from '../../runtime/faults';
import { WILDCARD } from '../../terms/build';
import { alphaEquivalent, sameLabel } from '../../terms/equivalence';
import { isFunction } from '../../terms/functions';
import type { Pattern, Term } from '../../terms/terms';
import { childAt, descendants } from '../../terms/tree';
import { looksFresh, renumbered } from '../shared/fresh-prompts';
import { isBlank } from './blanks';
import type { Need } from './needs';
import { holdsFunction } from './trial';
import type { Trial } from './trial';

/** Field numbers, from a value down to a part of it. */
export type Path = readonly number[];

export interface Comparison {
  /** Only if neither answer holds a function. `stuck` says less than the others. */
  readonly difference?: 'answer' | 'output' | 'stuck';
  /** They differ, but a function is in the way. It is enough to drop the answers, or to test them with this pattern. */
  readonly hidden?: 'drop' | Pattern;
  /** Where both answers have a function. */
  readonly functions: readonly Path[];
  /** A blank that is equal to the other answer's part only by chance, or that the other takes for a function. */
  readonly needs: readonly Need[];
}

const DEEPEST_PART = 40;

export function compare(left: Trial, right: Trial): Comparison {
  const nothing = { functions: [], needs: [] };
  const [a, b] = [left.end, right.end];
  if (typeof a === 'string' || typeof b === 'string') return nothing;
  const opaque = [a, b].some((end) => !(end instanceof Stuck) && holdsFunction(end));
  const found = (difference: Comparison['difference']): Comparison =>
    opaque ? { ...nothing, hidden: 'drop' } : { ...nothing, difference };
  const sameOutput = left.output.join('\n') === right.output.join('\n');
  if (a instanceof Stuck !== b instanceof Stuck) return found('stuck');
  if (a instanceof Stuck || b instanceof Stuck) return sameOutput ? nothing : found('stuck');
  if (!opaque && !alphaEquivalent(renumbered(a, looksFresh), renumbered(b, looksFresh))) return found('answer');
  return sameOutput ? compareParts(a, b) : found('output');
}

function compareParts(first: Term, second: Term): Comparison {
  const [functions, needs]: [Path[], Need[]] = [[], []];
  const pairs: (readonly [Term, Term, Path])[] = [[first, second, []]];
  for (const [a, b, path] of pairs) {
    if (isFunction(a) && isFunction(b)) functions.push(path);
    else if (isFunction(a) || isFunction(b) || !sameLabel(a, b)) {
      const [whole, datum, other] = isFunction(a) || a.kind === 'prompt' ? [second, b, a] : [first, a, b];
      // η takes whatever is applied for a function. So the search does not put data there, to tell `\y. g y` from g.
      if (isFunction(other) && isBlank(datum)) needs.push({ blank: datum, kind: 'function' });
      else if (isFunction(other) && !datum.place && applies(other, datum)) continue;
      else if (datum.kind === 'literal' || (datum.kind === 'construct' && !isFunction(datum)))
        return { functions: [], needs: [], hidden: patternAlong(whole, path, outermostPattern(datum)) };
    } else if (a !== b && (isBlank(a) || isBlank(b))) needs.push({ blank: isBlank(a) ? a : b, kind: 'equal' });
    else if (a.kind === 'construct' && b.kind === 'construct' && path.length < DEEPEST_PART)
      a.fields.forEach((field, i) => pairs.push([field, present(b.fields[i]), [...path, i]]));
  }
  return { functions, needs };
}

function applies(value: Term, datum: Term): boolean {
  return [...descendants(value)].some((node) => node.kind === 'apply' && alphaEquivalent(node.callee, datum));
}

function outermostPattern(datum: Term): Pattern {
  if (datum.kind === 'literal') return { kind: 'constant', value: datum.value };
  return datum.kind === 'construct'
    ? { kind: 'fields', tag: datum.tag, fields: datum.fields.map(() => WILDCARD) }
    : WILDCARD;
}

/** A pattern for the value, which has `inner` at the end of the path and ignores the rest. */
export function patternAlong(value: Term, path: Path, inner: Pattern): Pattern {
  return path.reduceRight((pattern, index, depth) => {
    const outer = outermostPattern(path.slice(0, depth).reduce(childAt, value));
    return outer.kind === 'fields' ? { ...outer, fields: outer.fields.with(index, pattern) } : outer;
  }, inner);
}
