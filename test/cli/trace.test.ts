import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith, lmu, objects, startLmu } from '../support/cli';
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
    "refocus  <[*] 0>
    refocus  <0 | [*] _>
    apply    <0 | [*] _>
    done     <0>
    ⇒ 0
    "
  `);
});

test('the cek level, in each format', async () => {
  const traced = async (format: string) =>
    (await lmu(['trace', '-:1', '--level', 'cek', '--format', format], {}, 'eval (\\x. x) 1')).stdout;
  expect(await traced('text')).toContain('beta     <x | {x -> 1} | stop>\n');
  expect(objects(await traced('json'))[5]).toEqual({ step: 5, rule: 'beta', term: '<x | {x -> 1} | stop>' });
  expect(await traced('latex')).toContain('\\mathbf{stop}');
});

test('an endless trace ends after 10,000 steps', async () => {
  const { status, stdout, stderr } = await lmu(['trace', '-:1', '--format', 'json'], {}, OMEGA);
  expect(objects(stdout).slice(10_000)).toEqual([
    { step: 10_000, rule: 'beta', term: '(\\x. x x) \\x. x x' },
    { file: '-', line: 1, status: 'limit', message: 'no answer after 10,000 steps', output: [] },
  ]);
  expect({ status, stderr }).toEqual({ status: 1, stderr: '-:1:1: error: no answer after 10,000 steps\n' });
});

test('an outline in JSON says what each step stands for, and has no abbreviations', async () => {
  const text = 'eval reset (1 + 1 + 1 + shift \\k. k 2)';
  const { stdout } = await lmu(['trace', 'a.lmu:1', '--level', 'outline', '--format', 'json'], { 'a.lmu': text });
  expect(objects(stdout).slice(1, 3)).toEqual([
    { step: 1, rule: '2 steps', term: 'reset (3 + shift \\k. k 2)', sourceStep: 2, standsFor: 2 },
    { step: 2, rule: 'shift', term: 'reset ((\\x. reset (3 + x)) 2)', sourceStep: 4, standsFor: 2 },
  ]);
});

test('a long trace comes in parts, with every step once and its deep context cut short', async () => {
  const { stdout } = await lmu(['trace', 'a.lmu:2', '--steps', '3000'], {
    'a.lmu': 'def f n = 1 + f (n / 2)\neval f 1',
  });
  const lines = stdout.trimEnd().split('\n');
  expect(lines.filter((line) => /^(f|\/) /.test(line))).toHaveLength(3000);
  expect(lines.slice(-2)).toEqual([
    `/        … ${'(1 + '.repeat(10)}f 0${')'.repeat(10)}`,
    'limit: no answer after 3,000 steps',
  ]);
});

test('the lines of an endless trace are written while it runs', async () => {
  const folder = folderWith({ 'a.lmu': OMEGA });
  const child = startLmu(['trace', 'a.lmu:1', '--level', 'outline', '--timeout', '600'], folder);
  onTestFinished(() => void child.kill());
  const [first] = await once(child.stdout, 'data');
  expect([String(first).split('\n')[0].trim(), child.exitCode]).toEqual(['(\\x. x x) \\x. x x', null]);
});
