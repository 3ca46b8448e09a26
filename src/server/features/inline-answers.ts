import { type InlayHint, type InlayHintParams, type ServerCapabilities } from 'vscode-languageserver';
import type { Span, Statement } from '../../language';
import type { Services } from './feature';
import type { Answered } from '../execution/live-document';
import { markup } from '../client/negotiation';
import { CLIENT_COMMANDS, type AnswersParams, type InlineAnswer } from '../protocol';
import { answerLabel, verdictOf } from '../reports/answer';
import { answerDetails, commandLink, paragraphs } from '../reports/markdown';
import { paramsFor, type Placed } from './lenses';

/** How long a request for hints waits for statements that still run. A client that cannot refresh asks only once. */
const HINT_WAIT_MILLISECONDS = { withRefresh: 100, without: 2000 };

/** Each statement's answer: as `lmu/answers` for our extension, as inlay hints for other clients. */
export function inlineAnswers(services: Services): ServerCapabilities {
  const { client, live } = services;
  if (!client.ours) return inlayHints(services);
  live.onUpdated((answers) => {
    const { document, complete } = answers;
    const shown = answers.answered().map((answered) => inlineAnswer(answered, document, { links: true }));
    client.notify('lmu/answers', { uri: document.uri, version: document.version, answers: shown, complete });
  });
  live.showBeginning = ({ document: { uri, version }, lines, answered }): Promise<void> => {
    const answers = answered.map((each) => inlineAnswer(each, { uri, source: lines }, { links: true }));
    const params: AnswersParams = { uri, version, answers, complete: false };
    return services.connection.sendNotification('lmu/answers', params);
  };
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
    const inRange = ({ end }: Span): boolean => {
      const line = document.source.numberAt(end) - 1;
      return range.start.line <= line && line <= range.end.line;
    };
    const wanted = (): Statement[] => document.source.runnable.filter(inRange);
    await live.settled(document, wanted, HINT_WAIT_MILLISECONDS[refreshes ? 'withRefresh' : 'without']);
    return (live.of(document)?.answered() ?? []).flatMap((answered) => {
      const { source } = document;
      if (!inRange(answered.statement)) return [];
      const line = source.numberAt(answered.statement.end);
      const { label, details } = inlineAnswer(answered, document, { links: false });
      const position = source.rangeOf(source.lineSpan(line)).end;
      return [{ position, label, paddingLeft: true, tooltip: markup(details, client.hoverFormat) }];
    });
  }
}

function inlineAnswer(
  { statement, answer, offersRun }: Answered,
  document: Placed,
  { links }: { readonly links: boolean },
): InlineAnswer {
  const run = offersRun && links ? commandLink('Run', CLIENT_COMMANDS.run, paramsFor(statement, document)) : 'Run';
  return {
    range: document.source.rangeOf(statement),
    status: answer.status,
    holds: verdictOf(answer),
    label: answerLabel(answer) + (offersRun ? '; Run allows more' : ''),
    details: paragraphs(answerDetails(answer), offersRun && `The budget while you type is small. ${run} allows more.`),
  };
}
