import { commands, type ExtensionContext } from 'vscode';
import { CLIENT_COMMANDS, PANEL_COMMANDS } from '../server/protocol';
import { showAnswers } from './answers/answers';
import { registerDerivations } from './commands/derivations';
import { openExample } from './commands/examples';
import { registerGraph } from './graph/graph';
import { Jobs } from './connection/jobs';
import { registerConversions } from './commands/notation';
import { provideLibrary } from './commands/library';
import { registerRun } from './commands/run';
import { Server } from './connection/server';
import { registerStepper } from './stepper/stepper';
import { registerTests } from './tests/controller';
import { registerTranslations } from './commands/translations';

let server: Server | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const started = (server = new Server(context, [...Object.values(CLIENT_COMMANDS), PANEL_COMMANDS.strategies]));
  const jobs = new Jobs();
  context.subscriptions.push(
    showAnswers(started),
    provideLibrary(started),
    registerConversions(started),
    registerRun(started, jobs),
    registerDerivations(started, jobs),
    registerTests(started),
    registerTranslations(started),
    registerGraph(context.extensionUri, started),
    registerStepper(context.extensionUri, started, jobs),
    commands.registerCommand('lmu.stop', () => jobs.cancelAll()),
    commands.registerCommand('lmu.restart', () => {
      jobs.cancelAll();
      return started.restart();
    }),
    commands.registerCommand('lmu.openExamples', () => openExample(context.extensionUri)),
  );
  await started.start();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
