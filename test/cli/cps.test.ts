import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { type Files, lmu, objects, type Outcome } from '../support/cli';
import { LONG } from '../support/runs';

const CONFORMANCE = ['calculus', 'operators', ...(LONG ? ['basics', 'effects', 'need-by-control'] : [])];
const FILES = [...CONFORMANCE.map((name) => `test/conformance/${name}.lmu`), 'bench/programs.lmu'];

const answerIn = ({ status, value, output }) => ({ status, value, output });

async function answersOf(text: string) {
  const { stdout } = await lmu(['run', '--json', '--timeout', '60', '-'], {}, text);
  return objects(stdout).map(answerIn);
}

/** A function or a prompt is translated too, so it prints differently. */
const isData = (value = '') => !/[\\^]/.test(value.replace(/"(\\.|[^"])*"/g, ''));

describe('whole files', () => {
  const texts = FILES.map((path) => readFileSync(path, 'utf8'));
  let images: Outcome[];
  let results: ReturnType<typeof objects>;
  const answersIn = (name: string) => results.filter(({ file }) => file === name).map(answerIn);

  beforeAll(async () => {
    images = await Promise.all(texts.map((text) => lmu(['cps', 'a.lmu'], { 'a.lmu': text })));
    const files: Files = {};
    texts.forEach((text, index) => (files[`source-${index}.lmu`] = text));
    images.forEach(({ stdout }, index) => (files[`image-${index}.lmu`] = stdout));
    results = objects((await lmu(['run', '--json', '--timeout', '60', '.'], files)).stdout);
  });

  test.each(FILES)('the image of %s has its answers', (path) => {
    const index = FILES.indexOf(path);
    expect(images[index]).toEqual({ status: 0, stdout: expect.stringMatching(/^calculus lambda$/m), stderr: '' });
    const direct = answersIn(`source-${index}.lmu`);
    expect(direct.length).toBeGreaterThan(0);
    expect(answersIn(`image-${index}.lmu`)).toEqual(
      direct.map((answer) => (isData(answer.value) ? answer : { ...answer, value: expect.any(String) })),
    );
  });
});

test('an image needs none of the files that its source imports', async () => {
  const files = { 'a.lmu': 'import "b.lmu"\neval reset (1 + twice 2)', 'b.lmu': 'def twice x = shift \\k. k (k x)' };
  const { stdout } = await lmu(['cps', '--unicode', 'a.lmu'], files);
  expect(stdout).toContain('λ');
  expect(await answersOf(stdout)).toEqual([{ status: 'value', value: '4', output: [] }]);
});

test('only the first pass has dynamic variables', async () => {
  const imageAfter = async (pass: string) => (await lmu(['cps', '--pass', pass, '-'], {}, 'eval reset 1')).stdout;
  expect(await imageAfter('1')).toContain('dlet ^tp');
  expect(await imageAfter('2')).not.toContain('dlet');
});

test.each([[[]], [['--literal']]])('with %j, open terms and mixed strategies make a file that runs', async (flags) => {
  const text = `calculus lambda_mu
free f, x, [a]
def twice g y = g (g y)
reduce mu _. [a] (\\y. y) x ==> mu _. [a] x
reduce (\\y. y) x === x
reduce (\\y. y) (f x) === f x
reduce f x === x
reduce (\\y. y y) (\\y. y y)
reduce by beta: twice f x ==> f (f x)
eval twice (\\n. n + 1) 1 ==> 3
eval by name: twice (\\_. [1]) (1 / 0) ==> [1]
eval by need: 1`;
  const { stdout } = await lmu(['cps', ...flags, '-'], {}, text);
  expect(stdout).toMatch(/^free a, f, x$.*^def twiceByName .*equation is left out.*no normal form.*lmu translate/ms);
  const run = await lmu(['run', '--json', '-'], {}, stdout);
  const verdicts = objects(run.stdout).map(({ holds }) => holds);
  expect([run.status, verdicts]).toEqual([0, [true, true, true, undefined, true, true, true]]);
});

test('the trace of an equation has the steps of both images, and JSON keeps them apart', async () => {
  const text = 'calculus lambda free g, x reduce by cps: (\\y. g y) x ==> (\\h. h x) g';
  const traced = async (format: string) => (await lmu(['trace', '--format', format, '-:1'], {}, text)).stdout;
  expect(await traced('text')).toMatch(/^beta .*^==> +\\k\. \(\\h k\. h x k\) g k$.*^beta .*^⇒ g x ✓$/ms);
  expect(await traced('latex')).toMatch(/\\text\{and\}.*The equation holds/s);
  const lines = objects(await traced('json'));
  expect(lines.at(-2)).toMatchObject({ step: lines.length - 2, term: 'g x' });
  expect(lines.at(-1)).toMatchObject({ holds: true, value: 'g x' });
  expect(lines.at(-1).expectedSteps[0]).toEqual({ step: 0, rule: '', term: '\\k. (\\h k. h x k) g k' });
});

test('a file with an error has no image', async () => {
  expect(await lmu(['cps', '-'], {}, 'eval 1\neval nowhere')).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^-:2:6: error: .*`nowhere`.*\n$/),
  });
});

test('nor has one that uses a broken definition of another', async () => {
  const files = { 'a.lmu': 'import "b.lmu"\ndef mine = broken', 'b.lmu': 'def broken = nowhere' };
  expect(await lmu(['cps', 'a.lmu'], files)).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^a\.lmu:\d+:\d+: error: /),
  });
});

test.each([[['--pass', '3', '-']], [['missing.lmu']], [[]]])('cps %j is a wrong call', async (args) => {
  expect(await lmu(['cps', ...args])).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining('error: ') });
});
