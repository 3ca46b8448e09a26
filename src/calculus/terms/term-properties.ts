/** Cached properties of a term: whether it is a value or plain data, its free names and its size. */
import { CONS, NIL } from './terms';
import type { Node, Term } from './terms';
import { boundIn, children, mentioned } from './tree';

interface Properties {
  /** A copy made with `{ ...node }` carries the original's properties; this tells them apart. */
  readonly of: Node;
  readonly free: ReadonlySet<string>;
  readonly value: boolean;
  readonly data: boolean;
  readonly size: number;
}

// A field, since a WeakMap over millions of nodes slows the garbage collector to a crawl.
type WithProperties = Node & { properties?: Properties };

export const NO_NAMES: ReadonlySet<string> = new Set();

/** The keys (see `coKey`) of the free lexical names. */
export function freeNames(node: Node): ReadonlySet<string> {
  return propertiesOf(node).free;
}

export function isClosed(node: Node): boolean {
  return propertiesOf(node).free.size === 0;
}

/** A value of call-by-value. */
export function isValue(node: Node): boolean {
  return node.kind === 'construct' ? propertiesOf(node).value : isValueGiven(node, []);
}

/** Evaluated as far as its outermost constructor, λ or constant. */
export function isHeadNormal(term: Term): boolean {
  return term.kind === 'construct' || (term.kind !== 'variable' && isValue(term));
}

/** Made of literals and saturated constructors alone, perhaps with parts left out. */
export function isPlainData(node: Node): boolean {
  // Most other forms would need their whole tree looked at, to no purpose.
  const { kind } = node;
  return kind === 'literal' || ((kind === 'construct' || kind === 'placeholder') && propertiesOf(node).data);
}

/** The number of nodes, a shared one counted each time. */
export function sizeOf(node: Node): number {
  return propertiesOf(node).size;
}

export function isList(term: Term): boolean {
  return term.kind === 'construct' && (term.tag.name === CONS.name || term.tag.name === NIL.name);
}

export function isCons(term: Term): boolean {
  return term.kind === 'construct' && term.tag.name === CONS.name;
}

function cached(node: WithProperties): Properties | undefined {
  return node.properties?.of === node ? node.properties : undefined;
}

function propertiesOf(root: Node): Properties {
  return cached(root) ?? computeAll(root);
}

function computeAll(root: Node): Properties {
  const pending: WithProperties[] = [root];
  for (let node = pending.at(-1); node; node = pending.at(-1)) {
    const parts = children(node);
    const waiting = pending.length;
    for (const part of parts) if (!cached(part)) pending.push(part);
    if (pending.length > waiting) continue;
    pending.pop();
    node.properties = cached(node) ?? combine(node, parts.map(propertiesOf));
  }
  return propertiesOf(root);
}

function combine(node: Node, parts: readonly Properties[]): Properties {
  const own = mentioned(node);
  let free = own === undefined ? NO_NAMES : new Set([own]);
  let size = 1;
  parts.forEach((part, index) => {
    size += part.size;
    if (part.free.size > 0) free = union(free, without(part.free, boundIn(node, index)));
  });
  const saturated = node.kind === 'construct' && parts.length === node.tag.arity;
  const elided = node.kind === 'placeholder' && node.symbol === 'ellipsis';
  const data = node.kind === 'literal' || elided || (saturated && parts.every((part) => part.data));
  return { of: node, free, size, data, value: isValueGiven(node, parts) };
}

function isValueGiven(node: Node, parts: readonly Properties[]): boolean {
  switch (node.kind) {
    case 'variable':
    case 'literal':
    case 'prompt':
    case 'builtin':
    case 'lambda':
    case 'placeholder':
      return true;
    case 'global':
      return node.arity > 0;
    case 'recursive':
      return node.body.kind === 'lambda';
    case 'apply':
      return node.partial === true;
    case 'construct': {
      const tail = node.tag.name === CONS.name ? node.fields[1] : undefined;
      const proper = !tail || isList(tail) || tail.kind === 'variable' || tail.kind === 'placeholder';
      return proper && parts.every((part) => part.value);
    }
    case 'binary':
    case 'negate':
    case 'if':
    case 'let':
    case 'case':
    case 'mu':
    case 'binder':
    case 'dynamic':
    case 'macro':
    case 'send':
    case 'capture':
    case 'reinstate':
      return false;
  }
}

function without(names: ReadonlySet<string>, bound: readonly string[]): ReadonlySet<string> {
  if (!bound.some((name) => names.has(name))) return names;
  const rest = new Set(names);
  for (const name of bound) rest.delete(name);
  return rest.size === 0 ? NO_NAMES : rest;
}

function union(a: ReadonlySet<string>, b: ReadonlySet<string>): ReadonlySet<string> {
  const [small, large] = a.size < b.size ? [a, b] : [b, a];
  for (const name of small) if (!large.has(name)) return new Set([...large, ...small]);
  return large;
}
