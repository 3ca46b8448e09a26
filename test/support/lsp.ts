import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import {
  type ClientCapabilities,
  type CodeLens,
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
import { type Files, folderWith, startLmu } from './cli';

export const CURSOR = '‸';

interface Setup {
  files?: Files;
  /** The workspace folder, as a path among `files`, or null for none. */
  root?: string | null;
  /** By default, those of our extension. */
  options?: InitializationOptions;
  capabilities?: ClientCapabilities;
  /** What the client answers to `workspace/configuration`. */
  configuration?: () => unknown;
}

export type Editor = Awaited<ReturnType<typeof startEditor>>;

export function showRange({ start, end }: Range) {
  return `${start.line}:${start.character}-${end.line}:${end.character}`;
}

/** A client of the built server over stdio. The server ends with the test. */
export async function startEditor({ files = {}, root = '', options = { lmuClient: true }, ...setup }: Setup = {}) {
  const folder = folderWith(files);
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
  onTestFinished(() => {
    connection.dispose();
    child.kill();
    const errors = all<{ type: number }>('window/logMessage').filter((message) => message.type === 1);
    expect({ stderr, errors }).toEqual({ stderr: '', errors: [] });
  });
  connection.onNotification(hear);
  connection.onRequest((method, params) => {
    hear(method, params);
    return method === 'workspace/configuration' ? [setup.configuration?.()] : null;
  });
  connection.listen();
  const { capabilities } = await connection.sendRequest<InitializeResult>('initialize', {
    processId: process.pid,
    rootUri: root === null ? null : pathToFileURL(join(folder, root)).href,
    capabilities: setup.capabilities ?? {},
    initializationOptions: options,
  });
  await connection.sendNotification('initialized', {});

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
      close: () => connection.sendNotification('textDocument/didClose', { textDocument }),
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
