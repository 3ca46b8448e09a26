import type { Effects } from '../computation';
import type { Evaluation } from '../evaluation';
import { isPlainData, isValue } from '../facts';
import { strictChildren } from '../frames';
import type { Demand } from '../laziness';
import { chainItems } from '../recursion';
import type { Chain } from '../recursion';
import type { Node, Term } from '../terms';
import { boundIn, childAt, children, isCommand, withChild } from '../tree';
import type { Contraction, Position, Rules } from './rules';

/** From a node out to the root. */
export type Path = Chain<{ readonly parent: Node; readonly index: number }>;

export interface Redex extends Contraction {
  readonly node: Node;
  readonly path: Path;
}

export function replug(path: Path, inside: Node): Node {
  let node = inside;
  for (let link = path; link; link = link.tail) node = withChild(link.head.parent, link.head.index, node);
  return node;
}

/** More rules apply at each of these than at the one before. */
const FREEDOM: Readonly<Record<Position, number>> = { branch: 1, inside: 2, next: 3 };

interface Visit {
  readonly node: Node;
  readonly path: Path;
  readonly position: Position;
  /** By name, the rest of the way to the field that a pattern further out needs. */
  readonly onward?: Demand;
  /** On leaving the node: the number of redexes found before it was entered. */
  readonly foundBefore?: number;
}

/** Finds the redexes of terms under a set of rules. */
export class Redexes {
  /** Subterms with no redex, and the freest position for which that is known, so that no step searches them again. */
  private readonly normal = new WeakMap<Node, number>();

  constructor(
    private readonly rules: Rules,
    readonly evaluation: Evaluation,
  ) {}

  /** The leftmost-outermost one. */
  first(root: Node, effects: Effects): Redex | undefined {
    for (const redex of this.all(root, effects)) return redex;
    return undefined;
  }

  /** Outermost first, and left to right. */
  *all(root: Node, effects: Effects): Generator<Redex> {
    const { evaluation } = this;
    const pending: Visit[] = [{ node: root, path: undefined, position: 'next' }];
    let found = 0;
    for (let visit = pending.pop(); visit; visit = pending.pop()) {
      const { node, path, position, foundBefore } = visit;
      if (foundBefore === found) this.normal.set(node, FREEDOM[position]);
      if (
        foundBefore !== undefined ||
        isPlainData(node) ||
        (!visit.onward?.length && (this.normal.get(node) ?? 0) >= FREEDOM[position])
      )
        continue;
      evaluation.work(2);
      const parts = children(node);
      if (parts.length > 0) pending.push({ node, path, position, foundBefore: found });
      const contraction = this.rules(node, { position, effects, evaluation, isFree: (term) => isFreeAt(path, term) });
      if (contraction) {
        found++;
        yield { ...contraction, node, path };
      }
      // Its own name is no value there, so the rules do not hold inside.
      if (node.kind === 'recursive' && !isValue(node)) continue;
      const [next, ...onward] =
        position === 'next' ? (visit.onward?.length ? visit.onward : this.evaluatedPart(node)) : [];
      for (let index = parts.length - 1; index >= 0; index--) {
        const inner = position === 'branch' || isBranch(node, index) ? 'branch' : index === next ? 'next' : 'inside';
        pending.push({
          node: childAt(node, index),
          path: { head: { parent: node, index }, tail: path },
          position: inner,
          onward,
        });
      }
    }
  }

  private evaluatedPart(node: Node): Demand {
    const { laziness, macros } = this.evaluation;
    if (node.kind === 'binder') return [1];
    if (node.kind === 'capture') return [];
    if (node.kind === 'mu' || isCommand(node)) return [0];
    if (laziness) return laziness.demand(node) ?? [];
    return strictChildren(node, macros)
      .filter((index) => !isValue(childAt(node, index)))
      .slice(0, 1);
  }
}

function isFreeAt(path: Path, term: Term): boolean {
  return (
    term.kind === 'variable' &&
    !chainItems(path).some(({ parent, index }) => boundIn(parent, index).includes(term.name))
  );
}

function isBranch(node: Node, index: number): boolean {
  const chooses = node.kind === 'binary' && (node.operator === '&&' || node.operator === '||');
  return index > 0 && (chooses || node.kind === 'if' || node.kind === 'case');
}
