import type { Readable, Writable } from 'node:stream';
import {
  createConnection,
  DidChangeWatchedFilesNotification,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import { version } from '../../package.json';
import { Client } from './client';
import { Documents } from './documents';
import type { Feature, Services } from './feature';
import { codeActions } from './features/code-actions';
import { completion } from './features/completion';
import { diagnostics } from './features/diagnostics';
import { exporting } from './features/export';
import { formatting } from './features/formatting';
import { graph } from './features/graph';
import { hover } from './features/hover';
import { inlineAnswers } from './features/inline-answers';
import { lenses } from './features/lenses';
import { navigation } from './features/navigation';
import { renaming } from './features/rename';
import { run } from './features/run';
import { semanticTokens } from './features/semantic-tokens';
import { stepper } from './features/stepper';
import { symbols } from './features/symbols';
import { tests } from './features/tests';
import { trace } from './features/trace';
import { translations } from './features/translations';
import { Folders } from './folders';
import { Inbox } from './inbox';
import { LiveAnswers } from './live/live-answers';
import { Runners } from './runners';

const FEATURES: readonly Feature[] = [
  diagnostics,
  inlineAnswers,
  hover,
  completion,
  codeActions,
  lenses,
  semanticTokens,
  navigation,
  renaming,
  symbols,
  run,
  stepper,
  graph,
  trace,
  translations,
  exporting,
  tests,
  formatting,
];

/** Serves one editor. The connection ends the thread when the editor says so, closes the input, or dies. */
export function serve(input: Readable, output: Writable): void {
  const runners = new Runners();
  runners.quick.warmUp();
  const inbox = new Inbox();
  const connection = createConnection(input, output, { messageStrategy: inbox });

  connection.onInitialize((params) => {
    const client = new Client(connection, params);
    const folders = new Folders(params);
    const documents = new Documents(connection, folders);
    const live = new LiveAnswers(documents, client, runners, inbox);
    const services: Services = { connection, client, documents, live, runners };
    process.on('uncaughtException', (error) => client.logFault(error));
    connection.onInitialized(() => {
      client.followSettings();
      watchFiles(services);
      if (client.capabilities.workspace?.workspaceFolders) folders.follow(connection);
    });

    const capabilities: ServerCapabilities = {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    };
    for (const feature of FEATURES) Object.assign(capabilities, feature(services));
    return { capabilities, serverInfo: { name: 'lmu', version } };
  });
  connection.listen();
}

function watchFiles({ connection, client }: Services): void {
  if (!client.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
  const watchers = [{ globPattern: '**/*.lmu' }];
  client.background(connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }));
}
