import type { CodeAction } from 'vscode-languageserver';
import { expect, test } from 'vitest';
import { sharedEditors } from '../support/lsp';

const sharedEditor = sharedEditors();

test('a habit from another language has one diagnostic, with its quick fix', async () => {
  const editor = await sharedEditor();
  const document = editor.open('eval 1\neval (fun x -> x) 1');
  await document.answers();
  const diagnostics = document.published();
  expect(diagnostics).toMatchObject([{ message: 'a function is written `\\x. x`, with no `fun`' }]);
  const actions = await editor.connection.sendRequest<CodeAction[]>('textDocument/codeAction', {
    textDocument: document.textDocument,
    range: document.rangeOf('fun'),
    context: { diagnostics },
  });
  const edits = [{ range: document.rangeOf('fun x ->'), newText: '\\x.' }];
  expect(actions).toMatchObject([
    { kind: 'quickfix', title: 'Write `\\x.`', edit: { changes: { [document.uri]: edits } } },
  ]);
});
