import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, onTestFinished } from 'vitest';
import {
  type ClientCapabilities,
  type CodeLens,
  type ConfigurationParams,
  createMessageConnection,
  type Diagnostic,
  type Hover,
  type InitializeResult,
  type MarkupContent,
  type PublishDiagnosticsParams,
  type Range,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { AnswersParams, InitializationOptions } from '../../src/server/protocol';
import { type Files, folderWith, newFolder, remove, startLmu } from './cli';

export const CURSOR = '‸';

interface Setup {
  files?: Files;
  /** The workspace folder, as a path among `files`, or null for none. */
  root?: string | null;
  /** By default, those of our extension. */
  options?: InitializationOptions;
  capabilities?: ClientCapabilities;
  /** What the client answers to `workspace/configuration`. */
  configuration?: (scopeUri?: string) => unknown;
}

export type Editor = Awaited<ReturnType<typeof startEditor>>;

export function showRange({ start, end }: Range) {
  return `${start.line}:${start.character}-${end.line}:${end.character}`;
}

/** The built server, over stdio, and all that it has said. */
function startServer(root: string | null, { options = { lmuClient: true }, ...setup }: Setup) {
  const child = startLmu(['lsp', '--stdio', `--clientProcessId=${process.pid}`]);
  const connection = createMessageConnection(child.stdout, child.stdin);
  const heard: { method: string; params: unknown }[] = [];
  const waiting = new Set<() => void>();
  const hear = (method: string, params: unknown) => {
    heard.push({ method, params });
    waiting.forEach((check) => check());
  };
  const all = <T>(method: string) => heard.filter((each) => each.method === method).map((each) => each.params as T);
  let stderr = '';
  child.stderr.on('data', (data) => (stderr += data));
  connection.onNotification(hear);
  connection.onRequest((method, params) => {
    hear(method, params);
    if (method !== 'workspace/configuration') return null;
    return (params as ConfigurationParams).items.map(({ scopeUri }) => setup.configuration?.(scopeUri));
  });
  connection.listen();

  async function initialize() {
    const { capabilities } = await connection.sendRequest<InitializeResult>('initialize', {
      processId: process.pid,
      rootUri: root === null ? null : pathToFileURL(root).href,
      capabilities: setup.capabilities ?? {},
      initializationOptions: options,
    });
    await connection.sendNotification('initialized', {});
    return capabilities;
  }

  /** Fails on any error that the server has logged, and forgets what it has said. */
  function settle() {
    const errors = all<{ type: number }>('window/logMessage').filter((message) => message.type === 1);
    heard.length = 0;
    waiting.clear();
    expect({ stderr, errors }).toEqual({ stderr: '', errors: [] });
  }

  function stop() {
    connection.dispose();
    child.kill();
    settle();
  }

  return { child, connection, waiting, all, initialized: initialize(), settle, stop };
}

type Server = ReturnType<typeof startServer>;

/** A client of a server of its own, which ends with the test. */
export async function startEditor({ files = {}, root = '', ...setup }: Setup = {}) {
  const folder = folderWith(files);
  const server = startServer(root === null ? null : join(folder, root), setup);
  onTestFinished(server.stop);
  return editorOf(server, folder);
}

/**
 * Gives a `startEditor` whose tests share a server for each setup. Each editor has a new folder, and its documents
 * close with the test. A test that changes settings, ends the server or looks at the whole workspace needs its own.
 */
export function sharedEditors() {
  const idle = new Map<string, { server: Server; root: string }>();
  const roots: string[] = [];
  afterAll(() => {
    roots.forEach(remove);
    for (const { server } of idle.values()) server.stop();
  });

  return async ({ files = {}, ...setup }: Pick<Setup, 'files' | 'options' | 'capabilities'> = {}) => {
    const key = JSON.stringify(setup);
    const root = idle.get(key)?.root ?? newFolder();
    const server = idle.get(key)?.server ?? startServer(root, setup);
    if (!idle.delete(key)) roots.push(root);
    const folder = folderWith(files, root);
    const opened = new Set<string>();
    onTestFinished(async ({ task }) => {
      // What a failed test leaves behind must not fail the next.
      if (task.result?.state === 'fail' || idle.has(key)) return server.stop();
      try {
        for (const uri of opened)
          await server.connection.sendNotification('textDocument/didClose', { textDocument: { uri } });
        // The reply comes after the server has read those.
        await server.connection.sendRequest('lmu/libraryText', { uri: 'lmu-library:/shift.lmu' });
        server.settle();
        idle.set(key, { server, root });
      } catch (error) {
        server.stop();
        throw error;
      }
    });
    return editorOf(server, folder, opened);
  };
}

async function editorOf(
  { child, connection, waiting, all, initialized }: Server,
  folder: string,
  opened = new Set<string>(),
) {
  const capabilities = await initialized;

  /** Resolves with the first thing that `find` gives, trying again after each message. */
  const until = <T>(find: () => T | undefined | false) =>
    new Promise<T>((resolve) => {
      const check = () => {
        const found = find();
        if (!found) return;
        waiting.delete(check);
        resolve(found);
      };
      waiting.add(check);
      check();
    });

  const uriOf = (name: string) => (name.includes(':') ? name : pathToFileURL(join(folder, name)).href);

  /** Opens a document. `CURSOR` in a text sets the position of later requests. */
  function open(marked: string, name = 'main.lmu') {
    const uri = uriOf(name);
    const textDocument = { uri };
    opened.add(uri);
    let cursor = 0;
    const unmark = (text: string) => {
      cursor = Math.max(0, text.indexOf(CURSOR));
      return text.replace(CURSOR, '');
    };
    const model = TextDocument.create(uri, 'lmu', 1, unmark(marked));
    void connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'lmu', version: 1, text: model.getText() },
    });
    const change = (edit: { text: string; range?: Range }) => {
      TextDocument.update(model, [edit], model.version + 1);
      void connection.sendNotification('textDocument/didChange', {
        textDocument: { uri, version: model.version },
        contentChanges: [edit],
      });
    };
    const rangeOf = (part: string) => {
      const start = model.getText().indexOf(part);
      expect(start).not.toBe(-1);
      return { start: model.positionAt(start), end: model.positionAt(start + part.length) };
    };
    const current = <T extends { uri: string; version?: number }>(method: string) =>
      all<T>(method).filter((params) => params.uri === uri && params.version === model.version);
    const publications = () => current<AnswersParams>('lmu/answers');
    const answers = () => until(() => publications().at(-1)?.complete && publications().at(-1)?.answers);
    const published = () => current<PublishDiagnosticsParams>('textDocument/publishDiagnostics').at(-1)?.diagnostics;
    const atCursor = <T>(method: string, more = {}) =>
      connection.sendRequest<T>(method, { textDocument, position: model.positionAt(cursor), ...more });

    return {
      uri,
      textDocument,
      rangeOf,
      publications,
      answers,
      published,
      atCursor,
      change,
      setText: (text: string) => change({ text: unmark(text) }),
      replace: (part: string, text: string) => change({ range: rangeOf(part), text }),
      close() {
        opened.delete(uri);
        return connection.sendNotification('textDocument/didClose', { textDocument });
      },
      labels: async () => (await answers()).map((answer) => answer.label),
      /** Once every statement has run. */
      diagnostics: async () => {
        await answers();
        return (published() as Diagnostic[]).map(({ range, message }) => `${showRange(range)} ${message}`);
      },
      hover: async () => ((await atCursor<Hover | null>('textDocument/hover'))?.contents as MarkupContent)?.value,
      /** The numbered steps of our extension's hover, as they read. */
      async hoveredSteps() {
        const html = /<pre>([^]*)<\/pre>/.exec(await this.hover())?.[1] ?? '';
        return html
          .replace(/<[^>]*>/g, '')
          .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
          .split('\n');
      },
      lenses: () => connection.sendRequest<CodeLens[]>('textDocument/codeLens', { textDocument }),
    };
  }

  return { child, connection, capabilities, folder, uriOf, open, all, until };
}
