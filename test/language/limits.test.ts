import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { NESTING_LIMIT } from '../../src/language';
import { problemsIn } from './support';

const TOO_DEEP = `this is nested more than ${NESTING_LIMIT} deep; name some of its parts with \`def\``;

/** The messages for each source, as successive edits on a thread with this much stack. */
async function onThread(stackSizeMb, sources) {
  const contents = `
    import { parentPort, workerData } from 'node:worker_threads';
    import { Workspace } from './src/language';
    const workspace = new Workspace(() => ({ failure: '' }));
    parentPort.postMessage(workerData.map((source) => {
      workspace.setText('file:///a.lmu', source);
      return workspace.analyse('file:///a.lmu').problems.flatMap(({ severity, message }) => (severity === 'error' ? message : []));
    }));`;
  const {
    outputFiles: [{ text }],
  } = await build({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    write: false,
    platform: 'node',
    loader: { '.lmu': 'text' },
  });
  const worker = new Worker(text, { eval: true, workerData: sources, resourceLimits: { stackSizeMb } });
  const [messages] = await once(worker, 'message');
  return messages;
}

const nested = (open, close, depth) => `eval ${open.repeat(depth)}1${close.repeat(depth)}`;

test('nesting works up to the limit', async () => {
  const sources = [nested('(', ')', NESTING_LIMIT), nested('let x = 1 in ', '', 1000), nested('\\x. ', '', 1000)];
  expect(await onThread(256, sources)).toEqual([[], [], []]);
});

test('deep text is read on a small stack, and so is a mistake in it', async () => {
  expect(await onThread(1, [nested('(', ')', 2000), `${nested('(', ')', 2000)} +`, 'eval (1'])).toEqual([
    [],
    ['expected a term after `+`'],
    ['this `(` is never closed'],
  ]);
});

test.each([
  ['(', ')'],
  ['[', ']'],
  ['\\x. ', ''],
  ['let x = 1 in ', ''],
  ['if true then 1 else ', ''],
  ['mu k. [k] ', ''],
  ['case 1 of 1 => 1 | _ => ', ''],
  ['try 1 handle ^e x => ', ''],
  ['[D] ', ''],
  ['(1, ', ')'],
])('%s beyond the limit is refused', (open, close) => {
  expect(problemsIn(nested(open, close, NESTING_LIMIT + 2)).map((problem) => problem.replace(/^«.*?» /, ''))).toEqual([
    TOO_DEEP,
  ]);
});

test('the limit is exact, and 100,000 parentheses meet it too', () => {
  for (const depth of [NESTING_LIMIT + 1, 100_000]) {
    expect(problemsIn(nested('(', ')', depth))).toEqual([`«(» ${TOO_DEEP}`]);
  }
});

test.each([
  ['a list', `[${Array(10_000).fill('\\x. x').join(', ')}]`],
  ['operators', Array(10_000).fill('1').join(' :: ')],
  ['a sequence', Array(3000).fill('if true then 1 else 2').join('; ')],
  ['arms', `case 1 of ${'| 1 => let x = 1 in x '.repeat(3000)}`],
  ['signs', `${'- '.repeat(10_000)}1`],
])('%s can be long without being deep', (_, term) => expect(problemsIn(`eval ${term}`)).toEqual([]));
