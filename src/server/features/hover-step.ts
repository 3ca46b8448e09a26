/** The hover in a statement with steps. It shows no reduction and no answer, since they would give the steps away. */
import { MarkupKind } from 'vscode-languageserver';
import { capabilitiesOf } from '../../calculus/program/capabilities';
import type { Span, Statement } from '../../language';
import { CLIENT_COMMANDS } from '../protocol';
import { answerText } from '../reports/answer';
import { commandLink, paragraphs, plain } from '../reports/markdown';
import { stepDetails } from '../reports/step-details';
import { isError, judgedSteps } from '../reports/verdicts';
import type { OpenDocument } from '../workspace/documents';
import type { Services } from './feature';
import { paramsFor } from './lenses';
import { verdictsOn } from './step-verdicts';

export interface Described {
  readonly anchor: Span;
  readonly markdown: string;
}

export async function describeStep(
  services: Services,
  document: OpenDocument,
  statement: Statement,
  offset: number,
  signal: AbortSignal,
): Promise<Described | undefined> {
  const { client } = services;
  const answer = await verdictsOn(services, document, statement, signal);
  if (!answer || signal.aborted) return undefined;
  const html = client.ours && client.hoverFormat === MarkupKind.Markdown;

  if (offset < statement.keyword.end) {
    const program = html && client.hintsAt(document.uri) ? statement.program() : undefined;
    const links = (program ? capabilitiesOf(program).levels : []).map((level) =>
      commandLink(level, CLIENT_COMMANDS.trace, { ...paramsFor(statement, document), level }),
    );
    const stepping = links.length > 0 && `Step through the first term: ${links.join(' · ')}`;
    return { anchor: statement.keyword, markdown: paragraphs(plain(answerText(answer)), stepping) };
  }
  // In our extension the end of a step is where its mark is, which has a hover of its own.
  const step = judgedSteps(statement, answer).findLast(
    ({ start, end }) => start <= offset && offset < end + Number(!client.ours),
  );
  if (!step) return undefined;
  const explained =
    client.ours &&
    client.settings.live.enabled &&
    isError(step.verdict) &&
    step.at.start <= offset &&
    offset < step.at.end;
  const markdown = stepDetails(step, { html, explained });
  return markdown ? { anchor: explained ? step.at : step, markdown } : undefined;
}
