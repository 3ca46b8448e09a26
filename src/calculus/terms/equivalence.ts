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

/** Two parts that are compared, and the pair that they are parts of or stand in for. */
export interface Pair {
  readonly left: Node;
  readonly right: Node;
  readonly bound: Bound;
  readonly outer?: Pair;
}

/** The outermost, leftmost parts that differ by more than bound names. */
export function firstDifference(first: Node, second: Node, inspect?: Inspect): readonly [Node, Node] | undefined {
  for (const { left, right } of differences(first, second, inspect)) return [left, right];
  return undefined;
}

/** All the outermost parts that differ by more than bound names, from the left. */
export function* differences(first: Node, second: Node, inspect?: Inspect): Generator<Pair> {
  const pending: Pair[] = [{ left: first, right: second, bound: undefined }];
  // Values can share subtrees exponentially, so each closed pair is compared once.
  const partners = new Map<Node, Set<Node>>();
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const { left, right, bound } = pair;
    const verdict = inspect?.(left, right, bound);
    if (verdict === true) continue;
    if (verdict) {
      pending.push({ left: verdict[0], right: verdict[1], bound, outer: pair });
      continue;
    }
    const [lefts, rights] = [children(left), children(right)];
    if (verdict === false || lefts.length !== rights.length || !sameRoot(pair, lefts.length)) {
      yield pair;
      continue;
    }
    if (lefts.length > 1 && isClosed(left) && isClosed(right)) {
      const seen = partners.get(left) ?? new Set<Node>();
      if (seen.has(right)) continue;
      partners.set(left, seen.add(right));
    }
    for (let index = lefts.length - 1; index >= 0; index--) {
      const inner = boundUnder(pair, index);
      pending.push({ left: present(lefts[index]), right: present(rights[index]), bound: inner, outer: pair });
    }
  }
}

export function boundUnder({ left, right, bound }: Pair, index: number): Bound {
  const keys = boundIn(right, index);
  return boundIn(left, index).reduce<Bound>((tail, key, i) => ({ head: [key, present(keys[i])], tail }), bound);
}

/** Whether two nodes with so many children agree in all but those. */
export function sameRoot({ left, right, bound }: Pair, parts: number): boolean {
  if (!sameLabel(left, right) || !sameMention(mentioned(left), mentioned(right), bound)) return false;
  for (let index = 0; index < parts; index++) {
    const [patternLeft, patternRight] = [patternAt(left, index), patternAt(right, index)];
    if (patternLeft && patternRight && !samePattern(patternLeft, patternRight)) return false;
  }
  return true;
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
    case 'dynamic':
      return node.form;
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
