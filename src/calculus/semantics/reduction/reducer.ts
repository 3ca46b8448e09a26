/**
 * Takes the steps of the standard order without going back to the root for each (Danvy and Nielsen's refocusing). After a
 * step it climbs only as far as a rule could notice the change, and searches on from there.
 */
import { present } from '../../algorithms/recursion';
import type { Effects } from '../../runtime/effects';
import type { Evaluation } from '../../runtime/evaluation';
import { freeNames, isClosed, isHeadNormal, isValue } from '../../terms/term-properties';
import type { Node, Term } from '../../terms/terms';
import { childAt, isCommand, withChild } from '../../terms/tree';
import { demandOf } from './order';
import { Redexes, replug, rootVisit } from './redexes';
import type { Found, Visit } from './redexes';
import type { Rules } from './site';

export class Reducer {
  steps = 0;
  private readonly redexes: Redexes;
  /** The standard redex. The nodes around it still hold older versions of the part that it is in. */
  private next: Found | undefined;
  private normal: Node | undefined;

  constructor(
    rules: Rules,
    term: Term,
    public effects: Effects,
    private readonly evaluation: Evaluation,
  ) {
    this.redexes = new Redexes(rules, evaluation);
    this.search(rootVisit(term));
  }

  get finished(): boolean {
    return this.next === undefined;
  }

  get term(): Term {
    return (this.next ? replug(this.next.path, this.next.node) : present(this.normal)) as Term;
  }

  step(): void {
    const { visit, term, effects = this.effects } = present(this.next);
    this.effects = effects;
    this.steps++;
    this.replace(visit, term);
  }

  /**
   * Offers closed terms whose evaluation is at the next redex: the largest, the largest binder, and the largest with no
   * command between it and the redex, since fewer jumps lead out of those. The data that one gives takes its place.
   */
  evaluateClosed(evaluate: (term: Term) => { data: Term; steps: number } | undefined): boolean {
    let [largest, binder, innermost]: (Visit | undefined)[] = [];
    let visit: Visit | undefined = present(this.next).visit;
    for (; visit; visit = visit.onward && visit.path && outward(visit)) {
      if (isCommand(visit.node)) innermost ??= largest;
      else if (visit.position !== 'branch' && isClosed(visit.node))
        [largest, binder] = [visit, visit.node.kind === 'binder' ? visit : binder];
    }
    for (const offered of new Set([largest, binder, innermost])) {
      const evaluated = offered && evaluate(offered.node as Term);
      if (!offered || !evaluated) continue;
      this.steps += evaluated.steps;
      this.replace(offered, evaluated.data);
      return true;
    }
    return false;
  }

  private replace(old: Visit, node: Node): void {
    const watches =
      old.watched === 'all' || (old.watched === 'names' && freeNames(node).size < freeNames(old.node).size);
    if (watches) return this.search(rootVisit(replug(old.path, node)));
    let visit: Visit = { ...old, node };
    while (visit.path && this.mayBeNoticed(visit)) visit = outward(visit);
    this.search(visit);
  }

  private search(from: Visit): void {
    for (let visit = from; ; visit = outward(visit)) {
      const fresh = !visit.path
        ? rootVisit(visit.node)
        : this.isField(visit)
          ? { ...visit, onward: [], isAnswer: visit.node.kind === 'construct' }
          : visit;
      this.next = this.redexes.firstFrom(fresh, this.effects);
      // The answer's other fields come before what lies under a λ in this one.
      if (
        this.next &&
        !(this.isField(visit) && isHeadNormal(visit.node as Term) && this.next.visit.position !== 'next')
      )
        return;
      this.normal = visit.node;
      if (!visit.path) return;
    }
  }

  /** By name, of an answer that is needed in full. */
  private isField({ inAnswer }: Visit): boolean {
    return inAnswer && this.evaluation.laziness !== undefined;
  }

  /** Whether a rule further out may now apply, or the part that is needed next may now be another. */
  private mayBeNoticed({ node, path, onward, inAnswer }: Visit): boolean {
    const { parent } = present(path).head;
    if (isCommand(node) || node.kind === 'mu' || isCommand(parent) || parent.kind === 'lambda') return true;
    // η looks at the argument in a λ's body.
    if (node.kind === 'variable' || parent.kind === 'recursive') return true;
    if (!this.evaluation.laziness) return isValue(node);
    if (!isHeadNormal(node) || onward === undefined) return false;
    const demand = inAnswer && node.kind === 'construct' ? demandOf(node, this.evaluation, true) : undefined;
    return !demand?.length || demand.reduce<Node>(childAt, node).kind === 'mu';
  }
}

/** The visit of the parent, which holds the node as it is now. */
function outward({ node, path, outer }: Visit): Visit {
  const { parent, index } = present(path).head;
  return { ...present(outer), node: childAt(parent, index) === node ? parent : withChild(parent, index, node) };
}
