/** Steps that are left as `?`, and the step that follows them. Only a fix shows what is missing. */
import type { WrittenStep } from '../program/program';
import type { StepVerdict } from '../program/results';
import { alphaEquivalent } from '../terms/equivalence';
import type { Term } from '../terms/terms';
import { whyFinished } from './finish';
import { undecided } from './many-steps';
import type { ManySteps } from './many-steps';
import type { Checked, OneStep } from './one-step';
import type { Search } from './reach';
import type { Position, Step, Theory } from './theory';
import { hintOf, quotedRedex, ruleNamed, writing } from './wording';

/** Some `?`s in a row, and the written step after them if there is one. */
export interface Stretch {
  readonly from: Position;
  readonly gaps: readonly [WrittenStep, ...WrittenStep[]];
  readonly last?: WrittenStep & { readonly term: Term };
}

/** So many ways to fill in the gaps are followed at once, and so many terms looked at for a `-->* ?`. */
const EFFORT = { ways: 100, terms: 2000 };

const LEFT = 'a step is left to fill in';

/** One way through the gaps. */
interface Way {
  readonly first: Step;
  readonly latest: Step;
}

export function leftOpen({ body }: WrittenStep): Exclude<StepVerdict, { verdict: 'holds' }> {
  return { verdict: 'open', message: LEFT, at: body };
}

export class Gaps {
  constructor(
    private readonly theory: Theory,
    private readonly one: OneStep,
    private readonly many: ManySteps,
    private readonly search: Search,
  ) {}

  /** Only the first gap gets help, since that for a later one would show the term before it. */
  open(stretch: Stretch): StepVerdict[] {
    const { theory, one } = this;
    const [gap, ...later] = stretch.gaps;
    const steps = one.all(stretch.from);
    const step = this.waysThrough(stretch).found[0]?.first ?? one.preferred(steps, ruleNamed(gap));
    if (!step) {
      const message = `${LEFT}, but the term before it takes no step: ${whyFinished(theory, stretch.from.term)}`;
      return [{ ...leftOpen(gap), help: { message, corrections: [] } }, ...later.map(leftOpen)];
    }
    const hint = hintOf(theory, step);
    const term = gap.relation === 'step' ? step.term : this.farTerm(stretch);
    const rule = gap.relation === 'step' ? step.rule : undefined;
    const corrections = term ? writing(theory, 'Fill in the step', gap, term, rule) : [];
    return [
      { ...leftOpen(gap), help: { message: LEFT, hint: quotedRedex(hint) ? hint : undefined, corrections } },
      ...later.map(leftOpen),
    ];
  }

  /** The step after the gaps holds if some way to fill them in makes it hold. */
  close(stretch: Required<Stretch>, effort: number): Checked {
    const { from, gaps, last } = stretch;
    const relations = [...gaps, last].map(({ relation }) => relation);
    const fails = (message: string): Checked => ({
      verdict: { verdict: 'fails', mistake: 'not-reached', message, at: last.body },
    });
    if (relations.includes('equal'))
      return { verdict: this.many.equals(from, { ...last, rule: undefined }, last.term) };
    if (relations.includes('steps')) {
      const reach = this.search.reach(from, last.term, effort);
      if (reach.kind === 'unknown') return { verdict: undecided(last, reach) };
      if (reach.kind === 'missed') return fails('this term does not follow, however the gap before it is filled in');
      return { verdict: { verdict: 'holds', reason: 'after the gap' }, cursors: reach.step ? [reach.step.cursor] : [] };
    }
    const { found, complete } = this.waysThrough(stretch);
    const latest = found[0]?.latest;
    if (latest) return { verdict: { verdict: 'holds', reason: latest.rule }, cursors: [latest.cursor] };
    const tried = EFFORT.ways;
    if (!complete) return { verdict: undecided(last, { kind: 'unknown', tried, limit: 'undecided' }) };
    const by = last.rule ? ` by \`${last.rule.name}\`` : '';
    return fails(`this term does not follow in one step${by}, however the gap before it is filled in`);
  }

  /** The ways that end at the written step, where each arrow is a single step. */
  private waysThrough({ from, gaps, last }: Stretch): { found: Way[]; complete: boolean } {
    if (!last || [...gaps, last].some(({ relation }) => relation !== 'step')) return { found: [], complete: false };
    const { theory, one } = this;
    let ways: (Way | undefined)[] = [undefined];
    let complete = true;
    for (const written of [...gaps, last]) {
      // A gap's rule narrows the search only if some step has it.
      const rule = ruleNamed(written);
      const all = ways.flatMap((way): Way[] => {
        const here = way ? { term: way.latest.term, cursors: [way.latest.cursor] } : from;
        return one.all(here).map((step) => ({ first: way?.first ?? step, latest: step }));
      });
      const named = all.filter(({ latest }) => rule === undefined || latest.rule === rule);
      if (written === last) {
        return {
          found: named.filter(({ latest }) => theory.arrives(latest.term, last.term, latest.before())),
          complete,
        };
      }
      const distinct: Way[] = [];
      for (const way of named.length > 0 ? named : all) {
        if (distinct.some(({ latest }) => alphaEquivalent(latest.term, way.latest.term))) continue;
        if (distinct.length < EFFORT.ways) distinct.push(way);
        else complete = false;
      }
      ways = distinct;
    }
    return { found: [], complete };
  }

  /** For `-->* ?`: the term just before the next written one, or else the end. */
  private farTerm({ from, gaps, last }: Stretch): Term | undefined {
    if (!last) return gaps.length === 1 ? this.search.endOf(from.term, EFFORT.terms) : undefined;
    const reach = gaps.length === 1 ? this.search.reach(from, last.term, EFFORT.terms) : undefined;
    return reach?.kind === 'reached' ? reach.step?.before() : undefined;
  }
}
