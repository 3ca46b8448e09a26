import { commands, Disposable, EventEmitter, languages, Uri, ViewColumn, window, workspace } from 'vscode';
import { CLIENT_COMMANDS, type TraceParams } from '../server/protocol';
import type { Jobs } from './jobs';
import type { Server } from './server';
import { describeTarget, targetOf } from './target';

const SCHEME = 'lmu-trace';

/** Trace: the server's report, in a read-only editor beside the source. */
export function registerTrace(server: Server, jobs: Jobs): Disposable {
  const reports = new Map<string, string>();
  const changed = new EventEmitter<Uri>();

  async function trace(params: TraceParams): Promise<void> {
    const place = describeTarget(params);
    const report = await jobs.run(`Tracing ${place}`, token => server.request('lmu/trace', params, token));
    if (!report) return;
    const uri = Uri.from({ scheme: SCHEME, path: `/Trace of ${place}`, query: params.uri });
    reports.set(uri.toString(), report.text);
    changed.fire(uri);
    const document = await languages.setTextDocumentLanguage(await workspace.openTextDocument(uri), 'lmu');
    await window.showTextDocument(document, { viewColumn: ViewColumn.Beside, preserveFocus: true });
  }

  return Disposable.from(
    changed,
    workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: changed.event,
      provideTextDocumentContent: uri => reports.get(uri.toString()) ?? '',
    }),
    // Setting a document's language also reports it as closed, though it stays open.
    workspace.onDidCloseTextDocument(document => document.isClosed && reports.delete(document.uri.toString())),
    commands.registerCommand(CLIENT_COMMANDS.trace, (argument?: TraceParams | Uri) => {
      const target = targetOf(server, argument);
      return target && trace(target);
    }),
  );
}
