import {
  type CancellationToken,
  CodeActionKind,
  type CodeActionParams,
  CodeActionTriggerKind,
} from 'vscode-languageserver';
import type { Answer } from '../../calculus/program/results';
import { recordingOf } from '../../language';
import type { OpenDocument } from '../workspace/documents';
import type { Services } from './feature';
import { cancellable } from '../execution/runners';
import type { Offer } from './code-actions-offer';
import { capabilitiesOf } from '../../calculus/program/capabilities';

/** Takes the statement's live answer, or else runs it within the live budget. */
export async function recordAnswer(
  { client, live, runners }: Services,
  document: OpenDocument,
  { range, context }: CodeActionParams,
  token: CancellationToken,
): Promise<Offer | undefined> {
  const { source, outdated } = document;
  const { start } = source.spanOf(range);
  const statement = source.analysis.statementAt(start) ?? source.runnableOnLine(source.numberAt(start));
  if (!statement?.runnable) return undefined;
  const known = live.of(document)?.answerOf(statement)?.answer;
  const { live: budget, notation } = client.settings;
  // With live evaluation off, moving the cursor runs nothing.
  const mayRun = budget.enabled || context.triggerKind !== CodeActionTriggerKind.Automatic;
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
