import { commands, Disposable, type Uri } from 'vscode';
import { firstLook, StepperSession } from '../../client/stepper-session';
import { CLIENT_COMMANDS } from '../../server/protocol';
import { writeOut } from '../commands/derivations';
import type { Jobs } from '../connection/jobs';
import type { Server } from '../connection/server';
import { configuredNotation, registerStatementPanel } from '../panels/statement-panel';
import { exportTrace } from './export';
import { RedexHighlight } from './highlight';
import { traceToHere } from './trace-to-here';

/** Trace: one stepper panel, which turns to whichever statement was traced last. */
export function registerStepper(extension: Uri, server: Server, jobs: Jobs): Disposable {
  const highlight = new RedexHighlight(server);
  let latest: StepperSession | undefined;
  const panel = registerStatementPanel<StepperSession>(extension, server, {
    command: CLIENT_COMMANDS.trace,
    page: 'stepper',
    title: 'Stepper',
    start(target, show, previous) {
      const look = previous?.look ?? firstLook(configuredNotation());
      const session: StepperSession = new StepperSession(server.link, target, look, {
        show,
        highlight: (redex) => highlight.show(redex),
        export: () => void exportTrace(server, jobs, session),
        writeOut: () =>
          void writeOut(server, jobs, { ...session.target, notation: look.notation, choices: session.choices }),
      });
      return (latest = session);
    },
  });
  const toHere = commands.registerCommand('lmu.traceToHere', (file?: Uri) =>
    traceToHere(server, latest?.ended === false ? latest.target : undefined, file),
  );
  return Disposable.from(panel, toHere, highlight);
}
