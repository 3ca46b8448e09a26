/** What the protocol asks of a server, whoever the client is. */
import { expect, onTestFinished, test } from 'vitest';
import { type ClientCapabilities, type Command, createMessageConnection } from 'vscode-languageserver/node';
import { codeBlock, paragraphs, prose, withoutMarkup } from '../../src/server/reports/markdown';
import { startLmu } from '../support/cli';
import { startEditor } from '../support/lsp';

test('requests are refused before initialize and after shutdown', async () => {
  const child = startLmu(['lsp']);
  const connection = createMessageConnection(child.stdout, child.stdin);
  onTestFinished(() => {
    connection.dispose();
    child.kill();
  });
  connection.listen();
  const params = { processId: null, rootUri: null, capabilities: {}, query: 'none such' };
  const codes: unknown[] = [];
  const search = 'workspace/symbol';
  for (const method of [search, 'shutdown', 'initialize', 'initialize', search, 'shutdown', search, 'shutdown']) {
    const reply = method === 'shutdown' ? connection.sendRequest(method) : connection.sendRequest(method, params);
    codes.push(await reply.then(() => 'ok').catch(({ code }) => code));
  }
  expect(codes).toEqual([-32002, -32002, 'ok', -32600, 'ok', 'ok', -32600, -32600]);
});

test('a modest client gets only what it has', async () => {
  const capabilities: ClientCapabilities = {
    textDocument: { hover: { contentFormat: ['plaintext'] }, documentSymbol: { symbolKind: { valueSet: [12, 13] } } },
    workspace: { applyEdit: true, configuration: true },
  };
  const options = { settings: { notation: 'unicode' as const } };
  const editor = await startEditor({ options, capabilities, configuration: () => ({ live: {} }) });
  const file = editor.open('data T = Quux\n/** Is *it*. */\nmacro quuz t = t\neval ‸quuz (\\x. x)');
  const kinds = (found: { kind: number }[]) => found.map(({ kind }) => kind);
  const { contents } = await file.atCursor('textDocument/hover');
  expect(contents).toEqual({
    kind: 'plaintext',
    value: expect.stringMatching(/^macro quuz t = t\n\nIs \*it\*\.[^`]*$/),
  });
  const [hint] = await file.atCursor('textDocument/inlayHint', { range: file.rangeOf('eval') });
  expect(hint.tooltip).toEqual({ kind: 'plaintext', value: '⇒ λx. x' });
  expect(kinds(await file.atCursor('textDocument/documentSymbol'))).toEqual([12, 12, 12, 13]);
  expect(kinds(await editor.connection.sendRequest('workspace/symbol', { query: 'quu' }))).toEqual([9, 12]);
  expect(Math.max(...kinds((await file.atCursor('textDocument/completion')).items))).toBeLessThanOrEqual(18);

  const asked = { range: file.rangeOf('eval'), context: { diagnostics: [] } };
  const [action] = await file.atCursor<Command[]>('textDocument/codeAction', asked);
  expect(action).toEqual({ title: 'Record the answer', command: 'lmu.applyEdit', arguments: [expect.anything()] });
  expect(editor.capabilities.executeCommandProvider?.commands).toContain(action.command);
  await editor.connection.sendRequest('workspace/executeCommand', action);
  file.replace('data', ' data');
  await editor.connection.sendRequest('workspace/executeCommand', action);
  expect(editor.all('workspace/applyEdit')).toMatchObject([
    { edit: { changes: { [file.uri]: [{ newText: ' ==> λx. x' }] } } },
  ]);
});

test('plain text keeps code as it is', () => {
  const code = '```\n\\(a\\)\n---\n\n`';
  const text = 'a_b \\ `\\x. *x*` [c]';
  expect(withoutMarkup(paragraphs(codeBlock(code), '---', prose(text)))).toBe(`${code}\n\n${text}`);
});
