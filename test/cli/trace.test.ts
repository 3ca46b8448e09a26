import { expect, test } from 'vitest';
import { lmu, objects } from '../support/cli';
import { OMEGA } from '../support/hostile';

const files = { 'a.lmu': 'eval 0\neval\n  (\\x. x + 1)\n  2 ==> 3' };

test('text, from any line of the statement', async () => {
  expect(await lmu(['trace', 'a.lmu:3', '--unicode'], files)).toMatchInlineSnapshot(`
    {
      "status": 0,
      "stderr": "",
      "stdout": "         (λx. x + 1) 2
    beta     2 + 1
    +        3
    ⇒ 3 ✓
    ",
    }
  `);
});

test('JSON', async () => {
  const { status, stdout } = await lmu(['trace', 'a.lmu:2', '--format', 'json', '--level', 'core'], files);
  expect(objects(stdout)).toEqual([
    { step: 0, rule: '', term: '(\\x. x + 1) 2' },
    { step: 1, rule: 'beta', term: '2 + 1' },
    { step: 2, rule: '+', term: '3' },
    { file: 'a.lmu', line: 2, status: 'value', value: '3', output: [], holds: true },
  ]);
  expect(status).toBe(0);
});

test('the machine level', async () => {
  expect((await lmu(['trace', 'a.lmu:1', '--level', 'machine'], files)).stdout).toMatchInlineSnapshot(`
    "refocus  <[*] 0 | {}>
    refocus  <0 | [*] _ | {}>
    apply    <0 | [*] _ | {}>
    done     <0>
    ⇒ 0
    "
  `);
});

test('an endless trace ends after 10,000 steps', async () => {
  const { status, stdout, stderr } = await lmu(['trace', '-:1', '--format', 'json'], {}, OMEGA);
  expect(objects(stdout).slice(10_000)).toEqual([
    { step: 10_000, rule: 'beta', term: '(\\x. x x) \\x. x x' },
    { file: '-', line: 1, status: 'limit', message: 'no answer after 10,000 steps', output: [] },
  ]);
  expect({ status, stderr }).toEqual({ status: 1, stderr: '-:1:1: error: no answer after 10,000 steps\n' });
});
