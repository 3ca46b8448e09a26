/** The verdicts on `t -->* u` and `t === u`. */
import { decideEquation } from '../equations/equation';
import { count } from '../program/budget';
import type { WrittenStep } from '../program/program';
import type { StepVerdict } from '../program/results';
import type { Term } from '../terms/terms';
import { compare, extentOf, nearest } from './nearest';
import { rewordings } from './one-step';
import type { Checked } from './one-step';
import type { Reach, Search } from './reach';
import type { Position, Step, Theory } from './theory';
import { alongTrace } from './walks';
import { edit, hintOf, quoted, ruleNamed, writing } from './wording';

/** How many terms of a run are compared with a wrong one, to find the nearest. */
const MOST_COMPARED = 300;

export class ManySteps {
  constructor(
    private readonly theory: Theory,
    private readonly search: Search,
  ) {}

  /** With `by rule`, each step must be by that rule. */
  reduces(from: Position, written: WrittenStep, term: Term, effort: number): Checked {
    const rule = ruleNamed(written);
    const byRule = rule === undefined ? undefined : this.search.reach(from, term, effort, rule);
    const reach = byRule && byRule.kind !== 'missed' ? byRule : this.search.reach(from, term, effort);
    if (reach.kind === 'unknown') return { verdict: undecided(written, reach) };
    if (reach.kind === 'missed') return { verdict: this.missed(from, written, term, reach.end) };
    const cursors = reach.step ? [reach.step.cursor] : reach.count === 0 ? from.cursors : [];
    if (this.misnamesRewording(from, rule, term))
      return { verdict: notByRule(written, 'no step to it is by'), cursors };
    if (byRule && reach !== byRule) return { verdict: notByRule(written, 'not every step to it is by'), cursors };
    const reason = reach.count === 0 ? 'the same term' : count(reach.count, reach.unit ?? 'step');
    return { verdict: { verdict: 'holds', reason }, cursors };
  }

  /** With `by rule`, that rule alone must lead from one side to the other, either way. */
  equals(from: Position, written: WrittenStep, term: Term): StepVerdict {
    const { theory, search } = this;
    const rule = ruleNamed(written);
    const leads = (start: Term, end: Term): boolean =>
      search.reach({ term: start, cursors: [] }, end, MOST_COMPARED, rule).kind === 'reached';
    if (this.misnamesRewording(from, rule, term)) return notByRule(written, 'no step to it is by');
    if (rule !== undefined && (leads(from.term, term) || leads(term, from.term)))
      return { verdict: 'holds', reason: rule };
    const found = theory.sameness.same(from.term, term)
      ? ({ verdict: 'holds', reason: 'the same term' } as const)
      : decideEquation(from.term, term, theory.evaluation);
    if (found.verdict === 'holds')
      return rule === undefined ? found : notByRule(written, 'neither side leads to the other by');
    return { ...found, at: written.body, ...(found.verdict === 'fails' && { mistake: 'unequal' }) };
  }

  private misnamesRewording(from: Position, rule: string | undefined, term: Term): boolean {
    if (rule === undefined || !this.theory.arrives(from.term, term, from.term)) return false;
    return !rewordings(from.term, term).includes(rule);
  }

  private missed(from: Position, written: WrittenStep, term: Term, end: Term | undefined): StepVerdict {
    const { theory } = this;
    const evaluates = theory.evaluation.program.verb === 'eval';
    const [cursor] = theory.starts(from.term);
    const steps: Step[] = [];
    for (const { step } of cursor ? alongTrace(theory, cursor, () => true) : [])
      if (steps.push(step) === MOST_COMPARED) break;
    // Of terms that are as near, the later is the likelier aim.
    const closest = nearest(steps.toReversed().map((step) => compare(theory, step, term)));
    const right = steps.length < MOST_COMPARED ? closest?.step.term : end;
    const message = evaluates ? 'the run never passes this term' : 'no reduction leads to this term';
    const ending = end ? `; ${evaluates ? 'it ends at' : 'the normal form is'} ${quoted(theory, end)}` : '';
    const near = right && !(end && theory.sameness.same(right, end)) ? `; the nearest is ${quoted(theory, right)}` : '';
    return {
      verdict: 'fails',
      mistake: 'not-reached',
      message,
      at: extentOf(right ? [...theory.sameness.differences(right, term)] : [], written.body),
      help: {
        message: message + ending + near,
        hint: steps[0] && hintOf(theory, steps[0]),
        corrections: right ? writing(theory, 'Write the nearest right term', written, right) : [],
      },
    };
  }
}

export function undecided({ body }: WrittenStep, { tried, limit }: Reach & { kind: 'unknown' }): StepVerdict {
  const message = `cannot decide: this term is not among the first ${count(tried, 'term')} that the one before leads to`;
  return { verdict: 'undecided', message, at: body, limit };
}

function notByRule({ rule, body, whole }: WrittenStep, complaint: string): StepVerdict {
  const { name, ...at } = rule ?? { name: '', ...whole };
  const message = `the term is right, but ${complaint} \`${name}\``;
  const corrections = [{ title: 'Name no rule', edits: [edit({ start: body.end, end: whole.end }, '')] }];
  return { verdict: 'fails', mistake: 'wrong-rule', message, at, help: { message, corrections } };
}
