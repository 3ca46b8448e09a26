/** The steps that a statement's verb and strategy allow from a term. */
import { recurse } from '../algorithms/recursion';
import type { Recursion } from '../algorithms/recursion';
import type { Printed } from '../program/results';
import { NO_EFFECTS } from '../runtime/effects';
import type { Effects } from '../runtime/effects';
import { numberOfPrompt, promptsIn } from '../runtime/evaluation';
import type { Evaluation } from '../runtime/evaluation';
import { isPlainData } from '../terms/term-properties';
import type { Node, Term } from '../terms/terms';
import { mapChildren } from '../terms/tree';
import { unlessStuck } from '../trace/running-ahead';
import { printStep } from '../trace/step-printing';
import type { SourcePoint, Start } from '../trace/trace-point';
import { Sameness } from './sameness';
import { Sharing } from './sharing';

export type Grain = 'source' | 'core';

/** A place in a trace. */
export interface Cursor {
  readonly point: SourcePoint;
  readonly level: Grain;
}

/** A term that was written, and the traces that came to it. A trace may know more than it prints, as of a `mu_r`. */
export interface Position {
  readonly term: Term;
  readonly cursors: readonly Cursor[];
}

export interface Step {
  readonly rule: string;
  readonly term: Term;
  /** The term that it starts from, with its redex marked. */
  before(): Term;
  /** Whether it is more than an unfolding, should it lead to the very term that it starts from. */
  isReal(): boolean;
  /** Where it arrives. */
  readonly cursor: Cursor;
}

export type FirstPoint = (level: Grain, start: Start) => SourcePoint;

/** How many steps in a row that only unfold are passed in search of one that does more. */
const MOST_UNSEEN = 32;

export class Theory {
  readonly sameness: Sameness;
  private readonly sharing: Sharing | undefined;
  private readonly terms = new WeakMap<SourcePoint, Term>();

  constructor(
    readonly evaluation: Evaluation,
    private readonly firstPoint: FirstPoint,
  ) {
    this.sameness = new Sameness(evaluation);
    this.sharing = evaluation.program.by === 'need' ? new Sharing(evaluation, this.sameness) : undefined;
  }

  /** Whether a term that was `found` from an `earlier` one is the `written` one. */
  arrives(found: Term, written: Term, earlier: Term): boolean {
    return this.sameness.same(found, written) || (this.sharing?.same(found, written, earlier) ?? false);
  }

  termAt(point: SourcePoint): Term {
    const term = this.terms.get(point) ?? point.markedTerm(false);
    this.terms.set(point, term);
    return term;
  }

  /** Fresh prompts are numbered on from those in the term. */
  effectsAt(term: Term): Effects {
    const numbers = [...promptsIn([term])].map((name) => numberOfPrompt(name) ?? 0);
    return { ...NO_EFFECTS, lastPrompt: numbers.reduce((a, b) => Math.max(a, b), 0) };
  }

  /** Throws `Stuck` if the term is so before its first step. */
  start(level: Grain, term: Term, resumed = false): Cursor {
    return { level, point: this.firstPoint(level, { term, effects: this.effectsAt(term), resumed }) };
  }

  /** The traces that start at a term. The first is the one that `lmu trace` would show. */
  *starts(term: Term): Generator<Cursor> {
    const spelledOut = this.evaluation.program.verb === 'eval' ? withBackslashes(term) : term;
    const ways: [Grain, Term, boolean?][] = [['source', term]];
    if (spelledOut !== term) ways.push(['source', spelledOut]);
    ways.push(['core', term]);
    if (this.sharing && term.kind === 'let') ways.push(['source', term, true], ['core', term, true]);
    for (const way of ways) {
      const cursor = unlessStuck(() => this.start(...way));
      if (cursor) yield cursor;
    }
  }

  /** The one step of a trace from here, if there is one. */
  next({ point, level }: Cursor): Step | undefined {
    const after = point.value ? undefined : unlessStuck(() => point.next());
    if (!after) return undefined;
    const termAt = (each: SourcePoint): Term => this.termAt(each);
    return {
      rule: after.rule,
      get term(): Term {
        return termAt(after);
      },
      before: () => termAt(point),
      isReal: () =>
        ((level === 'core' || after.rule === 'beta') && isReal(after.rule, point.site?.()?.node)) ||
        point.print(Infinity).text === after.print(Infinity).text,
      cursor: { point: after, level },
    };
  }

  /** What counts as one step from here: also one that follows unfoldings, and an operator's with the β of its λ. */
  *stepsFrom(from: Cursor): Generator<Step> {
    let step = this.next(from);
    for (let unseen = 0; step && unseen < MOST_UNSEEN; unseen++) {
      yield step;
      const { point } = step.cursor;
      const handed = step.cursor.level === 'source' && point.movesContext && point.awaitsContinuation;
      const beta = handed ? this.next(step.cursor) : undefined;
      if (beta) yield { ...beta, rule: step.rule, before: step.before };
      step = this.isUnseen(step) ? this.next(step.cursor) : undefined;
    }
  }

  isRecursive(node: Node): boolean {
    return (node.kind === 'global' || node.kind === 'recursive') && this.evaluation.declarations.isRecursive(node);
  }

  isUnseen(step: Step): boolean {
    const before = step.before();
    return this.arrives(before, step.term, before);
  }

  /** As a trace at `source` would. */
  print(term: Term): Printed {
    const { evaluation } = this;
    return printStep(term, { folded: true, hoisted: evaluation.program.verb === 'eval' }, Infinity, evaluation);
  }
}

export function isReal(rule: string, redex: Node | undefined): boolean {
  return rule !== 'unfold' && !(redex?.kind === 'let' && redex.prologue === true);
}

/** With `shift \k. t` for `shift k. t`, so that the operator's step stops before the β. */
function withBackslashes(root: Term): Term {
  function* visit(original: Node): Recursion<Node> {
    if (isPlainData(original)) return original;
    const node = yield* mapChildren(original, visit);
    return node.kind === 'lambda' && node.spelling === 'bare' ? { ...node, spelling: undefined } : node;
  }
  return recurse(visit(root)) as Term;
}
