/** Where a redex lies in the whole term. A call lasts for as long as the redexes lie at or under its position. */
import type { Chain } from '../../algorithms/recursion';
import type { Node, Place } from '../../terms/terms';

/** A path from the root. Paths are compared by their shape, so a context that is taken and put back is the same one. */
export interface Position {
  readonly depth: number;
  readonly hash: number;
  /** Of the innermost node on the path. */
  readonly shape: number;
  /** Of the innermost node that has one. */
  readonly place?: Place;
  readonly parent?: Position;
  /** An ancestor, spaced as in a skew-binary list, so that any depth is a logarithmic number of hops away. */
  readonly jump?: Position;
}

export const ROOT: Position = { depth: 0, hash: 0, shape: 0 };

/** An operator rebuilds the frames of its delimiter from its own text, so their places do not count. */
export function shapeOf({ kind, origin, place }: Node): number {
  let shape = origin || !place || kind === 'send' || kind === 'binder' ? 0 : mix(place.start + 1, place.end);
  for (let index = 0; index < kind.length; index++) shape = mix(shape, kind.charCodeAt(index));
  return shape;
}

/** The position of a child of the node at `parent`. */
export function under(parent: Position, node: Node, child: number): Position {
  const { depth, jump } = parent;
  const shape = shapeOf(node);
  const even = jump?.jump && depth - jump.depth === jump.depth - jump.jump.depth;
  const hash = mix(mix(parent.hash, shape), child);
  return { depth: depth + 1, hash, shape, place: node.place ?? parent.place, parent, jump: even ? jump.jump : parent };
}

/** Itself, if it is not that deep. */
export function ancestorAt(position: Position, depth: number): Position {
  let at = position;
  while (at.depth > depth) at = (at.jump && at.jump.depth >= depth ? at.jump : at.parent) ?? ROOT;
  return at;
}

export function liesWithin(inner: Position, outer: Position): boolean {
  return inner.depth >= outer.depth && ancestorAt(inner, outer.depth).hash === outer.hash;
}

export function commonAncestor(a: Position, b: Position): Position {
  let common = ancestorAt(a, b.depth);
  while (!liesWithin(b, common)) common = common.parent ?? ROOT;
  return common;
}

const known = new WeakMap<object, Position>();

/** Inside a chain of frames, innermost first. States share their chains, so a step costs only its new frames. */
export function inside<Frame>(
  frames: Chain<Frame>,
  outside: () => Position,
  enter: (position: Position, frame: Frame) => Position,
): Position {
  const fresh: NonNullable<Chain<Frame>>[] = [];
  let link = frames;
  for (; link && !known.has(link); link = link.tail) fresh.push(link);
  let position = (link && known.get(link)) ?? outside();
  for (const each of fresh.reverse()) known.set(each, (position = enter(position, each.head)));
  return position;
}

function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ (value + 0x7f4a7c15), 0x9e3779b1);
  return product ^ (product >>> 15);
}
