import {
  type CancellationToken,
  type CodeLens,
  type CodeLensParams,
  CodeLensRefreshRequest,
  type ExecuteCommandParams,
  MessageType,
  Range,
  type ServerCapabilities,
  ShowMessageNotification,
} from 'vscode-languageserver';
import type { Span } from '../../language';
import type { OpenDocument } from '../workspace/documents';
import type { Services } from './feature';
import { CLIENT_COMMANDS, PANEL_COMMANDS, type RunParams, type TraceParams } from '../protocol';
import { shorten } from '../reports/answer';
import { hasSteps } from '../reports/statement-parts';
import { cancellable } from '../execution/runners';
import type { Lines } from '../workspace/lines';
import { runTargets } from './run';
import { traceReport } from './trace';
import { capabilitiesOf, isVerb } from '../../calculus/program/capabilities';

/** A message has room for less than a document. */
const IN_A_MESSAGE = { characters: 10_000, steps: { first: 30, last: 10 } };

/** Enough of a document to name a place in it. */
export interface Placed {
  readonly uri: string;
  readonly source: Lines;
}

/** The argument with which a command acts on the statement that starts here. */
export function paramsFor({ start }: Span, { uri, source }: Placed): TraceParams {
  return { uri, range: source.rangeOf({ start, end: start }) };
}

/** Run, Trace and Graph above each statement, and Run all above the file. */
export function lenses(services: Services): ServerCapabilities {
  const { connection, client, documents } = services;
  connection.onCodeLens(
    client.guarded([], ({ textDocument }: CodeLensParams) => {
      const document = documents.get(textDocument.uri);
      return document ? lensesOf(document, client.ours, client.hintsAt(document.uri)) : [];
    }),
  );
  if (client.capabilities.workspace?.codeLens?.refreshSupport)
    client.onSettingsChanged(() => client.background(connection.sendRequest(CodeLensRefreshRequest.type)));
  for (const name of client.ours ? [] : Object.values(CLIENT_COMMANDS)) {
    services.commands.add(name, (params, token) => execute(services, params, token));
  }
  return { codeLensProvider: {} };
}

function lensesOf(document: OpenDocument, panels: boolean, hints: boolean): CodeLens[] {
  const { uri, source } = document;
  const lens = (range: Range, title: string, command: string, params: RunParams): CodeLens => ({
    range,
    command: { title, command, arguments: [params] },
  });
  const each = source.runnable.flatMap((statement) => {
    const range = source.rangeOf(statement.keyword);
    const params = paramsFor(statement, document);
    const { kind, by } = statement;
    const can =
      isVerb(kind) && (hints || !hasSteps(statement, source)) ? capabilitiesOf({ verb: kind, by }) : undefined;
    const graph = panels && can?.graph ? [lens(range, 'Graph', PANEL_COMMANDS.graph, params)] : [];
    const trace = can?.levels.length ? [lens(range, 'Trace', CLIENT_COMMANDS.trace, params)] : [];
    return [lens(range, 'Run', CLIENT_COMMANDS.run, params), ...trace, ...graph];
  });
  return each.length === 0 ? [] : [lens(Range.create(0, 0, 0, 0), 'Run all', CLIENT_COMMANDS.runAll, { uri }), ...each];
}

/** For clients that lack our commands: the report is shown as a message, and is also the result. */
async function execute(
  services: Services,
  { command, arguments: [params] = [] }: ExecuteCommandParams,
  token: CancellationToken,
): Promise<string | null> {
  if (typeof params?.uri !== 'string') return null;
  const { connection } = services;
  const tracing = command === CLIENT_COMMANDS.trace;
  const progress = await connection.window.createWorkDoneProgress();
  progress.begin(tracing ? 'Tracing' : 'Running', undefined, undefined, true);
  const reports: string[] = [];
  try {
    await cancellable([token, progress.token], async (signal) => {
      if (tracing) reports.push(await traceReport(services, params, signal, IN_A_MESSAGE.steps));
      else await runTargets(services, params, signal, (text) => reports.push(text));
    });
  } finally {
    progress.done();
  }
  const report = reports.join('\n');
  const message = shorten(report, IN_A_MESSAGE.characters);
  if (message) await connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message });
  return report;
}
