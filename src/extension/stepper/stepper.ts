import { commands, Disposable, workspace, type Uri, type WebviewPanel } from 'vscode';
import { CLIENT_COMMANDS, type Notation, type TraceParams } from '../../server/protocol';
import type { FromStepperPage } from '../../server/protocol-stepper';
import type { Jobs } from '../jobs';
import { openPanel } from '../panel';
import { isServed, type Server } from '../server';
import { targetOf } from '../target';
import { exportTrace } from './export';
import { RedexHighlight } from './highlight';
import { Session } from './session';

/** Until the page has measured itself. */
const FIRST_WIDTH = 60;

/** Trace: one stepper panel, which turns to whichever statement was traced last. */
export function registerStepper(extension: Uri, server: Server, jobs: Jobs): Disposable {
  const highlight = new RedexHighlight(server);
  let panel: WebviewPanel | undefined;
  let session: Session | undefined;

  function createPanel(): WebviewPanel {
    const created = openPanel(extension, 'stepper', 'Stepper');
    created.webview.onDidReceiveMessage((message: FromStepperPage) => {
      if (message.to !== 'export') session?.ask(message);
      else if (session) void exportTrace(server, jobs, session);
    });
    created.onDidDispose(() => {
      session?.end();
      panel = session = undefined;
      highlight.show(undefined);
    });
    return created;
  }

  function open(target: TraceParams): void {
    panel?.reveal();
    const { webview } = (panel ??= createPanel());
    const notation = workspace.getConfiguration('lmu').get<Notation>('notation') === 'unicode' ? 'unicode' : 'ascii';
    session?.end();
    session = new Session(server, target, session?.look ?? { notation, width: FIRST_WIDTH }, (state) => {
      highlight.show(state.redex);
      void webview.postMessage(state);
    });
    session.ask({ to: 'step', step: target.step ?? 0 });
  }

  return Disposable.from(
    highlight,
    new Disposable(() => panel?.dispose()),
    workspace.onDidChangeTextDocument((event) => {
      if (!session || !isServed(event.document) || event.contentChanges.length === 0) return;
      highlight.show(undefined);
      session.edited(event);
    }),
    // An imported file changed on disk, or the server started again.
    server.onAnalysed((uri) => uri === session?.target.uri && session.ask({ to: 'stay' })),
    commands.registerCommand(CLIENT_COMMANDS.trace, (argument?: TraceParams | Uri) => {
      const target = targetOf(server, argument);
      if (target) open(target);
    }),
  );
}
