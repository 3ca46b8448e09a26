/** What a step leaves out when it is printed for a person. */
import { recurse } from '../algorithms/recursion';
import type { Chain, Recursion } from '../algorithms/recursion';
import { ELLIPSIS } from '../terms/build';
import { isCons, isPlainData, sizeOf } from '../terms/term-properties';
import type { Node, Term } from '../terms/terms';
import { childAt, children, isCommand, mapChildren, withChild } from '../terms/tree';

/** A context or a list of more than `long` parts shows only about `kept` of them. */
export const SHORTENED = { long: 32, kept: 10 } as const;

/** In nodes. Values can share their parts exponentially, and the printer cuts the rest anyway. */
const MOST_VISITED = 5000;

/** Puts `…` for the end of each long list, and for whatever is nested deep away from the marks. */
export function pruned(root: Term): Term {
  if (sizeOf(root) <= SHORTENED.long) return root;
  const marked = aroundMarks(root);
  let room = MOST_VISITED;
  function* visit(node: Node, depth: number): Recursion<Node> {
    if (marked.has(node)) return yield* mapChildren(node, (child) => visit(child, 0));
    if (children(node).length === 0 || depth + sizeOf(node) <= SHORTENED.long || --room < 0) return node;
    if (depth >= SHORTENED.long && !isCommand(node) && node.kind !== 'lambda') return ELLIPSIS;
    if (!isCons(node as Term)) return yield* mapChildren(node, (child) => visit(child, depth + 1));
    return yield* mapChildren(startOf(node as Term), (child, index) => visit(child, depth + 1 - index));
  }
  return recurse(visit(root, 0)) as Term;
}

function startOf(list: Term): Term {
  const cells: Term[] = [];
  for (let rest = list; isCons(rest) && cells.length <= SHORTENED.long; rest = childAt(rest, 1)) cells.push(rest);
  if (cells.length <= SHORTENED.long) return list;
  return cells.slice(0, SHORTENED.kept).reduceRight<Term>((tail, cell) => withChild(cell, 1, tail), ELLIPSIS);
}

/** The nodes that have a marked one inside them. */
function aroundMarks(root: Node): Set<Node> {
  const around = new Set<Node>();
  const pending: NonNullable<Chain<Node>>[] = [{ head: root, tail: undefined }];
  for (let index = 0, path = pending[0]; path && index < MOST_VISITED; path = pending[++index]) {
    if (path.head.marks?.length) for (let link = path.tail; link; link = link.tail) around.add(link.head);
    if (!isPlainData(path.head)) for (const head of children(path.head)) pending.push({ head, tail: path });
  }
  return around;
}
