/** The engine really runs out of memory here, and ends the worker. */
import { beforeEach, expect, test, vi } from 'vitest';
import { lmu, objects } from '../support/cli';
import { ENDLESS_RECURSION, SMALL_HEAP } from '../support/hostile';
import { startEditor } from '../support/lsp';

const TEXT = `${ENDLESS_RECURSION}\neval "next"`;
const MESSAGE = 'no answer within 1 GB of memory';

beforeEach(() => void vi.stubEnv('NODE_OPTIONS', SMALL_HEAP));

test('the command goes on to the next statement', async () => {
  const { stdout } = await lmu(['run', '--json', '--timeout', '100', '-'], {}, TEXT);
  expect(objects(stdout).map(({ message, value }) => message ?? value)).toEqual([MESSAGE, '"next"']);
});

test('the server goes on, with live answers and with Run', async () => {
  const live = { enabled: true, steps: 1e15, milliseconds: 100_000 };
  const editor = await startEditor({ options: { lmuClient: true, settings: { live } } });
  const file = editor.open(TEXT);
  expect(await file.labels()).toEqual([`limit: ${MESSAGE}`, '⇒ "next"']);

  await editor.connection.sendRequest('lmu/run', { uri: file.uri });
  const answers = editor.all<{ text: string }>('lmu/runOutput').map(({ text }) => /\n(.*) {2}\(/.exec(text)?.[1]);
  expect(answers).toEqual([`limit: ${MESSAGE}`, '⇒ "next"']);

  file.replace('eval f 0', 'eval length (range 1 200000)');
  expect(await file.labels()).toEqual(['⇒ 200000', '⇒ "next"']);
});
