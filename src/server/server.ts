import {
  type Connection,
  type ConnectionOptions,
  DidChangeWatchedFilesNotification,
  Message,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import { version } from '../../package.json';
import { prepareForErrors } from '../language';
import { Client } from './client/client';
import { Commands } from './client/commands';
import { EditorDisk } from './client/editor-disk';
import type { Host } from './client/host';
import type { InitializationOptions } from './protocol';
import { Documents } from './workspace/documents';
import type { Feature, Services } from './features/feature';
import { codeActions } from './features/code-actions';
import { completion } from './features/completion';
import { diagnostics } from './features/diagnostics';
import { exporting } from './features/export';
import { formatting } from './features/formatting';
import { chart } from './features/chart';
import { graph } from './features/graph';
import { hover } from './features/hover';
import { inlineAnswers } from './features/inline-answers';
import { lenses } from './features/lenses';
import { moving } from './features/moves';
import { navigation } from './features/navigation';
import { renaming } from './features/rename';
import { run } from './features/run';
import { semanticTokens } from './features/semantic-tokens';
import { stepper } from './features/stepper';
import { traceToHere } from './features/trace-to-here';
import { symbols } from './features/symbols';
import { tests } from './features/tests';
import { trace } from './features/trace';
import { translations } from './features/translations';
import { writingOut } from './features/write-out';
import { Folders } from './workspace/folders';
import { Inbox } from './client/inbox';
import { Lifecycle } from './client/lifecycle';
import { LiveAnswers } from './execution/live-answers';
import type { Runners } from './execution/runners';

/** How often the imports of the open documents are looked at. */
const WATCH_MILLISECONDS = 500;

/** By this long after the first file's answers, the editor has had what it asks for on opening one. */
const IDLE_MILLISECONDS = 100;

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
  moving,
  symbols,
  run,
  stepper,
  chart,
  traceToHere,
  graph,
  trace,
  translations,
  exporting,
  writingOut,
  tests,
  formatting,
];

/** Serves one editor. The connection ends the thread when the editor says so, closes the input, or dies. */
export function serve(host: Host, runners: Runners, connect: (options: ConnectionOptions) => Connection): void {
  const lifecycle = new Lifecycle();
  let noticeDisk = (): void => undefined;
  const inbox = new Inbox(host.nextTurn, (message) => {
    // Here, so that no feature can answer from an import that has changed.
    if (Message.isRequest(message)) noticeDisk();
    return lifecycle.admit(message);
  });
  const connection = connect({ messageStrategy: inbox });
  lifecycle.listen(connection);

  connection.onInitialize((params) => {
    const { readsFiles }: InitializationOptions = params.initializationOptions ?? {};
    const disk = new EditorDisk(host.disk, readsFiles ? connection : undefined);
    const folders = new Folders(params, disk);
    const client = new Client(connection, params, disk, () => folders.roots);
    const commands = new Commands(connection, client);
    const documents = new Documents(connection, folders, disk, host);
    const live = new LiveAnswers(documents, client, runners, inbox, disk);
    const services: Services = { connection, client, commands, disk, folders, documents, host, inbox, live, runners };
    noticeDisk = (): void => {
      if (lifecycle.stage === 'serving') void client.guarded(undefined, () => documents.noticeDisk())();
    };
    // Unlike the system's watchers, looking also finds a renamed folder, a new link, and a file on a network disk.
    setInterval(noticeDisk, WATCH_MILLISECONDS);
    disk.onFetching((arrival) => client.background(inbox.holdDuring(() => arrival)));
    disk.onArrived(noticeDisk);
    const opened = live.onUpdated(({ complete }) => {
      if (!complete) return;
      opened.dispose();
      setTimeout(prepareForErrors, IDLE_MILLISECONDS);
    });
    host.onFault((error) => client.logFault(error));
    connection.onInitialized(() => {
      client.followSettings();
      watchFiles(services);
      if (client.capabilities.workspace?.workspaceFolders) folders.follow(connection, () => client.followFolders());
    });

    const capabilities: ServerCapabilities = {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    };
    for (const feature of FEATURES) {
      const added = feature(services);
      Object.assign(capabilities, added, { workspace: { ...capabilities.workspace, ...added.workspace } });
    }
    lifecycle.stage = 'serving';
    return { capabilities: { ...capabilities, ...commands.capabilities }, serverInfo: { name: 'lmu', version } };
  });
  connection.listen();
}

function watchFiles({ connection, client }: Services): void {
  if (!client.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
  const watchers = [{ globPattern: '**/*.lmu' }];
  client.background(connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }));
}
