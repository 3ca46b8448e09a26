/** Comparing terms up to bound names. */
import { present, unhandled } from '../algorithms/recursion';
import type { Chain } from '../algorithms/recursion';
import { samePattern } from './patterns';
import { isClosed } from './term-properties';
import { constructorKey, sameConstructor } from './terms';
import type { Node } from './terms';
import { boundIn, children, mentioned, patternAt } from './tree';

/** The keys that the two sides have bound so far, in pairs. */
export type Bound = Chain<readonly [left: string, right: string]>;

/**
 * Sees each pair first. It may settle the pair (true or false), put another in its place, or leave it to be compared
 * node against node.
 */
export type Inspect = (left: Node, right: Node, bound: Bound) => boolean | readonly [Node, Node] | undefined;

export function alphaEquivalent(first: Node, second: Node, inspect?: Inspect): boolean {
  return firstDifference(first, second, inspect) === undefined;
}

/** The outermost, leftmost parts that differ by more than bound names. */
export function firstDifference(first: Node, second: Node, inspect?: Inspect): readonly [Node, Node] | undefined {
  const pending: [Node, Node, Bound][] = [[first, second, undefined]];
  // Values can share subtrees exponentially, so each closed pair is compared once.
  const partners = new Map<Node, Set<Node>>();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [left, right, bound] = next;
    const verdict = inspect?.(left, right, bound);
    if (verdict === false) return [left, right];
    if (verdict === true) continue;
    if (verdict) {
      pending.push([...verdict, bound]);
      continue;
    }
    if (!sameLabel(left, right) || !sameMention(mentioned(left), mentioned(right), bound)) return [left, right];
    const [lefts, rights] = [children(left), children(right)];
    if (lefts.length !== rights.length) return [left, right];
    if (lefts.length > 1 && isClosed(left) && isClosed(right)) {
      const seen = partners.get(left) ?? new Set<Node>();
      if (seen.has(right)) continue;
      partners.set(left, seen.add(right));
    }
    for (let index = lefts.length - 1; index >= 0; index--) {
      const [patternLeft, patternRight] = [patternAt(left, index), patternAt(right, index)];
      if (patternLeft && patternRight && !samePattern(patternLeft, patternRight)) return [left, right];
      const keys = boundIn(right, index);
      const inner = boundIn(left, index).reduce<Bound>(
        (tail, key, i) => ({ head: [key, present(keys[i])], tail }),
        bound,
      );
      pending.push([present(lefts[index]), present(rights[index]), inner]);
    }
  }
  return undefined;
}

export function isBound(bound: Bound, side: 0 | 1, key: string): boolean {
  for (let link = bound; link; link = link.tail) if (link.head[side] === key) return true;
  return false;
}

/** Whether two nodes agree, their children and lexical names aside. */
export function sameLabel(left: Node, right: Node): boolean {
  if (left.kind === 'construct' && right.kind === 'construct') return sameConstructor(left.tag, right.tag);
  return left.kind === right.kind && labelOf(left) === labelOf(right);
}

export function labelOf(node: Node): bigint | string | boolean | undefined {
  switch (node.kind) {
    case 'literal':
      return node.value;
    case 'global':
    case 'macro':
      return node.id;
    case 'prompt':
    case 'builtin':
      return node.name;
    case 'construct':
      return constructorKey(node.tag);
    case 'binary':
      return node.operator;
    case 'binder':
      return node.keyword === 'mu_r';
    case 'send':
      return node.target.kind;
    case 'placeholder':
      return node.name ?? node.symbol;
    case 'variable':
    case 'lambda':
    case 'recursive':
    case 'apply':
    case 'negate':
    case 'if':
    case 'let':
    case 'case':
    case 'mu':
    case 'capture':
    case 'reinstate':
      return undefined;
    default:
      return unhandled(node);
  }
}

function sameMention(left: string | undefined, right: string | undefined, bound: Bound): boolean {
  if (left === undefined) return true;
  for (let link = bound; link; link = link.tail) {
    const [boundLeft, boundRight] = link.head;
    if (boundLeft === left || boundRight === right) return boundLeft === left && boundRight === right;
  }
  return left === right;
}
