import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { folderWith } from '../support/cli';
import { showRange, sharedEditors, startEditor } from '../support/lsp';

const sharedEditor = sharedEditors();

const lineOf = (text, { start }) => text.split('\n')[start.line];

test('our extension goes into the library by its own uris', async () => {
  const editor = await sharedEditor();
  const [{ uri, range }] = await editor.open('eval ‸shift').atCursor('textDocument/definition');
  const text = await editor.connection.sendRequest('lmu/libraryText', { uri });
  expect([uri, lineOf(text, range)]).toEqual(['lmu-library:/shift.lmu', 'def shift h = shiftAt ^tp h']);
});

test('other editors get a read-only copy, in which navigation goes on', async () => {
  const cache = folderWith({});
  vi.stubEnv('XDG_CACHE_HOME', cache);
  onTestFinished(() => void vi.unstubAllEnvs());
  const editor = await startEditor({ options: {} });
  const [{ uri }] = await editor.open('eval ‸shift').atCursor('textDocument/definition');
  const path = fileURLToPath(uri);
  expect([path.startsWith(cache), statSync(path).mode & 0o222]).toEqual([true, 0]);

  const text = readFileSync(path, 'utf8');
  const copy = editor.open(text.replace('= shiftAt ^tp', '= ‸shiftAt ^tp'), uri);
  const [inner] = await copy.atCursor('textDocument/definition');
  expect([inner.uri, lineOf(text, inner.range).slice(0, 11)]).toEqual([uri, 'def shiftAt']);
  expect(await editor.until(copy.published)).toEqual([]);
  await expect(copy.atCursor('textDocument/prepareRename')).rejects.toThrow('The library is read-only.');
});

test('rename and references see closed files as they are on disk now', async () => {
  const editor = await startEditor({ files: { 'sub/user.lmu': 'import "../main.lmu"\neval f' } });
  const document = editor.open('def ‸f = 1');
  const uses = await document.atCursor('textDocument/references', { context: { includeDeclaration: false } });
  expect(uses.map(({ uri, range }) => [uri, showRange(range)])).toEqual([[editor.uriOf('sub/user.lmu'), '1:5-1:6']]);

  writeFileSync(join(editor.folder, 'sub/user.lmu'), 'import "../main.lmu"\r\n\r\neval "𝜆"; f');
  const { changes } = await document.atCursor('textDocument/rename', { newName: 'g' });
  expect(Object.entries(changes).map(([uri, edits]) => [uri, ...edits.map(({ range }) => showRange(range))])).toEqual([
    [document.uri, '0:4-0:5'],
    [editor.uriOf('sub/user.lmu'), '2:11-2:12'],
  ]);
  await expect(document.atCursor('textDocument/rename', { newName: 'in' })).rejects.toThrow('`in` is a reserved word.');
});

test('tokens come whole, by range and as changes', async () => {
  const document = (await sharedEditor()).open('eval \\x. x\neval reset ^a');
  const full = await document.atCursor('textDocument/semanticTokens/full');
  expect(full.data).toEqual([0, 6, 1, 0, 1, 0, 3, 1, 0, 0, 1, 5, 5, 2, 2, 0, 6, 2, 6, 0]);
  const part = await document.atCursor('textDocument/semanticTokens/range', { range: document.rangeOf('^a') });
  expect(part.data).toEqual([1, 11, 2, 6, 0]);
  document.replace('^a', '^ab');
  const delta = await document.atCursor('textDocument/semanticTokens/full/delta', { previousResultId: full.resultId });
  expect(delta.edits).toEqual([{ start: 17, deleteCount: 1, data: [3] }]);
});

test('highlights, symbols and folds reach the editor', async () => {
  const editor = await startEditor();
  const document = editor.open('def quux =\n  reset (abort ‸^tp)');
  const highlights = await document.atCursor('textDocument/documentHighlight');
  expect(highlights.map(({ range, kind }) => `${showRange(range)} ${kind}`)).toEqual([
    '1:2-1:7 3',
    '1:9-1:14 2',
    '1:15-1:18 2',
  ]);
  const symbol = (part) => [{ name: 'quux', kind: 12, location: { uri: document.uri, range: document.rangeOf(part) } }];
  expect(await document.atCursor('textDocument/documentSymbol')).toEqual(symbol('def quux =\n  reset (abort ^tp)'));
  expect(await editor.connection.sendRequest('workspace/symbol', { query: 'quux' })).toEqual(symbol('quux'));
  expect(await document.atCursor('textDocument/foldingRange')).toEqual([{ startLine: 0, endLine: 1 }]);
});
