import { type CancellationToken, type CodeActionContext, CodeActionKind } from 'vscode-languageserver';
import type { Answer } from '../../calculus/program/results';
import { recordingOf, type Statement } from '../../language';
import type { OpenDocument } from '../workspace/documents';
import type { Services } from './feature';
import { cancellable } from '../execution/runners';
import { hasSteps } from '../reports/statement-parts';
import type { Offer } from './code-actions-offer';
import { capabilitiesOf } from '../../calculus/program/capabilities';

/** Takes the statement's live answer, or else runs it within the live budget. */
export async function recordAnswer(
  { client, live, runners }: Services,
  document: OpenDocument,
  statement: Statement,
  context: CodeActionContext,
  mayRun: boolean,
  token: CancellationToken,
): Promise<Offer | undefined> {
  const { source, outdated } = document;
  if (hasSteps(statement, source)) return undefined;
  const known = live.of(document)?.answerOf(statement)?.answer;
  const { live: budget, notation } = client.settings;
  const recording = (known ? !known.holds : mayRun) && recordingOf(source.analysis, statement);
  if (!recording) return undefined;

  const run = async (signal: AbortSignal): Promise<Answer> => {
    const limits = { steps: budget.steps, milliseconds: budget.milliseconds };
    const program = statement.program() ?? recording.program;
    return (await runners.hover.run('answer', { program, notation }, { limits, signal })).response;
  };
  const answer = known ?? (await cancellable([token, outdated], run));
  const recordable = answer.status !== 'value' || capabilitiesOf(recording.program).recordsValue;
  const fix = recordable && !answer.holds && recording.fixFor(answer);
  if (!fix) return undefined;
  if (!recording.updates) return { fix, kind: CodeActionKind.RefactorRewrite };
  const diagnostics = context.diagnostics.filter(({ message }) => message === answer.mismatch);
  return { fix, kind: CodeActionKind.QuickFix, diagnostics };
}
