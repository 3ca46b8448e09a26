import type { Disposable, Uri } from 'vscode';
import { GraphSession } from '../../client/graph-session';
import { PANEL_COMMANDS } from '../../server/protocol';
import type { Server } from '../connection/server';
import { configuredNotation, registerStatementPanel } from '../panels/statement-panel';
import { showUntitled } from '../panels/untitled';

/** Graph: one panel with every way to reduce a statement. */
export function registerGraph(extension: Uri, server: Server): Disposable {
  return registerStatementPanel<GraphSession>(extension, server, {
    command: PANEL_COMMANDS.graph,
    page: 'graph',
    title: 'Reduction Graph',
    start(target, show, previous) {
      const notation = previous?.notation ?? configuredNotation();
      const session = new GraphSession(server.link, target, notation, previous?.merge ?? true, {
        show,
        export: (format, text) => void showUntitled(format === 'svg' ? 'xml' : 'plaintext', text),
      });
      session.refresh();
      return session;
    },
  });
}
