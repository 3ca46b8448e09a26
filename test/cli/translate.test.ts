import { expect, test } from 'vitest';
import { type Files, lmu, objects } from '../support/cli';
import { conformance } from '../support/running';

/** Whether each statement holds, when the translation runs in a folder of its own. */
async function verdicts(main: string, others: Files = {}) {
  const translated = await lmu(['translate', 'main.lmu'], { 'main.lmu': main, ...others });
  expect(translated.status, translated.stderr).toBe(0);
  expect(translated.stdout).not.toMatch(/^eval by need/m);
  const { stdout, stderr } = await lmu(['run', '--json', '-'], {}, translated.stdout);
  expect(stderr).toBe('');
  return objects(stdout).map(({ holds }) => holds);
}

test('the lazy conformance file still holds', async () => {
  expect(await verdicts(conformance('lazy'))).toEqual(Array(15).fill(true));
});

test('imports, a smaller calculus and names that clash are carried over', async () => {
  const main = `calculus lambda_mu_tp_0
import "other.lmu"
data Data = Data value
free x, [out]
def answer = 1
def pushPrompt = 2
def snd = 3
def hidden = 4
macro run t = t + t
eval by need: Data (run (answer + pushPrompt + snd + hidden + shown)) ==> Data 40
reduce by name: (\\y _. y) x (1 / 0) ==> x
eval (\\n. n + snd) $ 1 + shift0 \\k. k shown ==> 14
reduce (\\y. y) mu _. [out] x ==> mu _. [out] x
reduce by cps: 1 ==> 1
eval by need: id ==> id`;
  const other = 'import "inner.lmu"\ndef shown = hidden';
  const results = await verdicts(main, { 'other.lmu': other, 'inner.lmu': 'def hidden = 10' });
  expect(results).toEqual([true, true, true, true, undefined]);
});

test('two constructors of one name are refused', async () => {
  const files = { 'a.lmu': 'import "b.lmu"\ndata T = C\neval by need: (C, c)', 'b.lmu': 'data U = C x\ndef c = C 1' };
  const { status, stdout, stderr } = await lmu(['translate', 'a.lmu'], files);
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toContain('not translated: two constructors are named C');
});
