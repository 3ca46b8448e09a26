/** Decides `t -->* u`. */
import { LimitReached } from '../program/budget';
import type { LimitKind } from '../program/results';
import type { Judge } from '../runtime/ending';
import { Stuck } from '../runtime/faults';
import { isBeyondPureLambda } from '../semantics/reduction/eta';
import { isPlainData, isValue, sizeOf } from '../terms/term-properties';
import type { Node, Term } from '../terms/terms';
import type { AnyRedex } from './any-redex';
import type { Position, Step, Theory } from './theory';
import { alongTrace, throughGraph } from './walks';
import type { Allowed, Visit, Walk } from './walks';

export type Reach =
  /** A run that was too long to follow has no `step`, and its `count` is of core steps. */
  | { readonly kind: 'reached'; readonly count: number; readonly step?: Step }
  /** `end` is where the standard order stops, if it was followed that far. */
  | { readonly kind: 'missed'; readonly end?: Term }
  | { readonly kind: 'unknown'; readonly tried: number; readonly limit: LimitKind };

/** Comparing each term costs far more than a step, so a search takes this share of the budget, and no more than `most`. */
const SEARCH = { share: 10, most: { eval: 300_000, reduce: 60_000 } };

const [NODES_PER_TERM, LARGEST_COST] = [20, 20_000];

export class Search {
  constructor(
    private readonly theory: Theory,
    /** Only in `reduce`. */
    private readonly any: AnyRedex | undefined,
    private readonly judge: Judge,
  ) {}

  /** Looks at no more terms than the budget allows, nor than `effort`. */
  reach(from: Position, target: Term, effort: number, allowed?: Allowed): Reach {
    const { theory, any } = this;
    if (theory.arrives(from.term, target, from.term)) return { kind: 'reached', count: 0 };
    const ran = effort === Infinity && !allowed ? this.byRunning(from.term, target) : undefined;
    if (ran) return ran;

    const may: Allowed = (step) => !allowed || allowed(step) || theory.isUnseen(step);
    const traces = [...from.cursors, ...theory.starts(from.term)].map((cursor) => alongTrace(theory, cursor, may));
    const graph = any && throughGraph(theory, any, from.term, may);
    const walks = new Set<Walk>(
      any && graph ? [...traces.slice(0, 1), throughGraph(theory, any, from.term, may, target), graph] : traces,
    );
    const ceiling = SEARCH.most[any ? 'reduce' : 'eval'];
    const afforded = Math.ceil(theory.evaluation.budget.steps / SEARCH.share);
    let [tried, spent, end, ended] = [0, 0, from.term, false];
    while (walks.size > 0) {
      for (const walk of walks) {
        if (spent > Math.min(effort, afforded, ceiling))
          return { kind: 'unknown', tried, limit: afforded < ceiling ? 'steps' : 'undecided' };
        const { done, value } = walk.next();
        if (!done) [tried, spent] = [tried + 1, spent + costOf(value.step.term)];
        if (!done && theory.arrives(value.step.term, target, from.term)) return reached(value);
        if (walk === traces[0]) [end, ended] = done ? [end, !allowed] : [value.step.term, false];
        if (!done) continue;
        walks.delete(walk);
        const refuted = walk === graph ? value : walk === traces[0] && ended && this.endsElsewhere(end, target, effort);
        if (refuted) return { kind: 'missed', end: ended ? end : undefined };
      }
    }
    return any ? { kind: 'unknown', tried, limit: 'undecided' } : { kind: 'missed', end: ended ? end : undefined };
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
    return theory.sameness.same(end, target) ? { kind: 'reached', count: steps } : { kind: 'missed', end };
  }
}

/** A large term counts as several, so that a search among growing terms ends as soon as any other. */
function costOf(term: Term): number {
  return 1 + Math.min(sizeOf(term), LARGEST_COST) / NODES_PER_TERM;
}

function reached({ step, count }: Visit): Reach {
  return { kind: 'reached', count, step };
}
