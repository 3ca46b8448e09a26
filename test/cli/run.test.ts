import { expect, test } from 'vitest';
import { folderWith, lmu, objects, outcomeOf, startLmu } from '../support/cli';

test('prints output and answers', async () => {
  const text = 'eval print "hi"; 1 + 2\n\neval\n  reset (1 + shift \\k. k (k 2)) ==> 4\neval 1 + true ==> stuck';
  expect(await lmu(['run', 'a.lmu'], { 'a.lmu': text })).toEqual({
    status: 0,
    stdout: 'hi\na.lmu:1: ⇒ 3\na.lmu:3: ⇒ 4 ✓\na.lmu:5: stuck: cannot add 1 and true ✓\n',
    stderr: '',
  });
});

test('JSON has the stated fields, and failures are diagnostics', async () => {
  const text = 'eval print 1; 2\neval 2 ==> 3\neval 0 + (1 + true)';
  const { status, stdout, stderr } = await lmu(['run', '--json', '-'], {}, text);
  expect(objects(stdout)).toEqual([
    { file: '-', line: 1, status: 'value', value: '2', output: ['1'] },
    { file: '-', line: 2, status: 'value', value: '2', output: [], holds: false },
    { file: '-', line: 3, status: 'stuck', message: 'cannot add 1 and true', output: [] },
  ]);
  expect(JSON.parse(stdout.split('\n')[0]).ms).toBeTypeOf('number');
  expect(stderr).toBe('-:2:1: error: expected 3, but the answer is 2\n-:3:11: error: cannot add 1 and true\n');
  expect(status).toBe(1);
});

test('a statement with an error gives no object, and the others run', async () => {
  const { status, stdout, stderr } = await lmu(['run', '--json', '-'], {}, 'def f = nope\neval f\neval oops\neval 1');
  expect(objects(stdout)).toEqual([{ file: '-', line: 4, status: 'value', value: '1', output: [] }]);
  expect(stderr).toMatchInlineSnapshot(`
    "-:1:9: error: \`nope\` is not defined
    -:3:6: error: \`oops\` is not defined
    -:2:1: error: not run: this needs \`f\`, which has an error
    "
  `);
  expect(status).toBe(1);
});

test('being stuck in an import names both places', async () => {
  const files = { 'a.lmu': 'import "lib/b.lmu"\neval f 1', 'lib/b.lmu': '\ndef f x = x + true' };
  expect((await lmu(['run', 'a.lmu'], files)).stderr).toBe(
    'lib/b.lmu:2:11: error: cannot add 1 and true\na.lmu:2:1: note: while this statement runs\n',
  );
});

test('a folder is searched in order, and an unreadable file stops no other', async () => {
  const files = { 'd/b.lmu': 'eval 2', 'd/a/c.lmu': 'eval 1', 'd/.old/x.lmu': 'eval 0', 'd/notes.txt': 'eval 0' };
  expect(await lmu(['run', 'missing.lmu', 'd'], files)).toEqual({
    status: 2,
    stdout: 'd/a/c.lmu:1: ⇒ 1\nd/b.lmu:1: ⇒ 2\n',
    stderr: 'missing.lmu: error: there is no such file\n',
  });
});

test('the exit status survives a reader that leaves', async () => {
  const child = startLmu(['run', 'a.lmu'], folderWith({ 'a.lmu': `${'eval 1\n'.repeat(2000)}eval 1 ==> 2` }));
  const outcome = outcomeOf(child);
  child.stdout.destroy();
  expect(await outcome).toEqual({
    status: 1,
    stdout: '',
    stderr: 'a.lmu:2001:1: error: expected 2, but the answer is 1\n',
  });
});
