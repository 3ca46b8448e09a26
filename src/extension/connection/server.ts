import { CancellationTokenSource, languages, Position, workspace } from 'vscode';
import type { CancellationToken, Disposable, Range, TextDocument, Uri } from 'vscode';
import { type BaseLanguageClient, type LanguageClientOptions, State } from 'vscode-languageclient';
import type { OpenText, ServerLink } from '../../client/link';
import { LIBRARY_SCHEME } from '../../server/protocol';
import type { InitializationOptions, Notifications, Requests, Settings, TraceParams } from '../../server/protocol';
import type { ClientRequests, FilesChangedParams } from '../../server/protocol/files';

/** Of the user's own files. Others, such as a diff's old side, are not evaluated. */
export const SCHEMES: readonly string[] = [
  ...new Set([
    ...['file', 'untitled', 'vscode-remote', 'vscode-vfs', 'tmp'],
    ...(workspace.workspaceFolders ?? []).map(({ uri }) => uri.scheme),
  ]),
];

const DOCUMENTS = [...SCHEMES, LIBRARY_SCHEME].map((scheme) => ({ scheme, language: 'lmu' }));

/** Makes the client, which starts the server in the way of its host. */
export type Launch = (id: string, name: string, options: LanguageClientOptions) => BaseLanguageClient;

export function isServed(document: TextDocument): boolean {
  return languages.match(DOCUMENTS, document) > 0;
}

/** The language server, and its own messages with their types. */
export class Server {
  private readonly client: BaseLanguageClient;
  private restarting?: Promise<void>;

  /** Links in the server's hovers may run `linkedCommands` and no others. */
  constructor(launch: Launch, linkedCommands: readonly string[]) {
    this.client = launch('lmu', 'lmu server', {
      documentSelector: DOCUMENTS,
      initializationOptions: (): InitializationOptions => ({
        lmuClient: true,
        readsFiles: true,
        settings: workspace.getConfiguration().get<Settings>('lmu'),
      }),
      synchronize: { configurationSection: 'lmu' },
      markdown: { isTrusted: { enabledCommands: linkedCommands }, supportHtml: true },
    });
  }

  start(): Promise<void> {
    return this.client.start();
  }

  async stop(): Promise<void> {
    // A server that does not answer makes `stop` fail, and the client then ends its process.
    if (this.client.isRunning()) await this.client.stop().catch(() => undefined);
  }

  /** The client cannot start while it stops, so a second call joins the restart under way. */
  restart(): Promise<void> {
    return (this.restarting ??= this.stop()
      .then(() => this.start())
      .finally(() => (this.restarting = undefined)));
  }

  onStopped(listener: () => void): Disposable {
    return this.client.onDidChangeState(({ newState }) => newState === State.Stopped && listener());
  }

  on<Name extends keyof Notifications>(method: Name, listener: (params: Notifications[Name]) => void): Disposable {
    return this.client.onNotification(method, listener);
  }

  request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
    token?: CancellationToken,
  ): Promise<Requests[Method]['result']> {
    return this.client.sendRequest(method, params, token);
  }

  answer<Method extends keyof ClientRequests>(
    method: Method,
    handler: (uri: string) => Promise<ClientRequests[Method]>,
  ): Disposable {
    return this.client.onRequest(method, ({ uri }: { uri: string }) => handler(uri));
  }

  tellChanged(uri: Uri): void {
    const params: FilesChangedParams = { uris: [uri.toString()] };
    if (this.client.isRunning()) this.client.sendNotification('lmu/filesChanged', params).catch(() => undefined);
  }

  /** For the sessions that the playground shares. */
  readonly link: ServerLink = {
    request: (method, params, signal) => {
      const source = new CancellationTokenSource();
      signal?.addEventListener('abort', () => source.cancel());
      return this.request(method, params, source.token).finally(() => source.dispose());
    },
    textAt: (uri): OpenText | undefined => {
      const document = this.documentAt(uri);
      return (
        document && {
          uri: document.uri.toString(),
          getText: () => document.getText(),
          offsetAt: ({ line, character }) => document.offsetAt(new Position(line, character)),
          positionAt: (offset) => this.client.code2ProtocolConverter.asPosition(document.positionAt(offset)),
        }
      );
    },
  };

  documentAt(uri: string): TextDocument | undefined {
    const wanted = this.client.protocol2CodeConverter.asUri(uri).toString();
    return workspace.textDocuments.find((document) => isServed(document) && document.uri.toString() === wanted);
  }

  /** Fires when the server has looked at a document anew, for whatever reason. */
  onAnalysed(listener: (uri: string) => void): Disposable {
    return languages.onDidChangeDiagnostics(({ uris }) => uris.forEach((uri) => listener(uri.toString())));
  }

  rangeOf(range: TraceParams['range']): Range {
    return this.client.protocol2CodeConverter.asRange(range);
  }

  /** A place in a document, as the server's requests name it. */
  locate(document: TextDocument, range: Range): TraceParams {
    const converter = this.client.code2ProtocolConverter;
    return { uri: converter.asUri(document.uri), range: converter.asRange(range) };
  }
}
