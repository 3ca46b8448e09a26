import { commands, Disposable, workspace, type Uri, type WebviewPanel } from 'vscode';
import type { PanelSession } from '../../client/link';
import type { Notation, TraceParams } from '../../server/protocol';
import { openPanel } from './panel';
import { isServed, type Server } from '../connection/server';
import { targetOf } from '../connection/target';

interface PanelKind<Session> {
  readonly command: string;
  readonly page: string;
  readonly title: string;
  readonly start: (target: TraceParams, post: (state: unknown) => void, previous: Session | undefined) => Session;
}

export function configuredNotation(): Notation {
  return workspace.getConfiguration('lmu').get<Notation>('notation') === 'unicode' ? 'unicode' : 'ascii';
}

/** A command with one panel, which turns to the statement that the command was last given. */
export function registerStatementPanel<Session extends PanelSession<never>>(
  extension: Uri,
  server: Server,
  { command, page, title, start }: PanelKind<Session>,
): Disposable {
  let panel: WebviewPanel | undefined;
  let current: { readonly uri: string; readonly session: Session } | undefined;

  function createPanel(): WebviewPanel {
    const created = openPanel(extension, page, title);
    created.webview.onDidReceiveMessage((message) => current?.session.hear(message as never));
    created.onDidDispose(() => {
      current?.session.end();
      panel = current = undefined;
    });
    return created;
  }

  function open(target: TraceParams): void {
    panel?.reveal();
    const { webview } = (panel ??= createPanel());
    current?.session.end();
    current = { uri: target.uri, session: start(target, (state) => void webview.postMessage(state), current?.session) };
  }

  return Disposable.from(
    new Disposable(() => panel?.dispose()),
    workspace.onDidChangeTextDocument(({ document, contentChanges: changes }) => {
      if (isServed(document) && changes.length > 0) current?.session.edited({ uri: document.uri.toString(), changes });
    }),
    // An imported file changed on disk, or the server started again.
    server.onAnalysed((uri) => uri === current?.uri && current.session.refresh()),
    commands.registerCommand(command, (argument?: TraceParams | Uri) => {
      const target = targetOf(server, argument);
      if (target) open(target);
    }),
  );
}
