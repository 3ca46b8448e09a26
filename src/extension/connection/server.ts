import { languages, workspace, type CancellationToken, type Disposable, type ExtensionContext } from 'vscode';
import type { Range, TextDocument } from 'vscode';
import { LanguageClient, State } from 'vscode-languageclient/node';
import { LIBRARY_SCHEME } from '../../server/protocol';
import type { InitializationOptions, Notifications, Requests, Settings, TraceParams } from '../../server/protocol';

const DOCUMENTS = ['file', 'untitled', LIBRARY_SCHEME].map((scheme) => ({ scheme, language: 'lmu' }));

export function isServed(document: TextDocument): boolean {
  return languages.match(DOCUMENTS, document) > 0;
}

/** The language server's process, and its own messages with their types. */
export class Server {
  private readonly client: LanguageClient;
  private restarting?: Promise<void>;

  /** Links in the server's hovers may run `linkedCommands` and no others. */
  constructor(context: ExtensionContext, linkedCommands: readonly string[]) {
    const executable = {
      // VS Code's own Node, so that the user needs none.
      command: process.execPath,
      args: [context.asAbsolutePath('out/lmu.js'), 'lsp', '--stdio'],
      options: { env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } },
    };
    this.client = new LanguageClient('lmu', 'lmu server', executable, {
      documentSelector: DOCUMENTS,
      initializationOptions: (): InitializationOptions => ({
        lmuClient: true,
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
