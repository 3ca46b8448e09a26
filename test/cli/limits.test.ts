import { expect, test } from 'vitest';
import { SIZE_LIMITS } from '../../src/calculus/program/budget';
import { lmu, objects, runTogether } from '../support/cli';
import {
  DEEP,
  DOUBLING_INTEGER,
  DOUBLING_MACRO,
  ENCODINGS,
  ENDLESS_RECURSION,
  GROWING,
  LATIN_1,
  OMEGA,
  parentheses,
  SHARED_TREE,
  THREE_STEPS,
} from '../support/hostile';
import { LONG } from '../support/runs';

const withNext = (text: string) => `${text}\neval "next"`;

/** The first statement's result, once it is known that one more after it still runs. */
function firstOf([result, next]: ReturnType<typeof objects>) {
  expect(next.value).toBe('"next"');
  return { ...result, told: result.value ?? `${result.status}: ${result.message}` };
}

async function first(text: string, ...options: string[]) {
  return firstOf(objects((await lmu(['run', '--json', '-', ...options], {}, withNext(text))).stdout));
}

const LARGE = [DOUBLING_MACRO, SHARED_TREE, ...[...GROWING, ...DEEP].map(([, text]) => text)];
const run = runTogether(LARGE.map(withNext), '--timeout', '100');
const large = (text: string) => firstOf(run.of(withNext(text)).results);

test.each([OMEGA, DOUBLING_INTEGER])('%j runs out of time', async (text) => {
  expect((await first(text, '--timeout', '0.2')).told).toBe('limit: no answer after 200 ms');
});

// This fills a real gigabyte. server/memory.test.ts runs out of a small heap.
test.runIf(LONG)('endless recursion runs out of memory', async () => {
  const { told } = await first(ENDLESS_RECURSION, '--timeout', '100');
  expect(told).toBe('limit: no answer within 1 GB of memory');
});

test.each(GROWING)('%s meets its limit', (_, text, message) => {
  expect(large(text).told).toBe(`limit: ${message}`);
});

test('a macro that doubles 60 times meets a limit', () => {
  expect(large(DOUBLING_MACRO).told).toBe('limit: the macros expand to more than 200,000 nodes');
});

test('a shared tree is cut short', () => {
  const { value } = large(SHARED_TREE);
  expect(value).toMatch(/^Node \(Node \(Node .*…$/s);
  expect(value.length).toBeLessThanOrEqual(SIZE_LIMITS.valueCharacters + 1);
});

test.each(DEEP)('%s work', (_, text, value) => {
  expect(large(text).told).toBe(value);
});

test('100,000 parentheses get a diagnostic', async () => {
  expect(await lmu(['run', '-'], {}, `${parentheses(100_000)}\neval 2`)).toMatchInlineSnapshot(`
    {
      "status": 1,
      "stderr": "-:1:2506: error: this is nested more than 2500 deep; name some of its parts with \`def\`
    ",
      "stdout": "-:2: ⇒ 2
    ",
    }
  `);
});

test.each([
  ['2', 'limit: no answer after 2 steps'],
  ['3', '9'],
  ['4', '9'],
])('3 steps within %s', async (n, told) => {
  expect((await first(THREE_STEPS, '--steps', n)).told).toBe(told);
});

test.each(ENCODINGS)('a file with %s', async (_, content) => {
  expect(await lmu(['run', 'a.lmu', '-'], { 'a.lmu': content }, content)).toEqual({
    status: 0,
    stdout: 'a.lmu:2: ⇒ 2\n-:2: ⇒ 2\n',
    stderr: '',
  });
});

test('an empty file', async () => {
  expect(await lmu(['run', 'a.lmu'], { 'a.lmu': '' })).toEqual({ status: 0, stdout: '', stderr: '' });
});

test('invalid UTF-8', async () => {
  expect(await lmu(['run', 'a.lmu'], { 'a.lmu': LATIN_1 })).toEqual({
    status: 2,
    stdout: '',
    stderr: 'a.lmu: error: line 1 is not valid UTF-8; save the file as UTF-8\n',
  });
});

test('missing and cyclic imports', async () => {
  const files = {
    'a.lmu': 'import "gone.lmu"\nimport "b.lmu"\ndef one = 1\neval two',
    'b.lmu': 'import "a.lmu"\ndef two = one + one',
  };
  expect(await lmu(['run', 'a.lmu'], files)).toMatchInlineSnapshot(`
    {
      "status": 1,
      "stderr": "a.lmu:1:8: error: cannot import "gone.lmu": there is no such file
    ",
      "stdout": "a.lmu:4: ⇒ 2
    ",
    }
  `);
});
