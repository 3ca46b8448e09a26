import type { Answer } from '../../calculus/program/results';
import type { Statement } from '../../language';
import type { OpenDocument } from '../workspace/documents';
import type { Services } from './feature';

/** The live answer of a statement with steps or an equation, or else one within the live budget. */
export async function verdictsOn(
  { client, live, runners }: Services,
  document: OpenDocument,
  statement: Statement,
  signal: AbortSignal,
): Promise<Answer | undefined> {
  const known = live.of(document)?.answerOf(statement);
  const program = known ? undefined : statement.program();
  if (!program) return known?.answer;
  const { live: budget, notation } = client.settings;
  const request = { program, notation, hints: client.hintsAt(document.uri) };
  const limits = { steps: budget.steps, milliseconds: budget.milliseconds };
  return (await runners.hover.run('answer', request, { limits, signal })).response;
}
