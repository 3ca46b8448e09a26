/** The language server in its worker, and lmu's own messages with their types. */
import { LSPClient, type Transport } from '@codemirror/lsp-client';
import type { Text } from '@codemirror/state';
import type { PublishDiagnosticsParams } from 'vscode-languageserver';
import { toBase64 } from '../../client/base64';
import type { OpenText, ServerLink } from '../../client/link';
import type { InitializationOptions, Notation, Notifications, Requests, WorkerGreeting } from '../../server/protocol';
import type { ClientRequests, FilesChangedParams } from '../../server/protocol/files';
import type { Files } from '../work/files';
import { safeHtml } from './safe-html';
import { offsetIn, positionIn } from './positions';

const ROOT = 'lmu-playground:/';
/** The server keeps its own time limits. */
const PATIENCE_MILLISECONDS = 3_600_000;

type Heard = Notifications & { 'textDocument/publishDiagnostics': PublishDiagnosticsParams };

interface Incoming {
  readonly id?: number;
  readonly method?: string;
  readonly params?: { readonly uri?: string };
}

export function uriOf(name: string): string {
  // As the server spells it, which escapes more than `encodeURIComponent`.
  return (
    ROOT + encodeURIComponent(name).replace(/[!'()*]/g, (each) => `%${each.charCodeAt(0).toString(16).toUpperCase()}`)
  );
}

export function nameOf(uri: string): string | undefined {
  return uri.startsWith(ROOT) ? decodeURIComponent(uri.slice(ROOT.length)) : undefined;
}

export class Connection implements ServerLink {
  readonly client: LSPClient;
  private readonly events = new EventTarget();

  constructor(
    private readonly files: Files,
    notation: Notation,
    onFailure: () => void,
  ) {
    const worker = new Worker('server.js');
    worker.onerror = onFailure;
    worker.postMessage({ jobsScript: new URL('jobs.js', location.href).href } satisfies WorkerGreeting);
    const initializationOptions: InitializationOptions = { lmuClient: true, readsFiles: true, settings: { notation } };
    this.client = new LSPClient({
      rootUri: ROOT,
      initializationOptions,
      timeout: PATIENCE_MILLISECONDS,
      sanitizeHTML: safeHtml,
      unhandledNotification: (_, method, detail) => this.events.dispatchEvent(new CustomEvent(method, { detail })),
    }).connect(this.transport(worker));
  }

  /** Gives the means to stop listening. */
  on<Method extends keyof Heard>(method: Method, listener: (params: Heard[Method]) => void): () => void {
    const hear = (event: Event): void => listener((event as CustomEvent<Heard[Method]>).detail);
    this.events.addEventListener(method, hear);
    return () => this.events.removeEventListener(method, hear);
  }

  request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
    signal?: AbortSignal,
  ): Promise<Requests[Method]['result']> {
    return this.ask(method, params, signal);
  }

  /** A request of the protocol itself. */
  ask<Result>(method: string, params: object, signal?: AbortSignal): Promise<Result> {
    this.client.sync();
    // The library sends a request a moment later, and can only cancel one that it has sent.
    const cancel = (): void => void this.client.initializing.then(() => this.client.cancelRequest(params));
    signal?.addEventListener('abort', cancel);
    return this.client.request(method, params);
  }

  textAt(uri: string): OpenText | undefined {
    const doc: Text | undefined = this.client.workspace.getFile(uri)?.getView()?.state.doc;
    return (
      doc && {
        uri,
        getText: () => doc.toString(),
        offsetAt: (position) => offsetIn(doc, position),
        positionAt: (offset) => positionIn(doc, offset),
      }
    );
  }

  /** Whether this is the version that the editor shows. */
  isCurrent(uri: string, version: number | undefined): boolean {
    const file = this.client.workspace.getFile(uri);
    return file !== null && file.version === version && file.doc === file.getView()?.state.doc;
  }

  setNotation(notation: Notation): void {
    this.client.notification('workspace/didChangeConfiguration', { settings: { lmu: { notation } } });
  }

  tellChanged(name: string): void {
    this.client.notification('lmu/filesChanged', { uris: [uriOf(name)] } satisfies FilesChangedParams);
  }

  /** The library answers no request of a server's, so those for files are answered on the way. */
  private transport(worker: Worker): Transport {
    return {
      send: (message) => worker.postMessage(JSON.parse(message)),
      subscribe: (handle): void => {
        worker.onmessage = ({ data }: MessageEvent<Incoming>): void => {
          const result = this.fileFor(data);
          if (result === undefined) handle(JSON.stringify(data));
          else worker.postMessage({ jsonrpc: '2.0', id: data.id, result });
        };
      },
      unsubscribe: () => void (worker.onmessage = null),
    };
  }

  private fileFor({ method, params }: Incoming): ClientRequests[keyof ClientRequests] | undefined {
    if (method !== 'lmu/readFile' && method !== 'lmu/readFolder') return undefined;
    const name = nameOf(params?.uri ?? '');
    if (method === 'lmu/readFolder') {
      const entries = this.files.names.map((each) => ({ name: each, isFile: true, isFolder: false, isLink: false }));
      return name === '' ? entries : null;
    }
    const text = name === undefined ? undefined : this.files.read(name);
    return text === undefined ? null : { base64: toBase64(new TextEncoder().encode(text)) };
  }
}
