/** What `lmu run --json` adds for a statement with steps, or an equation that fails. */
import type { Answer } from '../../../calculus/program/results';
import type { Analysis, Statement } from '../../../language';
import { partsOf, textOf } from '../statement-parts';
import { explanationOf, judgedSteps } from '../verdicts';
import { ARROWS } from './derivation';

/** The terms and arrows are there so that a grader can compare them with the sheet's. */
export function derivationFields(
  statement: Statement,
  answer: Answer,
  analysis: Analysis,
  lineAt: (offset: number) => number,
): object {
  if (!answer.derivation) return { counterexample: answer.counterexample };
  const { term, expectation } = partsOf(statement, analysis);
  const steps = judgedSteps(statement, answer).map(({ start, relation, body, verdict: step }) => ({
    line: lineAt(start),
    relation: ARROWS.ascii[relation],
    term: textOf(analysis, body),
    verdict: step.verdict,
    holds: step.verdict === 'undecided' ? undefined : step.verdict === 'holds',
    ...(step.verdict === 'holds'
      ? { [relation === 'step' ? 'rule' : 'reason']: step.reason }
      : { message: explanationOf(step), mistake: step.mistake, counterexample: step.counterexample }),
  }));
  const { mismatch, counterexample } = answer;
  return { term: textOf(analysis, term), steps, expected: expectation?.text, mismatch, counterexample };
}
