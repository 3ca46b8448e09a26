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
