/** Checks the steps that a statement's author wrote, each against the term before it. */
import { present } from '../algorithms/recursion';
import { LimitReached, UNLIMITED } from '../program/budget';
import { writtenTerms } from '../program/program';
import type { WrittenStep } from '../program/program';
import type { Answer, StepVerdict } from '../program/results';
import { NO_EFFECTS } from '../runtime/effects';
import { conclude } from '../runtime/ending';
import type { Judge } from '../runtime/ending';
import type { Evaluation } from '../runtime/evaluation';
import { Stuck } from '../runtime/faults';
import type { Rules } from '../semantics/reduction/site';
import type { Term } from '../terms/terms';
import { AnyRedex } from './any-redex';
import { endingAt } from './finish';
import { Gaps, leftOpen } from './gaps';
import { ManySteps } from './many-steps';
import { OneStep } from './one-step';
import type { Checked } from './one-step';
import { Search } from './reach';
import { Theory } from './theory';
import type { FirstPoint, Position } from './theory';

export interface Semantics extends Judge {
  readonly firstPoint: FirstPoint;
  /** Only for `reduce`. */
  readonly rules?: Rules;
}

/** Each search first looks at so many terms, so that a long one holds up no other step. */
const FIRST_EFFORT = 2000;

export function checkDerivation(evaluation: Evaluation, semantics: Semantics): Answer {
  const theory = new Theory(evaluation, semantics.firstPoint);
  const { verdicts, deferred } = firstPass(theory, semantics);
  const ending = attempt(() => endOf(theory, semantics, verdicts));
  for (const [index, finish] of deferred) verdicts[index] = finish();
  evaluation.budget = UNLIMITED;
  return summary(theory, verdicts, ending);
}

/** Checks all that is quick. What may take long is `deferred`, by the index of its step. */
function firstPass(
  theory: Theory,
  semantics: Semantics,
): { verdicts: StepVerdict[]; deferred: Map<number, () => StepVerdict> } {
  const { term: first, derivation = [] } = theory.evaluation.program;
  const any = semantics.rules && new AnyRedex(theory, semantics.rules);
  const search = new Search(theory, any, semantics);
  const [one, many] = [new OneStep(theory, any, search), new ManySteps(theory, search)];
  const gaps = new Gaps(theory, one, many, search);
  const verdicts: StepVerdict[] = [];
  const deferred = new Map<number, () => StepVerdict>();
  let position: Position = { term: first, cursors: [] };
  let open: WrittenStep[] = [];

  const closeGaps = (last?: WrittenStep & { readonly term: Term }): void => {
    const [gap, ...later] = open;
    const helped = gap && attempt(() => gaps.open({ from: position, gaps: [gap, ...later], last }));
    verdicts.push(...(Array.isArray(helped) ? helped : open.map(leftOpen)));
    open = [];
  };
  for (const [index, written] of derivation.entries()) {
    const { term, relation } = written;
    if (!term) {
      open.push(written);
      continue;
    }
    const [from, [gap, ...later], last] = [position, open, { ...written, term }];
    const isEquation = [...open, written].some((step) => step.relation === 'equal');
    const check = (effort: number): Checked =>
      orUndecided(written, () => {
        // Once the time is up, no further step may start.
        theory.evaluation.budget.poll();
        if (gap) return gaps.close({ from, gaps: [gap, ...later], last }, effort);
        if (relation === 'equal') return { verdict: many.equals(from, written, term) };
        return relation === 'step' ? one.check(from, written, term) : many.reduces(from, written, term, effort);
      });
    closeGaps(last);
    const { verdict, cursors = [] } = isEquation ? notYet(written) : check(FIRST_EFFORT);
    if (verdict.verdict === 'undecided') deferred.set(index, () => check(Infinity).verdict);
    verdicts.push(verdict);
    position = { term, cursors };
  }
  closeGaps();
  return { verdicts, deferred };
}

function attempt<T>(work: () => T): T | LimitReached {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitReached && error.limit !== 'cancelled') return error;
    throw error;
  }
}

function orUndecided({ body }: WrittenStep, check: () => Checked): Checked {
  const checked = attempt(check);
  if (!(checked instanceof LimitReached)) return checked;
  return {
    verdict: { verdict: 'undecided', message: `cannot decide: ${checked.message}`, at: body, limit: checked.limit },
  };
}

function notYet({ body }: WrittenStep): Checked {
  return { verdict: { verdict: 'undecided', message: 'not checked yet', at: body } };
}

/** What the `==>` makes of the last term. Nothing if there is no such thing to check. */
function endOf(theory: Theory, judge: Judge, verdicts: readonly StepVerdict[]): Answer | 'unfinished' | undefined {
  const { evaluation } = theory;
  const { expected, derivation } = evaluation.program;
  const term = derivation?.at(-1)?.term;
  if (!expected || !term) return undefined;
  const ending = endingAt(theory, term);
  if (!ending) return 'unfinished';
  const result = ending instanceof Stuck ? ending : (): Term => ending;
  const answer = conclude({ result, effects: NO_EFFECTS, steps: 0 }, evaluation, judge);
  // A wrong step leads to a wrong answer, and that is one mistake.
  return answer.holds === false && verdicts.some(({ verdict }) => verdict === 'fails') ? undefined : answer;
}

function summary(
  theory: Theory,
  derivation: readonly StepVerdict[],
  end: ReturnType<typeof endOf> | LimitReached,
): Answer {
  const { program, printer } = theory.evaluation;
  const doubts = derivation.flatMap((each) => (each.verdict === 'holds' ? [] : each));
  const { counterexample } = doubts.find((each) => each.counterexample) ?? {};
  const shared = { output: [], steps: derivation.length, derivation, ...(counterexample && { counterexample }) };
  const last = present(writtenTerms({ ...program, expected: undefined }).at(-1));
  const written = { status: 'value', value: printer.value(last).text } as const;
  const ended = end === 'unfinished' || end instanceof LimitReached || end?.status === 'limit' ? undefined : end;
  const mismatch =
    end === 'unfinished' ? 'the derivation is not finished: its last term takes a further step' : ended?.mismatch;
  const answer = { ...(ended ?? written), ...shared, mismatch };
  if (mismatch !== undefined || doubts.some(({ verdict }) => verdict !== 'undecided'))
    return { ...answer, holds: false };
  const limited = end instanceof LimitReached || (typeof end === 'object' && end.status === 'limit') ? end : undefined;
  // More of the budget helps if it helps any step.
  const doubt = doubts.find(({ limit }) => limit === 'steps' || limit === 'time') ?? doubts[0] ?? limited;
  if (!doubt) return { ...answer, holds: true };
  return { ...shared, status: 'limit', limit: doubt.limit ?? 'undecided', message: doubt.message };
}
