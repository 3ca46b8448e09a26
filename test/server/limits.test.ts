import { expect, test } from 'vitest';
import {
  DEEP,
  DOUBLING_INTEGER,
  DOUBLING_MACRO,
  ENCODINGS,
  GROWING,
  LATIN_1,
  OMEGA,
  parentheses,
  SHARED_TREE,
  SPELLINGS,
  THREE_STEPS,
} from '../support/hostile';
import { CURSOR, showRange, sharedEditors } from '../support/lsp';

const sharedEditor = sharedEditors();

const withBudget = (steps: number, milliseconds = 100_000) =>
  sharedEditor({ options: { lmuClient: true, settings: { live: { enabled: true, steps, milliseconds } } } });

/** The first statement's label, once it is known that it has a hover and that one more after it has an answer. */
async function first(text: string, steps = 1_000_000, milliseconds?: number) {
  const file = (await withBudget(steps, milliseconds)).open(`${text.replace('eval', `${CURSOR}eval`)}\neval "next"`);
  const [label, next] = await file.labels();
  expect(next).toBe('⇒ "next"');
  expect(await file.hover()).toContain(label.replace(/(…|; Run allows more)$/, ''));
  return label;
}

test('an endless statement holds up neither its hover, nor others, nor the next edit', async () => {
  const editor = await withBudget(1e15, 1e9);
  const file = editor.open(`${OMEGA}\neval sum (range 1 10000)`);
  await editor.until(() => file.publications().some(({ answers }) => answers[0]?.label === '⇒ 50005000'));
  expect(await file.hoveredSteps()).toEqual([
    ...Array.from({ length: 14 }, (_, n) => `${String(n).padStart(2)}  ${n ? 'beta' : '    '}     (\\x. x x) \\x. x x`),
    '… and more steps, which Trace shows …',
  ]);
  expect(await file.hover()).toContain('limit: no answer after 500,000 steps');
  expect(await editor.open('eval 1', 'other.lmu').labels()).toEqual(['⇒ 1']);
  file.replace(OMEGA, 'eval length (range 1 200000)');
  expect(await file.labels()).toEqual(['⇒ 200000', '⇒ 50005000']);
});

test.each(GROWING)('%s meets its limit', async (_, text, message) => {
  expect(await first(text)).toBe(`limit: ${message}`);
});

test('an integer that doubles runs out of time', async () => {
  expect(await first(DOUBLING_INTEGER, 1e15, 200)).toBe('limit: no answer after 200 ms; Run allows more');
});

test('a macro that doubles 60 times meets a limit', async () => {
  expect(await first(DOUBLING_MACRO)).toBe('limit: the macros expand to more than 200,000 nodes');
});

test('a shared tree is cut short', async () => {
  expect(await first(SHARED_TREE)).toBe(`⇒ Node${' (Node'.repeat(12)} …`);
});

test.each(DEEP)('%s work', async (_, text, value) => {
  expect(await first(text)).toBe(`⇒ ${value}`);
});

test('100,000 parentheses get a diagnostic, and the next edit works', async () => {
  const file = (await sharedEditor()).open(parentheses(100_000));
  expect(await file.diagnostics()).toMatchInlineSnapshot(`
    [
      "0:2505-0:2506 this is nested more than 2500 deep; name some of its parts with \`def\`",
    ]
  `);
  file.setText(parentheses(3));
  expect([await file.labels(), await file.diagnostics()]).toEqual([['⇒ 1'], []]);
});

test.each([
  [2, 'limit: no answer after 2 steps; Run allows more'],
  [3, '⇒ 9'],
  [4, '⇒ 9'],
])('three steps within %i', async (steps, label) =>
  expect(await (await withBudget(steps)).open(THREE_STEPS).labels()).toEqual([label]),
);

test('unusual spellings and encodings, open or imported', async () => {
  const files = Object.fromEntries(ENCODINGS.map(([, content], index) => [`${index}.lmu`, content]));
  const editor = await sharedEditor({ files });
  for (const [name, text] of SPELLINGS) {
    const answers = await editor.open(text, `${name}.lmu`).answers();
    expect(
      answers.map(({ range, label }) => `${showRange(range)} ${label}`),
      name,
    ).toEqual(['1:0-1:13 ⇒ 2']);
  }
  for (const name of Object.keys(files)) {
    expect(await editor.open(`import "${name}"\neval café`, `uses-${name}`).labels(), name).toEqual(['⇒ 1']);
  }
});

test('an empty file', async () => {
  const file = (await sharedEditor()).open('');
  expect([await file.labels(), await file.diagnostics(), await file.lenses(), await file.hover()]).toEqual([
    [],
    [],
    [],
    undefined,
  ]);
});

test('𝜆 and α̂ shift no position', async () => {
  const file = (await sharedEditor()).open('eval (𝜆_. α̂) (1 + 2)');
  file.replace('2', 'true');
  expect(await file.diagnostics()).toEqual([`${showRange(file.rangeOf('1 + true'))} cannot add 1 and true`]);
});

test('missing, cyclic and undecodable imports', async () => {
  const files = { 'b.lmu': 'import "main.lmu"\ndef two = one + one', 'old.lmu': LATIN_1 };
  const editor = await sharedEditor({ files });
  const file = editor.open('import "gone.lmu"\nimport "b.lmu"\nimport "old.lmu"\ndef one = 1\neval two');
  expect(await file.labels()).toEqual(['⇒ 2']);
  expect(await file.diagnostics()).toMatchInlineSnapshot(`
    [
      "0:7-0:17 cannot import "gone.lmu": there is no such file",
      "2:7-2:16 cannot import "old.lmu": line 1 is not valid UTF-8; save the file as UTF-8",
    ]
  `);
});
