import { chainItems, present } from '../../algorithms/recursion';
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

/** A node that the search has come to, and what it knows of the way there. */
export interface Visit {
  readonly node: Node;
  readonly path: Path;
  /** That of the parent. */
  readonly outer: Visit | undefined;
  readonly position: Position;
  /** Only if the parent needs this node. By name, the rest of the way to the field that a pattern further out needs. */
  readonly onward: Demand | undefined;
  /** The node's value is the answer of a closed statement, so by name it is needed in full. */
  readonly isAnswer: boolean;
  /** It is a field of such an answer, or a field of a field. */
  readonly inAnswer: boolean;
  /** Which changes of the node a rule far out could notice: the loss of a free name, or any. */
  readonly watched: 'nothing' | 'names' | 'all';
}

export interface Found extends Redex {
  readonly visit: Visit;
}

export function rootVisit(node: Node): Visit {
  const isAnswer = isClosed(node);
  return {
    node,
    path: undefined,
    outer: undefined,
    position: 'next',
    onward: undefined,
    isAnswer,
    inAnswer: false,
    watched: 'nothing',
  };
}

/** All the parts of this node have been searched. */
interface Leaving {
  readonly left: Visit;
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
    return this.firstFrom(rootVisit(root), effects);
  }

  /** The same in a part of a term, where no redex comes before that part. */
  firstFrom(start: Visit, effects: Effects): Found | undefined {
    for (const redex of this.from(start, effects)) return redex;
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
  all(root: Node, effects: Effects): Generator<Redex> {
    return this.from(rootVisit(root), effects);
  }

  private *from(start: Visit, effects: Effects): Generator<Found> {
    const { evaluation } = this;
    const pending: (Visit | Leaving)[] = [start];
    let pure: boolean | undefined;
    const inPureTerm = (): boolean =>
      (pure ??= !evaluation.declarations.reaches(replug(start.path, start.node), isBeyondPureLambda));
    let standard = true;
    for (let visit = pending.pop(); visit; visit = pending.pop()) {
      if ('left' in visit) {
        // Some rules apply only at the standard redex, or where nothing inspects a λ. Only then is "no redex" final.
        const { node, path, position } = visit.left;
        if (standard && !(node.kind === 'lambda' && isInspected(path))) this.normal.set(node, FREEDOM[position]);
        continue;
      }
      const { node, path, position, onward, isAnswer } = visit;
      if (isPlainData(node)) continue;
      if (!onward?.length && !isAnswer && (this.normal.get(node) ?? 0) >= FREEDOM[position]) continue;
      evaluation.work(2);
      const demand = demandOf(node, evaluation, isAnswer);
      const isFree = (term: Term): boolean => isFreeAt(path, term);
      const inspected = isInspected(path);
      const site: Site = { position, demand, standard, inspected, effects, evaluation, isFree, inPureTerm };
      const contraction = this.rules(node, site);
      if (contraction) {
        standard = false;
        yield { rule: contraction.rule, term: contraction.term, effects: contraction.effects, node, path, visit };
      }
      if (children(node).length > 0) pending.push({ left: visit });
      // The rules take every variable for a value. In `let rec x = t`, where t is not a function, x stands for a
      // computation, so β on x could copy or drop its effects. Such a t is left alone until it is unfolded.
      if (node.kind !== 'recursive' || isValue(node))
        pushParts(pending, visit, watchedIn(visit, evaluation), onward?.length ? onward : demand);
    }
  }
}

/** The last one pushed is searched first. */
function pushParts(pending: (Visit | Leaving)[], outer: Visit, watched: Visit['watched'], demand: Demand = []): void {
  const { node: parent, path: tail, position, isAnswer, inAnswer } = outer;
  const [needed] = demand;
  const parts = children(parent);
  for (let index = parts.length - 1; index >= 0; index--) {
    if (index === needed) continue;
    const [node, path] = [present(parts[index]), { head: { parent, index }, tail }];
    const inner = position === 'branch' || isBranch(parent, index) ? 'branch' : 'inside';
    pending.push({ node, path, outer, position: inner, onward: undefined, isAnswer: false, inAnswer: false, watched });
  }
  if (needed === undefined) return;
  pending.push({
    node: childAt(parent, needed),
    path: { head: { parent, index: needed }, tail },
    outer,
    position,
    onward: demand.slice(1),
    isAnswer: isAnswer && (parent.kind === 'mu' || (parent.kind === 'send' && sendsAnswer(parent, tail))),
    inAnswer: parent.kind === 'construct' && (isAnswer || inAnswer),
    watched,
  });
}

/** η may wait for any change in its λ. Its twin for μ, a builtin, and an open answer wait for a name to go. */
function watchedIn({ node, path, watched }: Visit, { program, laziness }: Evaluation): Visit['watched'] {
  const hasEta = program.by !== 'value' && program.by !== 'beta';
  const isCall = node.kind === 'lambda' && node.body.kind === 'apply' && node.body.argument.kind === 'variable';
  if (watched === 'all' || (hasEta && isCall)) return 'all';
  const waits =
    (node.kind === 'apply' && node.callee.kind === 'builtin') ||
    (laziness !== undefined && (node.kind === 'mu' || (!path && !isClosed(node))));
  return waits ? 'names' : watched;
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
