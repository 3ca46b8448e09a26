// A client of the built server that asks for what VS Code asks for.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { EventEmitter, on, once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node.js';
import { TextDocument } from 'vscode-languageserver-textdocument';

/** @typedef {import('../../src/server/protocol').AnswersParams} Answers */
/** @typedef {{ heap: number, statements: number, workers: number }} ThreadReport */

const SERVER = process.env.LMU ?? fileURLToPath(new URL('../../out/lmu.js', import.meta.url));
const PROBE = ['--expose-gc', '--import', new URL('probe.mjs', import.meta.url).href];
const PATIENCE_MILLISECONDS = 60_000;
const uri = 'untitled:bench.lmu';
const textDocument = { uri };

export class Editor {
  #events = new EventEmitter();
  #model = TextDocument.create(uri, 'lmu', 0, '');
  #diagnosed = 0;
  /** @type {Answers | undefined} */
  #answers;
  /** @type {string | undefined} */
  #tokensId;

  constructor({ probed = false } = {}) {
    this.child = spawn(process.execPath, [...(probed ? PROBE : []), SERVER, 'lsp', '--stdio'], {
      stdio: ['pipe', 'pipe', 'inherit', ...(probed ? /** @type {const} */ (['ipc']) : [])],
      // Node would read these certificates before it runs anything.
      env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
    });
    const { stdout, stdin } = this.child;
    assert(stdout && stdin);
    this.connection = createMessageConnection(stdout, stdin);
    this.connection.onNotification('window/logMessage', ({ type, message }) => assert.notEqual(type, 1, message));
    this.connection.onNotification('textDocument/publishDiagnostics', ({ version, diagnostics }) => {
      assert.deepEqual(diagnostics, []);
      this.#diagnosed = version;
      this.#events.emit('heard');
    });
    this.connection.onNotification('lmu/answers', (/** @type {Answers} */ answers) => {
      this.#answers = answers;
      this.#events.emit('heard');
    });
    this.connection.listen();
  }

  /** @param {string} text @param {Partial<import('../../src/server/protocol').Settings>} settings */
  async open(text, settings = {}) {
    await this.connection.sendRequest('initialize', {
      processId: process.pid,
      rootUri: null,
      capabilities: { textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } } },
      initializationOptions: { lmuClient: true, settings },
    });
    await this.connection.sendNotification('initialized', {});
    this.#model = TextDocument.create(uri, 'lmu', 1, text);
    await this.connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'lmu', version: 1, text },
    });
  }

  /** Where this text first starts, moved by some characters. @param {string} text */
  find(text, by = 0) {
    const offset = this.#model.getText().indexOf(text);
    assert(offset >= 0, `the file has no ${text}`);
    return this.#model.positionAt(offset + by);
  }

  /** Replaces the digits that follow `before`, if there are any. @param {string} before @param {string} text */
  type(before, text) {
    const start = this.find(before, before.length);
    const line = this.#model.getText({ start, end: { line: start.line + 1, character: 0 } });
    const edit = { range: { start, end: { ...start, character: start.character + line.search(/\D|$/) } }, text };
    const version = this.#model.version + 1;
    TextDocument.update(this.#model, [edit], version);
    const params = { textDocument: { uri, version }, contentChanges: [edit] };
    void this.connection.sendNotification('textDocument/didChange', params);
  }

  /** The first diagnostics and answers of the latest text that satisfy `ready`. @param {(_: Answers) => unknown} ready */
  async until(ready) {
    const heard = on(this.#events, 'heard', { signal: AbortSignal.timeout(PATIENCE_MILLISECONDS) });
    for (; ; await heard.next()) {
      const { version } = this.#model;
      const answers = this.#answers;
      if (this.#diagnosed !== version || answers?.version !== version || !ready(answers)) continue;
      await heard.return?.();
      return answers.answers;
    }
  }

  /** The first answers of all, which may come before any diagnostics. */
  async firstAnswers() {
    const signal = AbortSignal.timeout(PATIENCE_MILLISECONDS);
    while (!this.#answers?.answers.length) await once(this.#events, 'heard', { signal });
    return this.#answers.answers;
  }

  /** The label of the statement that starts with this text. @param {string} statement */
  async answerOf(statement) {
    const { line } = this.find(statement);
    const onLine = (/** @type {Answers['answers']} */ answers) =>
      answers.find(({ range }) => range.start.line === line);
    return onLine(await this.until(({ answers }) => onLine(answers)))?.label;
  }

  /** What VS Code asks for once typing pauses: lenses, colours, folding, the outline and the tests. */
  async refresh() {
    const previousResultId = this.#tokensId;
    const colours = `textDocument/semanticTokens/full${previousResultId ? '/delta' : ''}`;
    const lists = ['codeLens', 'foldingRange', 'documentSymbol'].map((name) => `textDocument/${name}`);
    const [tokens, ...listed] = await Promise.all([
      this.connection.sendRequest(colours, { textDocument, previousResultId }),
      ...lists.map((method) => this.connection.sendRequest(method, { textDocument })),
      this.connection.sendRequest('lmu/tests', { uri }),
    ]);
    this.#tokensId = /** @type {{ resultId: string }} */ (tokens).resultId;
    assert(this.#tokensId && listed.every((list) => Array.isArray(list) && list.length > 0));
  }

  /** The reply, as JSON. @param {'hover' | 'completion'} request @param {string} text */
  async ask(request, text, by = 0) {
    const params = { textDocument, position: this.find(text, by) };
    return JSON.stringify(await this.connection.sendRequest(`textDocument/${request}`, params));
  }

  /** The live heap of all threads together, and how many statements have run. Needs `probed`. */
  async probe() {
    const reports = on(this.child, 'message', { signal: AbortSignal.timeout(PATIENCE_MILLISECONDS) });
    this.child.send('report');
    const total = { heap: 0, statements: 0 };
    let threads = 0;
    let workers = 0;
    for await (const [report] of /** @type {AsyncIterable<ThreadReport[]>} */ (reports)) {
      assert(report);
      total.heap += report.heap;
      total.statements += report.statements;
      workers += report.workers;
      // The server's own thread says how many others there are.
      if (++threads > workers && workers > 0) break;
    }
    return total;
  }

  close() {
    this.connection.dispose();
    this.child.kill();
  }
}
