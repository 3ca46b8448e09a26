import { expect, test } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver';
import type { Report } from '../../src/server/protocol';
import { OMEGA } from '../support/hostile';
import { type Editor, showRange, sharedEditors, startEditor } from '../support/lsp';

const sharedEditor = sharedEditors();

const timeless = (text: string) => text.replace(/ {2}\(\d+ ms\)/g, '');
const reports = (editor: Editor) => editor.all<Report>('lmu/runOutput').map(({ text }) => timeless(text));

test('lenses', async () => {
  const lenses = await (await sharedEditor()).open('def n = 1\neval n').lenses();
  expect(lenses.map(({ range, command }) => `${showRange(range)} ${command?.title} ${command?.command}`)).toEqual([
    '0:0-0:0 Run all lmu.runAll',
    '1:0-1:4 Run lmu.run',
    '1:0-1:4 Trace lmu.trace',
    '1:0-1:4 Graph lmu.graph',
  ]);
});

test('Run replaces a live limit, and the result outlives unrelated edits', async () => {
  const live = { enabled: true, steps: 10, milliseconds: 500 };
  const editor = await startEditor({ options: { lmuClient: true, settings: { live } } });
  const file = editor.open('eval sum (range 1 100)\neval 1');
  expect(await file.labels()).toEqual(['limit: no answer after 10 steps; Run allows more', '⇒ 1']);
  expect((await file.answers())[0].details).toContain('[Run](command:lmu.run?');
  await editor.connection.sendRequest('lmu/run', (await file.lenses())[1].command?.arguments?.[0]);
  expect(reports(editor)).toEqual(['main.lmu:1: eval sum (range 1 100)\n⇒ 5050']);
  await expect.poll(file.labels).toEqual(['⇒ 5050', '⇒ 1']);
  file.replace('eval 1', 'eval 2');
  expect(await file.labels()).toEqual(['⇒ 5050', '⇒ 2']);
});

test('Run takes a file or a selection, and says what it cannot run', async () => {
  const editor = await sharedEditor();
  const { uri, rangeOf } = editor.open('eval print 0; (\\x. x + 1) (2 * 3) ==> 8\neval nope');
  for (const range of [undefined, rangeOf('2 * 3'), rangeOf('x + 1')]) {
    await editor.connection.sendRequest('lmu/run', { uri, range });
  }
  expect(reports(editor)).toMatchInlineSnapshot(`
    [
      "main.lmu:1: eval print 0; (\\x. x + 1) (2 * 3) ==> 8
    0
    ⇒ 7 ✗
    expected 8, but the answer is 7",
      "main.lmu:2: eval nope
    not run: this statement has an error",
      "main.lmu:1: 2 * 3
    ⇒ 6",
      "main.lmu:1: x + 1
    not run: \`x\` is bound outside the selection",
    ]
  `);
});

test.each(['cancelling', 'editing', 'closing'])('%s stops an endless Run', async (how) => {
  const editor = await startEditor({ options: { lmuClient: true, settings: { run: { seconds: 1000 } } } });
  const file = editor.open(`eval 1\n${OMEGA}`);
  const source = new CancellationTokenSource();
  const running = editor.connection.sendRequest('lmu/run', { uri: file.uri }, source.token);
  await editor.until(() => reports(editor).length === 1);
  expect(await file.hover(), 'a hover meanwhile').toContain('⇒ 1');
  if (how === 'cancelling') source.cancel();
  else if (how === 'editing') file.replace('x x', 'x');
  else await file.close();
  await running;
  expect(reports(editor)[1]).toBe(`main.lmu:2: ${OMEGA}\nlimit: stopped`);
});

test('Trace', async () => {
  const editor = await sharedEditor();
  const { uri, rangeOf } = editor.open('eval reset (1 + 2)');
  const { text } = await editor.connection.sendRequest<Report>('lmu/trace', { uri, range: rangeOf('') });
  expect(text).toMatchInlineSnapshot(`
    "// main.lmu:1: eval reset (1 + 2)
    0           reset (1 + 2)
    1  +        reset 3
    2  reset    3

    ⇒ 3
    "
  `);
});

test('the server executes the lenses of other clients', async () => {
  const editor = await sharedEditor({ options: {} });
  for (const { command } of await editor.open('eval 1 + 2').lenses()) {
    await editor.connection.sendRequest('workspace/executeCommand', command);
  }
  expect(editor.all<{ message: string }>('window/showMessage').map(({ message }) => timeless(message)))
    .toMatchInlineSnapshot(`
      [
        "main.lmu:1: eval 1 + 2
      ⇒ 3",
        "main.lmu:1: eval 1 + 2
      ⇒ 3",
        "// main.lmu:1: eval 1 + 2
      0           1 + 2
      1  +        3

      ⇒ 3
      ",
      ]
    `);
});
