/** The fixes of a wrong step or a `?`, and the programs of a counterexample. */
import { CodeActionKind, type Diagnostic } from 'vscode-languageserver';
import { goesByName } from '../../calculus/program/program';
import type { Answer, Counterexample } from '../../calculus/program/results';
import type { Analysis, Fix, Problem, Span, Statement } from '../../language';
import { endOfLastLine, withLineBreaksOf } from '../reports/statement-parts';
import { explanationOf, inDocument, type JudgedStep, judgedSteps } from '../reports/verdicts';
import type { Source } from '../workspace/source';
import { type Offer, offersFor } from './code-actions-offer';

/** For the steps on the lines of the span. On any other line of the statement, only its first counterexample. */
export function stepFixes(
  statement: Statement,
  answer: Answer,
  source: Source,
  span: Span,
  shown: readonly Diagnostic[],
): Offer[] {
  const steps = judgedSteps(statement, answer);
  const lines = {
    start: source.lineSpan(source.numberAt(span.start)).start,
    end: source.lineSpan(source.numberAt(span.end)).end,
  };
  const touching = ({ start, end }: Span): JudgedStep[] =>
    steps.filter((step) => step.verdict.verdict !== 'holds' && step.start <= end && start <= step.end);
  const chosen = touching(span).length > 0 ? touching(span) : touching(lines);
  const offers = chosen.flatMap(({ at, verdict }) => {
    if (verdict.verdict === 'holds') return [];
    const fixes: Fix[] = (verdict.help?.corrections ?? []).map(({ title, edits }) => ({
      title,
      edits: edits.map((edit) =>
        inDocument(statement, { ...edit, text: withLineBreaksOf(source.analysis, edit.text) }),
      ),
    }));
    if (verdict.counterexample) fixes.push(insertion(verdict.counterexample, statement, source.analysis));
    const problem: Problem = { ...at, severity: 'error', message: explanationOf(verdict), fixes };
    return offersFor(problem, source, shown);
  });
  if (chosen.length > 0 || !answer.counterexample) return offers;
  return [{ fix: insertion(answer.counterexample, statement, source.analysis), kind: CodeActionKind.QuickFix }];
}

function insertion(programs: Counterexample, statement: Statement, analysis: Analysis): Fix {
  const verb = goesByName({ by: statement.by ?? 'value' }) ? 'eval by name:' : 'eval';
  const at = endOfLastLine(statement, analysis);
  const text = withLineBreaksOf(analysis, programs.map((program) => `\n${verb} ${program}`).join(''));
  return { title: 'Insert the counterexample as two evals', edits: [{ start: at, end: at, text }] };
}
