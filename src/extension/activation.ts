import { commands, type ExtensionContext } from 'vscode';
import { CLIENT_COMMANDS, LIBRARY_SCHEME, PANEL_COMMANDS } from '../server/protocol';
import { showAnswers } from './answers/answers';
import { registerDerivations } from './commands/derivations';
import { openExample } from './commands/examples';
import { registerGraph } from './graph/graph';
import { Jobs } from './connection/jobs';
import { registerConversions } from './commands/notation';
import { provideLibrary } from './commands/library';
import { registerRun } from './commands/run';
import { serveFiles } from './connection/files';
import { type Launch, SCHEMES, Server } from './connection/server';
import { registerStepper } from './stepper/stepper';
import { registerTests } from './tests/controller';
import { registerTranslations } from './commands/translations';

let server: Server | undefined;

/** All but the way to start the server is the same on the desktop and in a browser. */
export async function activateWith(
  context: ExtensionContext,
  launch: Launch,
  { hasDisk }: { readonly hasDisk: boolean },
): Promise<void> {
  const started = (server = new Server(launch, [...Object.values(CLIENT_COMMANDS), PANEL_COMMANDS.strategies]));
  // The menus and keys of package.json ask for these.
  void commands.executeCommand('setContext', 'lmu.schemes', SCHEMES);
  void commands.executeCommand('setContext', 'lmu.readableSchemes', [...SCHEMES, LIBRARY_SCHEME]);
  const jobs = new Jobs();
  context.subscriptions.push(
    serveFiles(started, hasDisk),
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
    commands.registerCommand('lmu.openExamples', () => openExample()),
  );
  await started.start();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
