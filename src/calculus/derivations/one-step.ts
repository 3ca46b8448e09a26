/** Decides `t --> u`. */
import type { WrittenStep } from '../program/program';
import type { StepVerdict } from '../program/results';
import { alphaEquivalent } from '../terms/equivalence';
import { isPlainData } from '../terms/term-properties';
import { writtenName } from '../terms/terms';
import type { Term } from '../terms/terms';
import { descendants } from '../terms/tree';
import type { AnyRedex } from './any-redex';
import { explain } from './mistakes';
import { operatorSteps } from './operator-steps';
import type { Search } from './reach';
import { identical } from './sameness';
import type { Cursor, Position, Step, Theory } from './theory';
import { edit, hintOf, quoted, ruleNamed, writing } from './wording';

export interface Checked {
  readonly verdict: StepVerdict;
  /** The traces that came to the step's term. */
  readonly cursors?: readonly Cursor[];
}

/** Sequences of steps that are tried side by side, so that each trace that fits is carried on. */
type Way = readonly Iterable<Step>[];

/** How many terms are looked at to see that the rules of `reduce` bear out an operator's step. */
const OPERATOR_EFFORT = 5000;

export class OneStep {
  constructor(
    private readonly theory: Theory,
    /** Only in `reduce`. */
    private readonly any: AnyRedex | undefined,
    private readonly search: Search,
  ) {}

  /** Every right step. The first is the one that a trace would take. */
  all(from: Position): Step[] {
    return [...this.fresh(from), ...this.carried(from)].flat().flatMap((steps) => [...steps]);
  }

  /** The step that a hint points to: one by this rule if there is any, and more than an unfolding if it can be. */
  preferred(steps: readonly Step[], rule: string | undefined): Step | undefined {
    const named = steps.find((step) => step.rule === rule);
    return named ?? (this.any && steps.find((step) => !this.theory.isUnseen(step))) ?? steps[0];
  }

  check(from: Position, written: WrittenStep, term: Term): Checked {
    const { theory } = this;
    const rule = ruleNamed(written);
    const unchanged = identical(from.term, term);
    const reworded = !unchanged && theory.arrives(from.term, term, from.term);
    const fitting: Step[] = [];
    for (const way of this.ways(from)) {
      const named: Step[] = [];
      for (const steps of way) {
        for (const step of steps) {
          if (!theory.arrives(step.term, term, from.term) || (unchanged && !step.isReal())) continue;
          fitting.push(step);
          if (rule !== undefined && step.rule !== rule) continue;
          named.push(step);
          break;
        }
      }
      const [first] = named;
      if (!first) continue;
      const isRewording = reworded && rule === undefined && !first.isReal();
      return holds(isRewording ? rewordings(from.term, term)[0] : first.rule, named);
    }
    const names = [...fitting.map((step) => step.rule), ...(reworded ? rewordings(from.term, term) : [])];
    if (this.any && !unchanged) names.push(...this.operatorsThatGive(from, term));
    const [name] = names;
    if (name !== undefined && (rule === undefined || names.includes(rule))) return holds(rule ?? name, fitting);
    if (name !== undefined) return { verdict: this.wrongRule(written, name, fitting[0]), cursors: cursorsOf(fitting) };
    if (unchanged) return { verdict: this.noChange(written, this.all(from)), cursors: from.cursors };
    return { verdict: explain(theory, this.search, { from, written, term, steps: this.all(from) }) };
  }

  /** The steps of the traces that came to the term. They are the cheapest to find. */
  private *carried({ cursors }: Position): Generator<Way> {
    const { theory, any } = this;
    yield cursors.map((cursor) => theory.stepsFrom(cursor));
    if (any) for (const { point } of cursors) yield [any.stepsFrom(theory.termAt(point))];
  }

  /** The steps of the term as it is written. They keep its names and notation. */
  private *fresh({ term }: Position): Generator<Way> {
    const { theory, any } = this;
    yield [...theory.starts(term)].map((cursor) => theory.stepsFrom(cursor));
    if (any) yield [any.stepsFrom(term)];
  }

  private *ways(from: Position): Generator<Way> {
    yield* this.carried(from);
    yield* this.fresh(from);
  }

  private operatorsThatGive(from: Position, term: Term): string[] {
    const { theory, search } = this;
    const giving = [...operatorSteps(theory, from.term)].filter((step) => theory.sameness.same(step.term, term));
    const reduces = giving.length > 0 && search.reach(from, term, OPERATOR_EFFORT).kind === 'reached';
    return reduces ? giving.map(({ rule }) => rule) : [];
  }

  private wrongRule(written: WrittenStep, right: string, step: Step | undefined): StepVerdict {
    const { name, ...at } = written.rule ?? { name: '', ...written.whole };
    const message = `the term is right, but its rule is not \`${name}\``;
    const corrections = [{ title: `Name the rule ${right}`, edits: [edit(at, right)] }];
    const help = {
      message: `${message}: the rule is \`${right}\``,
      hint: step && hintOf(this.theory, step),
      corrections,
    };
    return { verdict: 'fails', mistake: 'wrong-rule', message, at, help };
  }

  private noChange(written: WrittenStep, steps: readonly Step[]): StepVerdict {
    const { theory } = this;
    const message = 'no step was taken: this is the same term as the one before';
    const step = this.preferred(steps, ruleNamed(written));
    const help = step && {
      message: `${message}. From there, \`${step.rule}\` gives ${quoted(theory, step.term)}`,
      hint: hintOf(theory, step),
      corrections: writing(theory, 'Write the right step', written, step.term, step.rule),
    };
    return { verdict: 'fails', mistake: 'no-change', message, at: written.body, help };
  }
}

function holds(reason: string, steps: readonly Step[]): Checked {
  return { verdict: { verdict: 'holds', reason }, cursors: cursorsOf(steps) };
}

/** The first at each level. */
function cursorsOf(steps: readonly Step[]): Cursor[] {
  const cursors = steps.map(({ cursor }) => cursor);
  return cursors.filter((cursor) => cursor === cursors.find(({ level }) => level === cursor.level));
}

/** What `by` may call a step between two ways to write one term. The first is what a tick shows. */
export function rewordings(before: Term, after: Term): [string, ...string[]] {
  if (alphaEquivalent(before, after)) return ['alpha'];
  const [old, fresh] = [namesIn(before), namesIn(after)];
  const times = (names: readonly string[], name: string): number => names.filter((each) => each === name).length;
  const changed = [...new Set([...old, ...fresh])].filter((name) => times(old, name) !== times(fresh, name));
  const unfolds = changed.some((name) => times(fresh, name) < times(old, name));
  // In `eval`, a function that has only some of its arguments is the same as the λ that β leaves of it.
  const applies = alphaEquivalent(before, after, (left, right) =>
    left.kind === 'apply' && right.kind === 'lambda' ? true : undefined,
  );
  if (applies) return ['beta', 'unfold', ...changed];
  if (unfolds) return ['unfold', 'fold', 'expand', ...changed];
  return changed.length > 0 ? ['fold', 'unfold', ...changed] : ['let', 'alpha', 'unfold', 'fold', ...old];
}

function namesIn(term: Term): string[] {
  return [...descendants(term, (node) => !isPlainData(node))].flatMap((node) =>
    node.kind === 'macro' ? writtenName(node) : node.kind === 'global' || node.kind === 'recursive' ? node.name : [],
  );
}
