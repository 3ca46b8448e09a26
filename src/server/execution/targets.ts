import type { Range } from 'vscode-languageserver';
import type { Program } from '../../calculus/program/program';
import type { Answer, LimitKind, Notation } from '../../calculus/program/results';
import type { Span, Statement, Subterm } from '../../language';
import type { Finished } from '../../runner/jobs';
import type { Runner, RunOptions } from '../../runner/runner';
import { hasSteps } from '../reports/statement-parts';
import { yieldsToBudget } from '../reports/verdicts';
import type { Source } from '../workspace/source';

/** Building and copying programs takes this thread's time, which requests get back between batches. */
const BATCH_SIZE = 128;

/** What a command acts on: a statement, or a closed part of one. */
export interface Target extends Span {
  readonly statement: Statement | undefined;
  readonly whole: boolean;
  /** Or why there is none. */
  readonly program: () => Program | string;
}

export function statementTarget(statement: Statement): Target {
  const program = (): Program | string => statement.program() ?? statement.blocked ?? 'it has an error';
  return { start: statement.start, end: statement.end, statement, whole: true, program };
}

export function subtermTarget(source: Source, { start, end, program }: Subterm): Target {
  return { start, end, statement: source.analysis.statementAt(start), whole: false, program: () => program };
}

export const HINTS_ARE_OFF = 'hints are off (lmu.derivations.hints)';

/** For a view of a run. With hints off there is none of a statement with steps, or of a part of one. */
export function programToShow({ statement, program }: Target, source: Source, hints: boolean): Program | string {
  return !hints && statement && hasSteps(statement, source.analysis) ? HINTS_ARE_OFF : program();
}

/** The meaning of a `RunParams` range. There is always a target, if only to say why nothing can run. */
export function targetsIn(source: Source, range: Range | undefined): Target[] {
  const span = range ? source.spanOf(range) : { start: 0, end: source.analysis.text.length };
  const refuse = (why: string): Target[] => [{ ...span, statement: undefined, whole: false, program: () => why }];
  const nothing = 'there is no eval, reduce or typeof statement here';

  if (range && span.start === span.end) {
    const holder = source.analysis.statementAt(span.start);
    const statement = holder?.runnable ? holder : source.runnableOnLine(source.numberAt(span.start));
    return statement ? [statementTarget(statement)] : refuse(nothing);
  }
  const touched = source.runnable.filter(({ start, end }) => start < span.end && span.start < end);
  if (touched.some(({ keyword }) => span.start < keyword.end)) return touched.map(statementTarget);
  if (!range) return refuse(nothing);
  const subterm = source.analysis.subtermIn(span);
  return 'refusal' in subterm ? refuse(subterm.refusal) : [subtermTarget(source, subterm)];
}

/** Reports the answer of each statement that can run, in order. */
export async function answerEach(
  runner: Runner,
  statements: readonly Statement[],
  options: RunOptions & { readonly notation: Notation; readonly hints: boolean },
  report: (statement: Statement, job: Finished<'answer'>) => void,
): Promise<void> {
  for (let next = 0; next < statements.length && !options.signal?.aborted; next += BATCH_SIZE) {
    const jobs = statements.slice(next, next + BATCH_SIZE).flatMap((statement) => {
      const program = statement.program();
      return program ? [{ statement, request: { program, notation: options.notation, hints: options.hints } }] : [];
    });
    await runner.runEach(
      'answer',
      jobs.map((job) => job.request),
      options,
      (finished, index) => {
        const job = jobs[index];
        if (job) report(job.statement, finished);
      },
    );
  }
}

/** The statement's own, and those of its undecided steps. */
export function limitsReached(answer: Answer): LimitKind[] {
  const ofSteps = (answer.derivation ?? []).flatMap((step) => (step.verdict === 'undecided' && step.limit) || []);
  return answer.status === 'limit' ? [answer.limit, ...ofSteps] : ofSteps;
}

export function wasStopped(answer: Answer): boolean {
  return limitsReached(answer).includes('cancelled');
}

/** Whether more steps or more time might give an answer. */
export function wantsMore(answer: Answer): boolean {
  return limitsReached(answer).some(yieldsToBudget);
}
