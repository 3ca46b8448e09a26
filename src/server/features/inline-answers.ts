import { type InlayHint, type InlayHintParams, type Range, type ServerCapabilities } from 'vscode-languageserver';
import type { Span, Statement } from '../../language';
import type { Services } from './feature';
import type { Answered } from '../execution/live-document';
import { markup } from '../client/negotiation';
import { CLIENT_COMMANDS, type InlineAnswer } from '../protocol';
import { answerLabel, verdictOf } from '../reports/answer';
import { answerDetails, commandLink, paragraphs } from '../reports/markdown';
import { hasSteps } from '../reports/statement-parts';
import type { OpenDocument } from '../workspace/documents';
import { paramsFor, type Placed } from './lenses';
import { stepMarks } from './step-marks';

/** How long a request for hints waits for statements that still run. A client that cannot refresh asks only once. */
const HINT_WAIT_MILLISECONDS = { withRefresh: 100, without: 2000 };

/** Each statement's answer: as `lmu/answers` for our extension, as inlay hints for other clients. */
export function inlineAnswers(services: Services): ServerCapabilities {
  const { client, live } = services;
  if (!client.ours) return inlayHints(services);
  live.onUpdated((answers) => {
    const { document, complete } = answers;
    const shown = answers.answered().flatMap((answered) => inlineAnswersOf(answered, document, { ours: true }));
    const { uri, version } = document;
    client.notify('lmu/answers', { uri, version, answers: shown, complete, unfinished: unfinishedIn(document) });
  });
  live.onBegun(({ document: { uri, version }, lines, answered }) => {
    const answers = answered.flatMap((each) => inlineAnswersOf(each, { uri, source: lines }, { ours: true }));
    client.notify('lmu/answers', { uri, version, answers, complete: false });
  });
  // The extension draws the answers itself, and must never show them twice.
  services.connection.languages.inlayHint.on(() => []);
  return {};
}

function inlayHints({ connection, client, documents, live }: Services): ServerCapabilities {
  const refreshes = client.capabilities.workspace?.inlayHint?.refreshSupport;
  if (refreshes) live.onUpdated(() => client.background(connection.languages.inlayHint.refresh()));

  connection.languages.inlayHint.on(client.guarded([], hintsIn));
  return { inlayHintProvider: true };

  async function hintsIn({ textDocument, range }: InlayHintParams): Promise<InlayHint[]> {
    const document = documents.get(textDocument.uri);
    if (!document) return [];
    const inRange = ({ start, end }: Span): boolean =>
      document.source.numberAt(start) - 1 <= range.end.line && range.start.line <= document.source.numberAt(end) - 1;
    const wanted = (): Statement[] => document.source.runnable.filter(inRange);
    await live.settled(document, wanted, HINT_WAIT_MILLISECONDS[refreshes ? 'withRefresh' : 'without']);
    const { source } = document;
    return (live.of(document)?.answered(wanted()) ?? [])
      .flatMap((answered) => inlineAnswersOf(answered, document, { ours: false }))
      .filter(({ range: { end } }) => range.start.line <= end.line && end.line <= range.end.line)
      .map(({ range: { end }, label, details }) => {
        const position = source.rangeOf(source.lineSpan(end.line + 1)).end;
        return { position, label, paddingLeft: true, tooltip: markup(details, client.hoverFormat) };
      });
  }
}

/** The derivation that is being typed, if it has an error just now. */
function unfinishedIn({ source, editedAt }: OpenDocument): Range | undefined {
  const edited = source.analysis.statements.findLast(({ start }) => start <= editedAt);
  const isUnfinished = edited?.runnable && edited.blocked !== undefined && hasSteps(edited, source.analysis);
  return isUnfinished ? source.rangeOf(edited) : undefined;
}

function inlineAnswersOf(answered: Answered, document: Placed, { ours }: { readonly ours: boolean }): InlineAnswer[] {
  const { statement, answer, offersRun } = answered;
  const run = offersRun && ours ? commandLink('Run', CLIENT_COMMANDS.run, paramsFor(statement, document)) : 'Run';
  const more = `The budget while you type is small. ${run} allows more.`;
  if (answer.derivation) return stepMarks(answered, { lines: document.source, html: ours, more });
  return [
    {
      range: document.source.rangeOf(statement),
      status: answer.status,
      holds: verdictOf(answer),
      label: answerLabel(answer) + (offersRun ? '; Run allows more' : ''),
      details: paragraphs(answerDetails(answer), offersRun && more),
    },
  ];
}
