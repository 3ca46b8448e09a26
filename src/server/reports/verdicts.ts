/** The verdicts on the steps of a derivation, each with its place in the document. */
import { count } from '../../calculus/program/budget';
import type { Extent, WrittenStep } from '../../calculus/program/program';
import type { Answer, LimitKind, StepVerdict } from '../../calculus/program/results';
import type { Span, Statement } from '../../language';

export const SIGNS = { holds: '✓', fails: '✗', open: '?', undecided: '…' } as const;

/** Offsets count from the start of the document. */
export interface JudgedStep extends Span {
  readonly relation: WrittenStep['relation'];
  /** Its term, or the `?`. */
  readonly body: Span;
  /** What is wrong, or else the whole step. */
  readonly at: Span;
  readonly verdict: StepVerdict;
}

export function inDocument<Part extends Extent>({ start }: Span, part: Part): Part {
  return { ...part, start: start + part.start, end: start + part.end };
}

export function judgedSteps(statement: Statement, { derivation }: Answer): JudgedStep[] {
  const written = (derivation && statement.program()?.derivation) ?? [];
  return written.flatMap(({ relation, whole, body }, index) => {
    const verdict = derivation?.[index];
    if (!verdict) return [];
    const at = inDocument(statement, verdict.verdict === 'holds' ? whole : verdict.at);
    return { ...inDocument(statement, whole), relation, body: inDocument(statement, body), at, verdict };
  });
}

/** Why a step holds, or all that may be said of why it does not. */
export function explanationOf(step: StepVerdict): string {
  return step.verdict === 'holds' ? step.reason : (step.help?.message ?? step.message);
}

export function isError({ verdict }: StepVerdict): boolean {
  return verdict === 'fails' || verdict === 'open';
}

/** Whether more steps or more time might get past this limit. */
export function yieldsToBudget(limit: LimitKind | undefined): boolean {
  return limit === 'steps' || limit === 'time';
}

export function stepWantsMore(step: StepVerdict): boolean {
  return step.verdict === 'undecided' && yieldsToBudget(step.limit);
}

/** The verdict on a whole derivation, as in `✓ every step holds` or `✗ 4 steps: 1 wrong, 2 to fill in`. */
export function summaryOf(answer: Answer, steps: readonly StepVerdict[]): string {
  const all = count(steps.length, 'step');
  if (answer.holds) return `${SIGNS.holds} every step holds`;
  const amount = (kind: StepVerdict['verdict']): number => steps.filter(({ verdict }) => verdict === kind).length;
  const [wrong, open, undecided] = [amount('fails'), amount('open'), amount('undecided')];
  const faults = [
    wrong > 0 && `${wrong} wrong`,
    open > 0 && `${open} to fill in`,
    undecided > 0 && `${undecided} undecided`,
    answer.mismatch !== undefined && 'the ==> does not hold',
  ].filter(Boolean);
  return `${SIGNS[overallVerdict(answer)]} ${all}: ${faults.join(', ') || 'the ==> is undecided'}`;
}

/** The worst of its parts. */
export function overallVerdict({ holds, mismatch, derivation = [] }: Answer): StepVerdict['verdict'] {
  const has = (kind: StepVerdict['verdict']): boolean => derivation.some(({ verdict }) => verdict === kind);
  if (holds) return 'holds';
  if (has('fails') || mismatch !== undefined) return 'fails';
  return has('open') ? 'open' : 'undecided';
}
