import type { Disposable, Uri } from 'vscode';
import { PANEL_COMMANDS } from '../../server/protocol';
import type { Server } from '../connection/server';
import { configuredNotation, registerStatementPanel } from '../panels/statement-panel';
import { GraphSession } from './session';

/** Graph: one panel with every way to reduce a statement. */
export function registerGraph(extension: Uri, server: Server): Disposable {
  return registerStatementPanel<GraphSession>(extension, server, {
    command: PANEL_COMMANDS.graph,
    page: 'graph',
    title: 'Reduction Graph',
    start(target, show, previous) {
      const notation = previous?.notation ?? configuredNotation();
      const session = new GraphSession(server, target, notation, previous?.merge ?? true, show);
      session.refresh();
      return session;
    },
  });
}
