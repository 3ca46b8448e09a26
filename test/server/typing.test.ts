import { expect, test } from 'vitest';
import { showRange, sharedEditors } from '../support/lsp';

const sharedEditor = sharedEditors();

const rich = { completionItem: { snippetSupport: true, documentationFormat: ['markdown'] } };

async function items(marked, capabilities = {}) {
  const document = (await sharedEditor({ capabilities })).open(marked);
  const list = await document.atCursor('textDocument/completion');
  return list.items.map(({ textEdit, documentation }) => [showRange(textEdit.range), textEdit.newText, documentation]);
}

async function actions(editor, document, part, context = {}) {
  const found = await editor.connection.sendRequest('textDocument/codeAction', {
    textDocument: document.textDocument,
    range: document.rangeOf(part),
    context: { diagnostics: [], ...context },
  });
  const edits = found.filter(({ edit }) => edit);
  return edits.map(({ title, kind, edit, diagnostics = [] }) => [
    `${kind}: ${title}`,
    ...edit.changes[document.uri].map(({ range, newText }) => `${showRange(range)} ${newText}`),
    ...diagnostics.map(({ message }) => message),
  ]);
}

test('snippets and Markdown go only to the clients that have them', async () => {
  const text = '/** Is *one*. */\ndef mu_0x = 1\neval mu_0‸';
  const doc = 'Binds a prompt while a command runs.';
  expect(await items(text, { textDocument: { completion: rich } })).toEqual([
    ['2:5-2:9', 'mu_0 ^${1:p}. [$2] ${3:term}', { kind: 'markdown', value: doc }],
    ['2:5-2:9', 'mu_0x', { kind: 'markdown', value: '```lmu\ndef mu_0x = 1\n```\n\nIs \\*one\\*.' }],
  ]);
  expect(await items(text)).toEqual([
    ['2:5-2:9', 'mu_0', doc],
    ['2:5-2:9', 'mu_0x', 'def mu_0x = 1\n\nIs *one*.'],
  ]);
});

test('a hover adds how to type a symbol', async () => {
  const document = (await sharedEditor()).open('eval \\α. ‸α');
  expect(await document.hover()).toBe(
    '```lmu\neval \\α. α\n```\n\nA variable, bound on line 1.\n\nType `α` as `\\alpha` and accept with Tab.',
  );
});

test('with live evaluation off, only a request of the user runs the statement', async () => {
  const editor = await sharedEditor({ options: { lmuClient: true, settings: { live: { enabled: false } } } });
  const document = editor.open('eval 1\r\neval reset 2 // two');
  const expand = ['refactor.inline: Expand reset', '1:5-1:12 resetAt ^tp 2'];
  const record = ['refactor.rewrite: Record the answer', '1:12-1:12  ==> 2'];
  expect(await actions(editor, document, 'reset', { triggerKind: 1 })).toEqual([record, expand]);
  expect(await actions(editor, document, 'reset', { triggerKind: 2 })).toEqual([expand]);
  expect(await actions(editor, document, 'reset', { only: ['refactor.rewrite'] })).toEqual([record]);
  expect(await actions(editor, document, 'two')).toEqual([record]);
});

test('a failed expectation has a quick fix, and one that holds has none', async () => {
  const editor = await sharedEditor();
  const document = editor.open('eval 1 + 1 ==> 3\neval 4 ==> 2 + 2');
  await document.answers();
  expect(await actions(editor, document, '3', { diagnostics: document.published() })).toEqual([
    ['quickfix: Update the expected answer', '0:15-0:16 2', 'expected 3, but the answer is 2'],
  ]);
  expect(await actions(editor, document, '4')).toEqual([]);
});

test("a problem's fixes are tied to its diagnostic", async () => {
  const editor = await sharedEditor();
  const document = editor.open('def banana = 1\neval banan');
  await document.answers();
  const diagnostics = document.published();
  expect(await actions(editor, document, 'eval banan', { diagnostics })).toEqual([
    ['quickfix: Change to `banana`', '1:5-1:10 banana', diagnostics[0].message],
  ]);
});
