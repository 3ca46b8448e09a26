/** The sizes in docs/reference/limits.md that bound what the editor reads and shows, each from both sides. */
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { nodeDisk, readFromDisk } from '../../src/hosts/node/disk';
import { nodeThreads } from '../../src/hosts/node/threads';
import { expansionAt } from '../../src/language/ide/actions/expand';
import { Folders } from '../../src/server/workspace/folders';
import { answerLabel } from '../../src/server/reports/answer';
import { answerDetails } from '../../src/server/reports/markdown';
import { Runners } from '../../src/server/execution/runners';
import { layOut } from '../../src/webview/graph/layout';
import { analyse } from '../language/support';
import { folderWith } from '../support/cli';
import { sharedEditors, startEditor } from '../support/lsp';
import { LONG } from '../support/runs';

const sharedEditor = sharedEditors();

const a = (length: number) => 'a'.repeat(length);
const many = (length: number, item: (index: number) => string) => Array.from({ length }, (_, index) => item(index));
const DONE = { status: 'value', value: '0', output: [], steps: 0 } as const;
const PATIENT = { options: { lmuClient: true, settings: { live: { enabled: true, steps: 1e7, milliseconds: 1e5 } } } };

test('an inline answer has 80 characters, and a message 160', () => {
  const value = (length: number) => answerLabel({ ...DONE, value: a(length) });
  const stuck = (length: number) => answerLabel({ ...DONE, status: 'stuck', message: a(length) });
  expect([value(78), value(79)]).toEqual([`⇒ ${a(78)}`, `⇒ ${a(77)}…`]);
  expect([stuck(153), stuck(154)]).toEqual([`stuck: ${a(153)}`, `stuck: ${a(152)}…`]);
});

test('a hover has 200 lines and 20,000 characters of output', () => {
  const shown = (output: string[]) => answerDetails({ ...DONE, output }).split('Output:\n```text\n')[1];
  const lines = many(200, String);
  expect(shown(lines)).toBe(`${lines.join('\n')}\n\`\`\``);
  expect(shown([...lines, 'more'])).toBe(`${shown(lines)}\n\n… and 1 more line, which Run shows.`);
  expect([shown([a(20_000)]), shown([a(20_001)])]).toEqual([`${a(20_000)}\n\`\`\``, `${a(19_999)}…\n\`\`\``]);
});

test('a file on disk may have 16 MB', () => {
  const folder = folderWith({ within: a(2 ** 24), beyond: a(2 ** 24 + 1) });
  const read = (name: string) => readFromDisk(pathToFileURL(join(folder, name)).href);
  expect(read('within')).toHaveProperty('text.length', 2 ** 24);
  expect(read('beyond')).toEqual({ failure: 'it is larger than 16 MB' });
});

test('a search for files visits 5,000 folders', () => {
  const root = folderWith({ 'a/last/deep.lmu': '' });
  for (const name of many(4997, String)) mkdirSync(join(root, name));
  const folders = new Folders({ processId: null, capabilities: {}, rootUri: pathToFileURL(root).href }, nodeDisk);
  expect(folders.files()).toHaveLength(1);
  mkdirSync(join(root, 'one more'));
  expect(folders.files()).toEqual([]);
});

test('the first 100 unknown names get advice', () => {
  const text = many(101, (n) => `def value${n} = 0\neval valeu${n}`).join('\n');
  const errors = analyse(text).problems.filter(({ severity }) => severity === 'error');
  expect(errors.map(({ message }) => /did you mean/i.test(message))).toEqual([...Array(100).fill(true), false]);
});

test('a macro is expanded in place up to 20,000 characters', () => {
  const expanded = (length: number) => {
    const text = `eval long 0\nmacro long t = "${a(length - 2)}"`;
    return expansionAt(analyse(text), { start: 6, end: 6 }, 'ascii')?.edits[0].text.length;
  };
  expect([expanded(20_000), expanded(20_001)]).toEqual([20_000, undefined]);
});

test('a hover shows 20 steps, each of 1,500 characters', async () => {
  const file = (await sharedEditor(PATIENT)).open('');
  const steps = async (term: string) => {
    file.setText(`eval ${term}`);
    await file.answers();
    return file.hoveredSteps();
  };
  const numbers = async (additions: number) =>
    (await steps(`0${'+1'.repeat(additions)}`)).flatMap((line) => /^ ?\d+|^ *…/.exec(line)?.[0].trim() ?? []);
  expect(await numbers(19)).toEqual(many(20, String));
  expect(await numbers(20)).toEqual([...many(14, String), '…', ...many(21, String).slice(-6)]);

  const [margin] = (await steps('""'))[0].split('"');
  const room = 1500 - margin.length - 2;
  expect(await steps(`"${a(room)}"`)).toEqual([`${margin}"${a(room)}"`]);
  expect(await steps(`"${a(room + 1)}"`)).toEqual([`${margin}"${a(room)}…`]);
});

test('a diagnostic has 1,000 characters', async () => {
  const file = (await sharedEditor()).open('');
  const message = async (length: number) => {
    file.setText(`eval ${a(length)}`);
    await file.answers();
    return String(file.published()?.[0].message);
  };
  const room = 1100 - (await message(100)).length;
  const whole = (length: number) => analyse(`eval ${a(length)}`).problems[0].message;
  expect([await message(room), await message(room + 1)]).toEqual([whole(room), `${whole(room + 1).slice(0, 999)}…`]);
});

test.runIf(LONG)(
  'the stepper offers 200 redexes, Trace makes 10,000 steps, and a search finds 1,000 symbols',
  async () => {
    const editor = await startEditor(PATIENT);
    const file = editor.open('');
    const { uri } = file;
    const ask = (text: string, method: string, more: object) => {
      file.setText(text);
      return editor.connection.sendRequest<never>(method, { uri, range: file.rangeOf(text.split(' ')[0]), ...more });
    };

    const view = { level: 'core', notation: 'ascii', width: 80, move: { to: 'step', step: 0 } };
    for (const redexes of [200, 201]) {
      expect(await ask(`reduce (${many(redexes, () => '1 + 1')})`, 'lmu/step', view)).toHaveProperty(
        'view.redexes.length',
        200,
      );
    }

    const ending = async (term: string) => {
      const { text } = await ask(`eval ${term}\ndef down n = case n of 0 => 0 | _ => down (n - 1)`, 'lmu/trace', view);
      return String(text)
        .trimEnd()
        .split('\n')
        .slice(-3)
        .map((line) => line.trim().replace(/ +/g, ' '));
    };
    expect(await ending('down 2499 + 0')).toEqual([expect.stringMatching(/^10000 /), '', '⇒ 0']);
    expect((await ending('down 2499 + 0 + 0'))[2]).toBe('limit: no answer after 10,000 steps');

    for (const symbols of [1000, 1001]) {
      const text = many(symbols, (n) => `def zz${n} = 0`).join('\n');
      expect(await ask(text, 'workspace/symbol', { query: 'zz' })).toHaveLength(1000);
    }
  },
);

/** A statement that takes exactly so many core steps. */
const taking = (steps: number) =>
  `eval down ${Math.floor((steps - 3) / 4)}${' + 0'.repeat((steps - 3) % 4)}\ndef down n = case n of 0 => 0 | _ => down (n - 1)`;

test('a hover finds an answer within 500,000 steps', async () => {
  const live = { enabled: false, steps: 1, milliseconds: 1 };
  const file = (await sharedEditor({ options: { lmuClient: true, settings: { live } } })).open(taking(500_000));
  expect(await file.hover()).toContain('⇒ 0');
  file.setText(taking(500_001));
  expect(await file.hover()).toContain('limit: no answer after 500,000 steps');
});

test('a strategy is compared within 200,000 steps', async () => {
  const file = (await sharedEditor(PATIENT)).open('');
  const byValue = async (steps: number) => {
    file.setText(taking(steps));
    const { text } = await file.atCursor<{ text: string }>('lmu/translation', { uri: file.uri, into: 'strategies' });
    return /by value +(.*)/.exec(text)?.[1];
  };
  expect(await byValue(200_000)).toBe('200,000 steps  ⇒ 0');
  expect(await byValue(200_001)).toBe('unfinished  limit: no answer after 200,000 steps');
});

test('a report in a message has 10,000 characters', async () => {
  const editor = await sharedEditor({ options: {} });
  const shown = async (length: number) => {
    const { uri } = editor.open(`eval "${a(length)}"`, `${length}.lmu`);
    const params = { command: 'lmu.run', arguments: [{ uri }] };
    const report = await editor.connection.sendRequest<string>('workspace/executeCommand', params);
    return [report, editor.all<{ message: string }>('window/showMessage').at(-1)?.message];
  };
  const [short, long] = [await shown(9880), await shown(9900)];
  expect(short[1]).toBe(short[0]);
  expect(long[1]).toBe(`${long[0]?.slice(0, 9999)}…`);
});

test('three Runs go at once, and a fourth waits for any of them', async () => {
  const runners = new Runners(nodeThreads());
  const ends: (() => void)[] = [];
  const settled = () => new Promise(setImmediate);
  for (let run = 0; run < 4; run++) void runners.borrow(() => new Promise<void>((end) => ends.push(end)));
  await settled();
  expect(ends).toHaveLength(3);
  ends[1]();
  await settled();
  expect(ends).toHaveLength(4);
});

test.each([
  ['an unbound prompt', (size: number) => `eval ${'reset 0; '.repeat(size)}raise ^e 1`, 100, 2000],
  ['a missed value', (size: number) => `def f x = case x of (${'(), '.repeat(size)}true) => 0`, 190, 210],
])('the search for %s gives up in silence', (_, text, within, beyond) => {
  expect([within, beyond].map((size) => analyse(text(size)).problems.length)).toEqual([1, 0]);
});

test('the graph panel draws 8 lines of 80 characters of a term', () => {
  const cuts = (text: string) => {
    const node = { term: { text, marks: [], tokens: [] }, normal: true, standard: true, unfinished: false };
    return layOut({ nodes: [node], edges: [] }, ({ length }) => length).nodes[0].lines.map(({ cut }) => cut);
  };
  expect([cuts(a(80)), cuts(a(81))]).toEqual([[false], [true]]);
  expect([cuts('a\n'.repeat(8)), cuts('a\n'.repeat(9))]).toEqual([
    Array(8).fill(false),
    [...Array(7).fill(false), true],
  ]);
});
