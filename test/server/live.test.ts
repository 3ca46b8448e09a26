import { expect, onTestFinished, test, vi } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { answer } from '../../src/calculus/run/run';
import { Workspace } from '../../src/language';
import { OpenDocument } from '../../src/server/workspace/documents';
import { LiveDocument } from '../../src/server/execution/live-document';
import { type AnswersParams, DEFAULT_SETTINGS } from '../../src/server/protocol';
import { startEditor } from '../support/lsp';

const numbers = (length: number) => Array.from({ length }, (_, index) => index);

/** A live document whose runner tells the value of every statement that it is given. */
function watched(text: string, listener: (live: LiveDocument) => void = () => undefined) {
  let ran: string[] = [];
  const quick = {
    async runEach(_kind, requests, _options, report) {
      requests.forEach(({ program }, index) => {
        const response = answer(program, { steps: 1000, poll: () => undefined }, 'ascii');
        ran.push(response.status === 'value' ? response.value : response.message);
        report({ response, milliseconds: 0 }, index);
      });
    },
  };
  const workspace = new Workspace(() => ({ failure: 'there is no disk' }));
  const document = new OpenDocument(TextDocument.create('untitled:a', 'lmu', 1, text), workspace);
  const client = { settings: DEFAULT_SETTINGS, hintsAt: () => true, background: () => undefined };
  const live = new LiveDocument(document, client as never, { quick } as never, listener);
  onTestFinished(() => live.stop());

  async function runsAfter(part = '', replacement = '') {
    text = text.replace(part, replacement);
    document.edit([{ text }], document.version + 1);
    document.invalidate();
    ran = [];
    live.restart({ forget: false });
    await vi.waitUntil(() => live.complete, { timeout: 60_000, interval: 5 });
    return ran;
  }
  return { document, live, runsAfter };
}

test('an edit runs only the statements that depend on it', async () => {
  const { runsAfter } = watched(
    'def a = 1\ndef b = a + 10\nmacro m t = t + 100\ndef c = 0\neval a\neval b\neval m 5\neval 7\n',
  );
  expect(await runsAfter()).toEqual(['1', '11', '105', '7']);
  expect(await runsAfter('eval 7', 'eval 8')).toEqual(['8']);
  expect(await runsAfter('a + 10', 'a + 20')).toEqual(['21']);
  expect(await runsAfter('a = 1', 'a = 2')).toEqual(['2', '22']);
  expect(await runsAfter('t + 100', 't + 200')).toEqual(['205']);
  expect(await runsAfter('c = 0', 'c = 3')).toEqual([]);
  expect(await runsAfter('', '// Everything moves down.\n')).toEqual([]);
  expect(await runsAfter('eval b', 'eval 9\neval b')).toEqual(['9']);
});

test('when an edit touches many statements, the nearest are announced first, and each runs once', async () => {
  const announced: number[] = [];
  const text = `def a = 1\n${numbers(50)
    .map((n) => `eval a * ${n}\n`)
    .join('')}`;
  const { runsAfter } = watched(text, (live) => announced.push(live.answered().length));
  await runsAfter();
  announced.length = 0;
  expect(await runsAfter('a = 1', 'a = 2')).toEqual(numbers(50).map((n) => String(2 * n)));
  expect(announced).toEqual([10, 50]);
});

test('the statements answered ahead of the analysis do not run again, unless they change', async () => {
  const text = `eval last\n${numbers(70)
    .map((n) => `eval ${n}\n`)
    .join('')}def last = -1`;
  const { document, live, runsAfter } = watched(text);
  const [{ statements: first }, { statements: second }] = document.pieces(15);
  await live.tryBriefly([...first, ...second]);
  expect(live.answered([...first, ...second])).toHaveLength(30);
  expect(await runsAfter('-1', '-2')).toEqual([...numbers(70).slice(29).map(String).reverse(), '-2']);
});

test('a long file shows its first answers before the rest, and requests that waited keep their order', async () => {
  const editor = await startEditor();
  // The worker has started once this is answered.
  await editor.open('eval 1', 'other.lmu').answers();
  const file = editor.open(
    `eval nope\n${numbers(99)
      .map((n) => `eval ${n} + last\n`)
      .join('')}def last = 1`,
  );
  const before = file.lenses();
  file.replace('eval nope\n', '');
  const after = file.lenses();
  expect([(await before).length, (await after).length]).toEqual([1 + 3 * 100, 1 + 3 * 99]);
  expect(await file.labels()).toEqual(numbers(99).map((n) => `⇒ ${n + 1}`));

  const first = editor.all<AnswersParams>('lmu/answers').find(({ uri }) => uri === file.uri);
  const shown = first?.answers.map(({ range, label }) => `${range.start.line} ${label}`) ?? [];
  expect(first).toMatchObject({ version: 1, complete: false });
  // A busy machine may get through fewer of them.
  const all = numbers(29).map((n) => `${n + 1} ⇒ ${n + 1}`);
  expect(shown).not.toEqual([]);
  expect(all).toEqual(expect.arrayContaining(shown));
});

test('an early answer of a file with many macros is never one that changes later', async () => {
  const editor = await startEditor();
  await editor.open('eval 1', 'other.lmu').answers();
  const filler = numbers(150).map((n) => `macro m${n} t = t + ${n}\neval m${n} 1\n`);
  const own = 'macro within t = mu ^own. [^own] t\ndef leave x = mu _. [^own] x';
  const file = editor.open(`eval leave 1\neval m3 1\n${filler.join('')}${own}`);
  const labels = await file.labels();
  expect(labels[0]).toContain('within');
  const reports = editor.all<AnswersParams>('lmu/answers').filter(({ uri }) => uri === file.uri);
  expect(labels).toEqual(expect.arrayContaining(reports.flatMap(({ answers }) => answers.map(({ label }) => label))));
});

test('a hover while a long file is being opened says what it would say later', async () => {
  const editor = await startEditor();
  const filler = numbers(3000).map((n) => `def f${n} x = reset (x + ${n})\n`);
  const file = editor.open(`${filler.join('')}eval ‸last 1\n/** The last. */\ndef last x = shift k. f7 x`);
  const [, early] = await Promise.all([file.lenses(), file.hover()]);
  expect(JSON.stringify(early)).toContain('The last.');
  expect(early).toEqual(await file.hover());
});

test('a hover traces 6,000 core steps to their end, and says so of a longer run', async () => {
  const editor = await startEditor();
  const down = 'def down n = if n == 0 then 0 else down (n - 1)\n‸eval ';
  const steps = (term: string, name: string) => editor.open(down + term, name).hoveredSteps();
  // A call takes five core steps, and the last one four.
  expect((await steps('down 1199 + 1', 'a.lmu')).at(-1)).toMatch(/^4800 +\+ +1$/);
  const longer = editor.open(`${down}down 1199 + 1 + 1`, 'b.lmu');
  expect((await longer.hoveredSteps()).at(-1)).toBe('… and more steps, which Trace shows …');
  expect(await longer.hover()).toContain('6,001 steps of the calculus.');
});
