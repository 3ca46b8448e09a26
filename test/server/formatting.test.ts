import { expect, test } from 'vitest';
import { showRange, startEditor } from '../support/lsp';

const shown = (edits) => edits.map(({ range, newText }) => [showRange(range), newText]);

test('formatting and conversion give small edits, and none after a syntax error', async () => {
  const { open, connection } = await startEditor();
  const file = open('eval\r\n𝜆x.x \r\n');
  const format = () => file.atCursor('textDocument/formatting', { options: { tabSize: 8, insertSpaces: false } });
  const convert = () => connection.sendRequest('lmu/convert', { uri: file.uri, notation: 'ascii' });
  expect(shown(await format())).toEqual([
    ['0:4-1:0', '\r\n  '],
    ['1:4-1:4', ' '],
    ['1:5-2:0', '\r\n'],
  ]);
  expect(await convert()).toEqual({ version: 1, edits: [{ range: file.rangeOf('𝜆'), newText: '\\' }] });
  file.setText('eval  λx.x\neval (');
  expect(await format()).toEqual([]);
  expect(await convert()).toEqual({ refusal: 'line 2: this `(` is never closed' });
});
