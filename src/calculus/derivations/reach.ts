/** Decides `t -->* u`. */
import { LimitReached } from '../program/budget';
import type { LimitKind } from '../program/results';
import type { Judge } from '../runtime/ending';
import { Stuck } from '../runtime/faults';
import { isBeyondPureLambda } from '../semantics/reduction/eta';
import { isPlainData, isValue, sizeOf } from '../terms/term-properties';
import type { Node, Term } from '../terms/terms';
import type { AnyRedex } from './any-redex';
import { StandardReduction } from './standard-reduction';
import type { Position, Step, Theory } from './theory';
import { alongTrace, throughGraph } from './walks';
import type { Allowed, Walk } from './walks';

export type Reach =
  /** `step` is the last one, if the way was found step by step. */
  | { readonly kind: 'reached'; readonly count: number; readonly unit?: 'core step'; readonly step?: Step }
  /** `end` is where the standard order stops, if it was followed that far. */
  | { readonly kind: 'missed'; readonly end?: Term }
  | { readonly kind: 'unknown'; readonly tried: number; readonly limit: LimitKind };

/** Comparing each term costs far more than a step, so a search takes this share of the budget, and no more than `most`. */
const SEARCH = { share: 10, most: { eval: 200_000, reduce: 30_000 }, near: 300 };

const [NODES_PER_TERM, LARGEST_COST] = [20, 20_000];

export class Search {
  constructor(
    private readonly theory: Theory,
    /** Only in `reduce`. */
    private readonly any: AnyRedex | undefined,
    private readonly judge: Judge,
  ) {}

  /** Looks at no more terms than the budget allows, nor than `effort`. With a `rule`, every step must be by it. */
  reach(from: Position, target: Term, effort: number, rule?: string): Reach {
    const { theory, any } = this;
    if (theory.arrives(from.term, target, from.term)) return { kind: 'reached', count: 0 };
    const ran = effort === Infinity && rule === undefined ? this.byRunning(from.term, target) : undefined;
    if (ran) return ran;

    const ceiling = SEARCH.most[any ? 'reduce' : 'eval'];
    const afforded = Math.ceil(theory.evaluation.budget.steps / SEARCH.share);
    const most = Math.min(effort, afforded, ceiling);
    const near = this.walk(from, target, any ? Math.min(most, SEARCH.near) : most, rule);
    const standard = any && near.kind === 'unknown' ? this.standardly(any, from.term, target, most, rule) : undefined;
    const found = standard ?? (any && near.kind === 'unknown' ? this.walk(from, target, most, rule) : near);
    return found.kind === 'unknown' && afforded < ceiling ? { ...found, limit: 'steps' } : found;
  }

  /** Follows each trace, and in `reduce` the whole graph, a step of each in turn. */
  private walk(from: Position, target: Term, effort: number, rule: string | undefined): Reach {
    const { theory, any } = this;
    const allowed: Allowed = (step) => rule === undefined || step.rule === rule || theory.isUnseen(step);
    const starts = [...theory.starts(from.term)];
    const cursors = any ? starts.slice(0, 1) : [...starts.slice(0, 1), ...from.cursors, ...starts.slice(1)];
    const traces = cursors.map((cursor) => alongTrace(theory, cursor, allowed));
    const graph = any && throughGraph(theory, any, from.term, allowed);
    const walks = new Set<Walk>(graph ? [...traces, graph] : traces);
    let [tried, spent, latest] = [0, 0, from.term];
    let end: Term | undefined;
    while (walks.size > 0 && spent <= effort) {
      for (const walk of walks) {
        const { done, value } = walk.next();
        if (!done) {
          const { step, count } = value;
          if (theory.arrives(step.term, target, from.term)) return { kind: 'reached', count, step };
          [tried, spent, latest] = [tried + 1, spent + costOf(step.term), walk === traces[0] ? step.term : latest];
          continue;
        }
        walks.delete(walk);
        if (walk === traces[0] && rule === undefined) end = latest;
        const refuted = walk === graph ? value : walk === traces[0] && end && this.endsElsewhere(end, target, effort);
        if (refuted) return { kind: 'missed', end };
      }
    }
    return any || walks.size > 0 ? { kind: 'unknown', tried, limit: 'undecided' } : { kind: 'missed', end };
  }

  private standardly(any: AnyRedex, from: Term, target: Term, effort: number, rule?: string): Reach | undefined {
    const { theory } = this;
    const open = (term: Term): Term => any.opened(term, false);
    const search = new StandardReduction(any.redexes, open, effort * NODES_PER_TERM, rule);
    const count = search.between(from, target);
    if (count !== undefined) return { kind: 'reached', count };
    const isImpure = (node: Node): boolean =>
      isBeyondPureLambda(node) || node.kind === 'macro' || theory.isRecursive(node);
    const { program, declarations } = theory.evaluation;
    const isPure = (term: Term): boolean =>
      !declarations.reaches(term, isImpure) && !declarations.reaches(open(term), ({ kind }) => kind === 'global');
    const isComplete = program.by === 'beta' && rule === undefined && !search.gaveUp && isPure(from) && isPure(target);
    return isComplete ? { kind: 'missed', end: this.endOf(from, SEARCH.near) } : undefined;
  }

  /** Where the standard order stops, if it does within so many steps. */
  endOf(term: Term, effort: number): Term | undefined {
    let end = term;
    const [cursor] = this.theory.starts(term);
    for (const { step } of cursor ? alongTrace(this.theory, cursor, () => true) : []) {
      if ((effort -= costOf(step.term)) < 0) return undefined;
      end = step.term;
    }
    return end;
  }

  /** A reduct has the normal form of the term that it came from, where the theory is confluent. */
  private endsElsewhere(normal: Term, target: Term, effort: number): boolean {
    const { declarations } = this.theory.evaluation;
    const other = this.any && this.endOf(target, Math.min(effort, SEARCH.most.reduce));
    if (!other || this.theory.sameness.same(normal, other)) return false;
    const isPure = !declarations.terms().some((term) => declarations.reaches(term, isBeyondPureLambda));
    return isPure || ((isPlainData(normal) || isPlainData(other)) && !this.readsText());
  }

  /** `show` gives the text of a function, which depends on how far that has been reduced. */
  private readsText(): boolean {
    const { declarations } = this.theory.evaluation;
    const shows = (node: Node): boolean => node.kind === 'builtin' && node.name === 'show';
    return declarations.terms().some((term) => declarations.reaches(term, shows));
  }

  /** Data can only be the end of a run, which the fast evaluator finds. */
  private byRunning(term: Term, target: Term): Reach | undefined {
    if (!isPlainData(target) || !isValue(target) || (this.any && this.readsText())) return undefined;
    const { theory } = this;
    const { result, steps } = this.judge.run(term, theory.effectsAt(term), theory.evaluation);
    if (result instanceof LimitReached) throw result;
    if (result instanceof Stuck) return { kind: 'missed' };
    const end = result(Infinity);
    return theory.sameness.same(end, target)
      ? { kind: 'reached', count: steps, unit: 'core step' }
      : { kind: 'missed', end };
  }
}

/** A large term counts as several, so that a search among growing terms ends as soon as any other. */
function costOf(term: Term): number {
  return 1 + Math.min(sizeOf(term), LARGEST_COST) / NODES_PER_TERM;
}
