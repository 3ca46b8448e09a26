import { expect, test } from 'vitest';
import type { CodeAction, CodeLens } from 'vscode-languageserver';
import { lmu } from '../support/cli';
import { sharedEditors } from '../support/lsp';

const sharedEditor = sharedEditors();

const hover = async (marked: string) => (await sharedEditor({ options: {} })).open(marked).hover();

test('a definition shows its type, where it is declared and where it is used', async () => {
  const shown = '```lmu\ndef pair x = (x, 1)\n```\n\n```text\npair : a -> (a, int)\n```';
  expect(await hover('def pa‸ir x = (x, 1)')).toBe(shown);
  expect(await hover('def pair x = (x, 1)\neval pa‸ir')).toBe(shown);
  expect(await hover('eval call‸cc')).toContain('```text\ncallcc : ((a -> b) -> a) -> a\n```');
});

test('a definition with no simple type shows its type with effects', async () => {
  expect(await hover('def bo‸th u = (reset 1, reset true)')).toContain('both : a -> (int, bool)  (by effects)');
});

test('a definition without a type says nothing of it', async () => {
  expect(await hover('def se‸lf x = x x')).toBe('```lmu\ndef self x = x x\n```');
});

test('the keyword shows the answer', async () => {
  expect(await hover('type‸of reset 1')).toBe('```lmu\n⇒ int where type(^tp) = int\n```');
});

test('typeof has an inline answer, no Trace lens, and an answer to record', async () => {
  const editor = await sharedEditor();
  const document = editor.open('typeof reset 1');
  expect(await document.labels()).toEqual(['⇒ int where type(^tp) = int']);
  const lenses = await document.atCursor<CodeLens[]>('textDocument/codeLens');
  expect(lenses.map(({ command }) => command?.title)).toEqual(['Run all', 'Run']);
  const actions = await document.atCursor<CodeAction[]>('textDocument/codeAction', {
    range: document.rangeOf('typeof'),
    context: { diagnostics: [], triggerKind: 1 },
  });
  expect(actions.map(({ title }) => title)).toEqual(['Record the answer']);
  expect(JSON.stringify(actions[0]?.edit)).toContain(JSON.stringify(' ==> "int"'));
});

test.each(['source', 'machine'])('a trace at the %s level is the answer alone', async (level) => {
  const result = await lmu(['trace', '--level', level, 'a.lmu:1'], { 'a.lmu': 'typeof id' });
  expect(result).toEqual({ status: 0, stdout: '⇒ a -> a\n', stderr: '' });
});

test('a LaTeX trace holds the answer', async () => {
  const { stdout } = await lmu(['trace', '--format', 'latex', 'a.lmu:1'], { 'a.lmu': 'typeof 1' });
  expect(stdout).toMatch(/^\\begin\{align\*\}\n& .*int.*\n\\end\{align\*\}\n$/);
});
