import { chainItems } from '../../algorithms/recursion';
import type { Chain } from '../../algorithms/recursion';
import { NO_EFFECTS } from '../../runtime/effects';
import type { Effects } from '../../runtime/effects';
import type { Evaluation } from '../../runtime/evaluation';
import type { Demand } from '../../runtime/laziness';
import { isClosed, isPlainData, isValue } from '../../terms/term-properties';
import type { Node, Send, Term } from '../../terms/terms';
import { boundIn, childAt, children, withChild } from '../../terms/tree';
import { isBeyondPureLambda } from './eta';
import { demandOf } from './order';
import type { Contraction } from './rule';
import type { Position, Rules, Site } from './site';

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
  /** The node's value is the answer of a closed statement, so by name it is needed in full. */
  readonly isAnswer?: boolean;
  /** All the node's parts have been searched. */
  readonly leaving?: boolean;
}

/** Finds the redexes of terms under a set of rules. */
export class Redexes {
  /** Subterms with no redex, and the freest position for which that is known, so that no step searches them again. */
  private readonly normal = new WeakMap<Node, number>();

  constructor(
    private readonly rules: Rules,
    readonly evaluation: Evaluation,
  ) {}

  /** The standard one. */
  first(root: Node, effects: Effects): Redex | undefined {
    for (const redex of this.all(root, effects)) return redex;
    return undefined;
  }

  /** The step at the root of a node that is right whatever surrounds it. */
  anywhere(node: Node): Contraction | undefined {
    const { evaluation } = this;
    const never = (): boolean => false;
    const unknown = { position: 'branch', standard: false, inspected: true, isFree: never, inPureTerm: never } as const;
    evaluation.work(2);
    return this.rules(node, { ...unknown, demand: demandOf(node, evaluation), effects: NO_EFFECTS, evaluation });
  }

  /** In the standard order: a node, then the part that its evaluation needs, then its other parts from the left. */
  *all(root: Node, effects: Effects): Generator<Redex> {
    const { evaluation } = this;
    const pending: Visit[] = [{ node: root, path: undefined, position: 'next', isAnswer: isClosed(root) }];
    let pure: boolean | undefined;
    const inPureTerm = (): boolean => (pure ??= !evaluation.declarations.reaches(root, isBeyondPureLambda));
    let standard = true;
    for (let visit = pending.pop(); visit; visit = pending.pop()) {
      const { node, path, position, onward, isAnswer, leaving } = visit;
      const inspected = isInspected(path);
      // Some rules apply only at the standard redex, or where nothing inspects a λ. Only then is "no redex" final.
      if (leaving && standard && !(inspected && node.kind === 'lambda')) this.normal.set(node, FREEDOM[position]);
      if (leaving || isPlainData(node)) continue;
      if (!onward?.length && !isAnswer && (this.normal.get(node) ?? 0) >= FREEDOM[position]) continue;
      evaluation.work(2);
      const demand = demandOf(node, evaluation, isAnswer);
      const isFree = (term: Term): boolean => isFreeAt(path, term);
      const site: Site = { position, demand, standard, inspected, effects, evaluation, isFree, inPureTerm };
      const contraction = this.rules(node, site);
      if (contraction) {
        standard = false;
        yield { ...contraction, node, path };
      }
      if (children(node).length > 0) pending.push({ node, path, position, leaving: true });
      // The rules take every variable for a value. In `let rec x = t`, where t is not a function, x stands for a
      // computation, so β on x could copy or drop its effects. Such a t is left alone until it is unfolded.
      if (node.kind !== 'recursive' || isValue(node)) pushParts(pending, visit, onward?.length ? onward : demand);
    }
  }
}

/** The last one pushed is searched first. */
function pushParts(pending: Visit[], { node, path, position, isAnswer }: Visit, demand: Demand = []): void {
  const [needed] = demand;
  const push = (index: number, more: Partial<Visit>): void => {
    const inner = position === 'branch' || isBranch(node, index) ? 'branch' : 'inside';
    const from = { head: { parent: node, index }, tail: path };
    pending.push({ node: childAt(node, index), path: from, position: inner, ...more });
  };
  for (let index = children(node).length - 1; index >= 0; index--) if (index !== needed) push(index, {});
  if (needed === undefined) return;
  const answers = isAnswer && (node.kind === 'mu' || (node.kind === 'send' && sendsAnswer(node, path)));
  push(needed, { position, onward: demand.slice(1), isAnswer: answers });
}

/** `[*] t`, or `mu k. [k] t` as the whole term. */
function sendsAnswer({ target }: Send, path: Path): boolean {
  const parent = path?.head.parent;
  return target.kind === 'top' || (target.kind === 'static' && parent?.kind === 'mu' && parent.name === target.name);
}

function isInspected(path: Path): boolean {
  if (!path) return false;
  const { parent, index } = path.head;
  if (parent.kind === 'binary') return index === 0 || parent.operator !== ';';
  return index === 0 && ['negate', 'if', 'case', 'let'].includes(parent.kind);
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
