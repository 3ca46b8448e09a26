/** Decides `t === u`, and gives evidence for whatever it says. */
import { count, LimitReached } from '../program/budget';
import { goesByName } from '../program/program';
import type { Counterexample, LimitKind } from '../program/results';
import type { Refutation } from '../runtime/ending';
import type { Evaluation } from '../runtime/evaluation';
import { hiddenDifference } from '../runtime/difference';
import { firstDifference } from '../terms/equivalence';
import type { Node, Term } from '../terms/terms';
import { Effort } from './shared/effort';
import type { Attempt } from './shared/effort';
import { commonReduct } from './proof/common-reduct';
import { equalImages } from './proof/equal-images';
import type { Pair } from './proof/joining';
import { search } from './search/search';
import type { Progress } from './search/search';

export type EquationVerdict =
  | { readonly verdict: 'holds'; readonly reason: string }
  | { readonly verdict: 'fails'; readonly message: string; readonly counterexample?: Counterexample }
  | { readonly verdict: 'undecided'; readonly message: string; readonly limit: LimitKind };

/** In units of work. A proof is usually short, so the search starts behind. docs/reference/limits.md states the rest. */
const WORK = { headStart: 30_000, reduct: 1_500_000, images: 500_000, search: 1_500_000, afterNormalForms: 30_000 };

const SHOWN_CHARACTERS = 200;

interface Way {
  readonly effort: Effort;
  readonly attempt: Attempt<EquationVerdict>;
  readonly start: number;
  readonly most: number;
}

export function decideEquation(left: Term, right: Term, evaluation: Evaluation): EquationVerdict {
  const { program } = evaluation;
  const sides = [left, right] as const;
  const [steps, progress] = [{ steps: 0 }, { tried: 0 }];
  const way = (start: number, most: number, attempt: (effort: Effort) => Attempt<EquationVerdict>): Way => {
    const effort = new Effort(evaluation, steps);
    return { effort, attempt: attempt(effort), start, most };
  };
  // The transform is that of call-by-value.
  // The image of dynamic binding is not in CPS, so full β would prove too much of it.
  const hasImages = !goesByName(program) && evaluation.program.calculus !== 'lambda_dynamic';
  const ways = [
    way(0, WORK.reduct, (effort) => byReduction(sides, evaluation, effort)),
    ...(hasImages ? [way(WORK.headStart / 4, WORK.images, (effort) => byImages(sides, evaluation, effort))] : []),
    way(WORK.headStart, WORK.search, (effort) => bySearch(sides, evaluation, effort, progress)),
  ];
  const undecided = (limit: LimitKind, when: string): EquationVerdict => {
    const proofs = hasImages ? 'no common reduct, no proof from the CPS images,' : 'no common reduct,';
    const message = `cannot decide${when}: found ${proofs} and no counterexample among ${count(progress.tried, 'candidate')}`;
    return { verdict: 'undecided', message, limit };
  };
  try {
    return inTurn(ways) ?? undecided('undecided', '');
  } catch (error) {
    if (!(error instanceof LimitReached) || error.limit === 'cancelled') throw error;
    return undecided(error.limit, ` (${error.message})`);
  }
}

/** Always goes on with the way that has done the least. */
function inTurn(all: readonly Way[]): EquationVerdict | undefined {
  const turnOf = ({ effort, start }: Way): number => start + effort.work;
  for (let ways = all; ways.length > 0;) {
    const way = ways.reduce((first, other) => (turnOf(other) < turnOf(first) ? other : first));
    const { done, value } = resume(way.attempt);
    if (value) return value;
    if (done || way.effort.work > way.most) ways = ways.filter((other) => other !== way);
  }
  return undefined;
}

/** A string or an integer that grows too large ends one attempt, and leaves the others. */
function resume<Result>(attempt: Attempt<Result>): IteratorResult<undefined, Result | undefined> {
  try {
    return attempt.next();
  } catch (error) {
    if (error instanceof LimitReached && error.limit === 'size') return { done: true, value: undefined };
    throw error;
  }
}

function* byReduction(sides: Pair<Term>, evaluation: Evaluation, effort: Effort): Attempt<EquationVerdict> {
  const joining = yield* commonReduct(sides, evaluation.program, effort);
  if (joining === 'joined') return { verdict: 'holds', reason: 'a common reduct' };
  if (!joining) return undefined;
  // The normal forms are enough, but programs that show the difference are worth a short search.
  const attempt = search(sides, evaluation.program, effort, { tried: 0 });
  const most = effort.work + WORK.afterNormalForms;
  let next = resume(attempt);
  while (!next.done && effort.work < most) next = resume(attempt);
  const forms = `the sides have different normal forms, ${bothShown(joining.apart, evaluation)}`;
  const evidence = next.value;
  return { verdict: 'fails', ...evidence, message: evidence ? `${forms}; ${evidence.message}` : forms };
}

function bothShown([left, right]: Pair<Node>, { printer }: Evaluation): string {
  const shown = [printer.brief(left, true, SHOWN_CHARACTERS), printer.brief(right, true, SHOWN_CHARACTERS)] as const;
  const parts = firstDifference(left, right);
  const hidden = parts && hiddenDifference(shown, parts, printer);
  return shown.join('  and  ') + (hidden ? `; ${hidden}` : '');
}

function* byImages(sides: Pair<Term>, { program }: Evaluation, effort: Effort): Attempt<EquationVerdict> {
  return (yield* equalImages(sides, program, effort)) && { verdict: 'holds', reason: 'equal CPS images' };
}

function* bySearch(
  sides: Pair<Term>,
  { program }: Evaluation,
  effort: Effort,
  progress: Progress,
): Attempt<EquationVerdict> {
  const evidence = yield* search(sides, program, effort, progress);
  return evidence && { verdict: 'fails', ...evidence, message: `the sides are not equal: ${evidence.message}` };
}

/** Why `reduce by cps: t ==> u` fails, if it does, in a calculus where different images do not show that. */
export function refuteExpectation(evaluation: Evaluation): Refutation | undefined {
  const { term, expected } = evaluation.program;
  const found = expected?.kind === 'term' ? decideEquation(term, expected.term, evaluation) : undefined;
  if (found?.verdict === 'undecided') throw new LimitReached(found.limit, found.message);
  return found?.verdict === 'fails' ? { mismatch: found.message, counterexample: found.counterexample } : undefined;
}
