import { expect, test } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { showRange, startEditor } from '../support/lsp';

const LOOP = 'eval (\\x. x x) (\\x. x x)';

const list = async ({ connection }, uri) =>
  (await connection.sendRequest('lmu/tests', { uri })).map(({ id, range }) => `${showRange(range)} ${id}`);

const results = (editor) =>
  editor
    .all('lmu/testResult')
    .map(({ location, ...result }) => ({
      ...result,
      milliseconds: undefined,
      at: location && `${location.uri.split('/').at(-1)} ${showRange(location.range)}`,
    }));

test('lists the statements with an expected answer, on disk and as edited', async () => {
  const editor = await startEditor({ files: { 'a.lmu': 'eval 1 ==> 1\neval "==>"\neval 1 ==> 2\neval ( ==> 3' } });
  const uri = editor.uriOf('a.lmu');
  expect(await list(editor, uri)).toEqual(['0:0-0:12 1 eval 1', '2:0-2:12 2 eval 1', '3:0-3:12 1 eval (']);
  editor.open('\neval 2 /* ==> */ ==> 2', 'a.lmu');
  expect(await list(editor, uri)).toEqual(['1:0-1:22 1 eval 2 /* ==> */']);
  expect(await list(editor, editor.uriOf('absent.lmu'))).toEqual([]);
});

test('runs the chosen tests of a closed file, which sees the unsaved text of its imports', async () => {
  const text = 'import "b.lmu"\neval print 7 ==> ()\neval 2 ==> 1 + 2\neval bad ==> 0\neval y ==> 0\neval 5 ==> 5';
  const editor = await startEditor({ files: { 'a.lmu': text, 'b.lmu': 'def bad = 0' } });
  editor.open('def bad = error "no"', 'b.lmu');
  const ids = ['1 eval print 7', '1 eval 2', '1 eval bad', '1 eval y', '1 eval gone'];
  await editor.connection.sendRequest('lmu/runTests', { uri: editor.uriOf('a.lmu'), ids, run: 3 });
  expect(results(editor)).toMatchInlineSnapshot(`
    [
      {
        "at": "a.lmu 4:0-4:12",
        "id": "1 eval y",
        "message": "this statement has an error",
        "milliseconds": undefined,
        "output": [],
        "run": 3,
        "verdict": "errored",
      },
      {
        "at": undefined,
        "id": "1 eval print 7",
        "milliseconds": undefined,
        "output": [
          "7",
        ],
        "run": 3,
        "verdict": "passed",
      },
      {
        "actual": "2",
        "at": "a.lmu 2:0-2:16",
        "expected": "1 + 2",
        "id": "1 eval 2",
        "message": "expected 3, but the answer is 2",
        "milliseconds": undefined,
        "output": [],
        "run": 3,
        "verdict": "failed",
      },
      {
        "actual": "stuck: error: no",
        "at": "b.lmu 0:10-0:15",
        "expected": "0",
        "id": "1 eval bad",
        "message": "error: no",
        "milliseconds": undefined,
        "output": [],
        "run": 3,
        "verdict": "failed",
      },
    ]
  `);
});

test('a test at the limit of Run is an error', async () => {
  const editor = await startEditor({ options: { lmuClient: true, settings: { run: { seconds: 0.2 } } } });
  const { uri } = editor.open(`${LOOP} ==> 0`);
  await editor.connection.sendRequest('lmu/runTests', { uri, ids: [`1 ${LOOP}`], run: 1 });
  expect(results(editor)).toMatchInlineSnapshot(`
    [
      {
        "at": "main.lmu 0:0-0:30",
        "id": "1 eval (\\x. x x) (\\x. x x)",
        "message": "no answer after 200 ms",
        "milliseconds": undefined,
        "output": [],
        "run": 1,
        "verdict": "errored",
      },
    ]
  `);
});

test('cancelling leaves the unfinished tests without a result', async () => {
  const editor = await startEditor({ files: { 'a.lmu': `eval 1 ==> 1\n${LOOP} ==> 0\neval 2 ==> 2` } });
  const cancel = new CancellationTokenSource();
  const params = { uri: editor.uriOf('a.lmu'), ids: ['1 eval 1', `1 ${LOOP}`, '1 eval 2'], run: 1 };
  const running = editor.connection.sendRequest('lmu/runTests', params, cancel.token);
  await editor.until(() => editor.all('lmu/testResult').length > 0);
  cancel.cancel();
  await running;
  expect(results(editor)).toEqual([{ run: 1, id: '1 eval 1', verdict: 'passed', output: [] }]);
});
