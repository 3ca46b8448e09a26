import { expect, test } from 'vitest';
import type { CodeAction } from 'vscode-languageserver';
import { CURSOR, sharedEditors, showRange, startEditor } from '../support/lsp';

const sharedEditor = sharedEditors();

const CHURCH = String.raw`def TRUE t f = t
def ZERO = \s z. z
def SUCC n s z = s (n s z)
def TWO = SUCC (SUCC ZERO)
def FOUR = SUCC (SUCC TWO)
def PAIR a b p = p a b
def BOTH = \q. q (\a b. a) (\a b. a)
def Ω = (\x. x x) (\x. x x)
def five = 5
`;

test.each([
  ['reduce by beta: TWO TWO', "⇒ \\z z'. z (z (z (z z')))  (FOUR, the numeral 4)"],
  ['reduce by beta: SUCC TWO ==> \\f x. f (f (f x))', '⇒ \\s z. s (s (s z))  (the numeral 3) ✓'],
  ['reduce \\a _. a', '⇒ \\a _. a  (TRUE)'],
  ['reduce \\_ b. b', '⇒ \\_ b. b  (ZERO, the numeral 0)'],
  ['eval PAIR TRUE TRUE', '⇒ \\p. p TRUE TRUE  (BOTH)'],
  ['reduce \\s s. s s', '⇒ \\s s. s s'],
  ['reduce \\s z. z (s z)', '⇒ \\s z. z (s z)'],
  ['reduce \\x. x', '⇒ \\x. x'],
  ['reduce 2 + 3', '⇒ 5'],
])('%s is shown as %s', async (statement, label) => {
  expect(await (await sharedEditor()).open(CHURCH + statement).labels()).toEqual([label]);
});

test('the hover says it too, and the names follow edits of the definitions', async () => {
  const file = (await sharedEditor()).open(`def I x = x\nred${CURSOR}uce (\\x. x) \\y. y`);
  expect(await file.labels()).toEqual(['⇒ \\y. y  (I)']);
  expect(await file.hover()).toContain('⇒ \\y. y  (I)');
  file.replace('def I', 'def ID');
  expect(await file.labels()).toEqual(['⇒ \\y. y  (ID)']);
  file.replace('= x', '= x x');
  expect(await file.labels()).toEqual(['⇒ \\y. y']);
});

test('imported definitions are named', async () => {
  const editor = await startEditor({ files: { 'church.lmu': CHURCH } });
  expect(await editor.open('import "church.lmu"\nreduce \\a b. a').labels()).toEqual(['⇒ \\a b. a  (TRUE)']);
});

test.each([
  ['reduce (\\s z. s (s z)) (\\s z. s (s z))', '0:6-0:6  by beta:'],
  ['reduce by value: (\\s z. s (s z)) (\\s z. s (s z))', '0:10-0:15 beta'],
])('%s gets a note, with a fix that changes the strategy', async (text, change) => {
  const file = (await sharedEditor()).open(CURSOR + text);
  expect(await file.diagnostics()).toEqual([expect.stringMatching(/^0:0-0:6 by value .* `by beta` goes on$/)]);
  const asked = { range: file.rangeOf('reduce'), context: { diagnostics: [] } };
  const [{ title, edit }] = await file.atCursor<CodeAction[]>('textDocument/codeAction', asked);
  const edits = edit?.changes?.[file.uri].map(({ range, newText }) => `${showRange(range)} ${newText}`);
  expect([title, edits]).toEqual(['Reduce by beta', [change]]);
});
