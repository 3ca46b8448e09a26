import { commands, Disposable, type Uri } from 'vscode';
import { CLIENT_COMMANDS } from '../../server/protocol';
import { writeOut } from '../commands/derivations';
import type { Jobs } from '../connection/jobs';
import type { Server } from '../connection/server';
import { configuredNotation, registerStatementPanel } from '../panels/statement-panel';
import { ChartRequests } from './chart';
import { exportTrace } from './export';
import { RedexHighlight } from './highlight';
import { Session } from './session';
import { traceToHere } from './trace-to-here';

/** Until the page has measured itself. */
const FIRST_WIDTH = 60;

/** Trace: one stepper panel, which turns to whichever statement was traced last. */
export function registerStepper(extension: Uri, server: Server, jobs: Jobs): Disposable {
  const highlight = new RedexHighlight(server);
  const charts = new ChartRequests(server);
  let latest: Session | undefined;
  const panel = registerStatementPanel<Session>(extension, server, {
    command: CLIENT_COMMANDS.trace,
    page: 'stepper',
    title: 'Stepper',
    start(target, show, previous) {
      const look = previous?.look ?? { notation: configuredNotation(), width: FIRST_WIDTH, hidden: [] };
      const session: Session = new Session(server, target, look, {
        show,
        highlight: (redex) => highlight.show(redex),
        export: () => void exportTrace(server, jobs, session),
        writeOut: () =>
          void writeOut(server, jobs, { ...session.target, notation: look.notation, choices: session.choices }),
        chart: () => void charts.ask({ ...session.target, notation: look.notation }, show),
      });
      session.ask(target.watch ? { to: 'redex', direction: 1, first: true } : { to: 'step', step: target.step ?? 0 });
      return (latest = session);
    },
  });
  const toHere = commands.registerCommand('lmu.traceToHere', (file?: Uri) =>
    traceToHere(server, latest?.ended === false ? latest.target : undefined, file),
  );
  return Disposable.from(panel, toHere, highlight);
}
