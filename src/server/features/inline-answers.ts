import { type InlayHint, type InlayHintParams, type Range, type ServerCapabilities } from 'vscode-languageserver';
import type { Span, Statement } from '../../language';
import type { Services } from './feature';
import type { Answered, LiveDocument } from '../execution/live-document';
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

/** After an edit of a long file, the answers of so many statements on each side come first, and the rest a little later. */
const NEAR_EDIT = { longFrom: 1000, statements: 100, milliseconds: 100 };

/** Each statement's answer: as `lmu/answers` for our extension, as inlay hints for other clients. */
export function inlineAnswers(services: Services): ServerCapabilities {
  const { client, live } = services;
  if (!client.ours) return inlayHints(services);
  const send = (answers: LiveDocument, statements?: readonly Statement[]): void => {
    const { document } = answers;
    const shown = answers
      .answered(statements)
      .flatMap((answered) => inlineAnswersOf(answered, document, { ours: true }));
    const { uri, version } = document;
    const complete = answers.complete && !statements;
    client.notify('lmu/answers', { uri, version, answers: shown, complete, unfinished: unfinishedIn(document) });
  };
  /** For each long document: the version whose answers were last sent in full, and the one that is waiting for that. */
  const reports = new WeakMap<LiveDocument, { full: number; waiting?: number }>();
  live.onUpdated((answers) => {
    const { document } = answers;
    const { version, source } = document;
    const report = reports.get(answers) ?? { full: version };
    reports.set(answers, report);
    if (source.runnable.length <= NEAR_EDIT.longFrom || report.full === version) return send(answers);
    send(answers, nearEdit(document));
    if (report.waiting === version) return;
    report.waiting = version;
    setTimeout(() => {
      if (live.of(document) !== answers || document.version !== version) return;
      report.full = version;
      send(answers);
    }, NEAR_EDIT.milliseconds);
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

function nearEdit({ source: { runnable }, editedAt }: OpenDocument): readonly Statement[] {
  const index = runnable.findLastIndex(({ start }) => start <= editedAt);
  return runnable.slice(Math.max(0, index - NEAR_EDIT.statements), index + NEAR_EDIT.statements);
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
