import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { LimitReached } from '../../src/calculus/program/budget';
import type { LimitKind } from '../../src/calculus/program/results';
import { Workspace } from '../../src/language';
import { programOf } from '../support/programs';
import { budget, fastAnswer } from '../support/running';
import { runs } from '../support/runs';
import { decided, flawOf } from './deciding';

const FREE = 'free f, g, x\n';
const IDEMPOTENCE = 'reduce reset (reset (f x)) === reset (f x)';

test('a counterexample comes with its values, its context and both answers', () => {
  expect(decided(FREE + IDEMPOTENCE)).toEqual({
    verdict: 'fails',
    message:
      'the sides are not equal: with f = \\_. shift0 \\_. shift0 \\_. 3 and x = 2, in the context reset [□], ' +
      'the left side gives [3], but the right side gives 3',
    counterexample: [
      'reset [reset (reset ((\\_. shift0 \\_. shift0 \\_. 3) 2))]',
      'reset [reset ((\\_. shift0 \\_. shift0 \\_. 3) 2)]',
    ],
  });
});

test('a proof names its evidence', () => {
  expect(decided(`${FREE}reduce reset (shift k. k x) === x`)).toMatchObject({ reason: 'a common reduct' });
  expect(decided(`${FREE}reduce by cps: (\\z. z) (f x) === f x`)).toMatchObject({ reason: 'equal CPS images' });
});

test('by name the images prove nothing', () => {
  const equation = '(f x, 1) === let a = f x in a; (a, 1)';
  expect(decided(`${FREE}reduce ${equation}`).verdict).toBe('holds');
  expect(decided(`${FREE}reduce by name: ${equation}`).verdict).toBe('fails');
});

test('by cps, the steps are about the source terms, and ==> gives a counterexample too', () => {
  expect(fastAnswer(programOf(`${FREE}reduce by cps: (\\z. z) (f x) === f x`)).holds).toBe(true);
  const { holds, counterexample } = fastAnswer(programOf(`${FREE}reduce by cps: reset (f x) ==> f x`));
  expect([holds, counterexample && flawOf(counterexample, FREE)]).toEqual([false, undefined]);
  expect(counterexample).toHaveLength(2);
});

describe('a counterexample runs in a file that shadows its words', () => {
  test.each([
    ['def shift0 = 1 def shift0At = 2 macro resetAt = 3', IDEMPOTENCE],
    ['def reset = 1 free shift', 'reduce ⟨f x⟩ === f x'],
    ['def print = 1', 'reduce (\\_. 1) (f x) === 1'],
    ['def v = 1 def k = 2 def z = 3', 'reduce f (\\_. v + k + z) === f (\\_. 7)'],
    ['def raise = 1', 'reduce try f x handle ^e n => 0 === f x'],
    ['data Mine = Exn a b def raise = 1', 'reduce try 1 + f x handle ^e n => 0 === 1 + f x; f x'],
    ['macro drop t = 1', 'reduce drop (g x) === 2'],
  ])('%s', (declarations, equation) => {
    for (const notation of ['ascii', 'unicode'] as const) {
      const found = decided(`${FREE}${declarations}\n${equation}`, budget(), notation);
      const flaw =
        found.verdict === 'fails' && found.counterexample && flawOf(found.counterexample, FREE + declarations);
      expect([found.verdict, flaw]).toEqual(['fails', undefined]);
    }
  });

  test('and is looked for again when the file comes to do so', () => {
    const workspace = new Workspace(() => ({ failure: 'there is no such file' }));
    const fingerprint = (more: string) => {
      workspace.setText('file:///a.lmu', `${FREE}${IDEMPOTENCE}\n${more}`);
      return workspace.analyse('file:///a.lmu').statements[1]?.fingerprint;
    };
    const before = fingerprint('def other = 1');
    expect(fingerprint('def another = 1')).toBe(before);
    expect(fingerprint('def shift0 = 1')).not.toBe(before);
  });
});

describe('an undecided equation', () => {
  const OPEN = `${FREE}reduce shift0 (\\k. k x) === x`;
  const stopped = (limit: LimitKind) => ({
    steps: Infinity,
    poll: () => {
      throw new LimitReached(limit, 'stopped');
    },
  });

  test('says what was tried, and whether more might help', () => {
    expect(decided(`${FREE}reduce x + 1 === 1 + x`)).toEqual({
      verdict: 'undecided',
      limit: 'undecided',
      message: expect.stringMatching(/no common reduct, no proof from the CPS images, and no counterexample among \d+/),
    });
    expect(decided(OPEN, budget(500))).toMatchObject({ verdict: 'undecided', limit: 'steps' });
    expect(decided(OPEN, stopped('time'))).toMatchObject({ verdict: 'undecided', limit: 'time' });
  });

  test('can be cancelled', () => {
    expect(() => decided(OPEN, stopped('cancelled'))).toThrow(LimitReached);
  });

  test.each([
    ['a term', 'reduce by beta: (\\a. a a a) (\\a. a a a) === x'],
    ['a value', 'def grow a = grow (a, a) reduce grow x === x'],
    ['a string', 'def grow s = grow (s ++ s) reduce grow "a" === 1'],
    ['the output', 'def say n = print n; say n reduce say 1 === 1'],
    [
      'an image',
      `def w a = a a reduce ${'(if x then f 1 else g 2); '.repeat(30)} w w === ${'(if x then f 1 else g 2); '.repeat(30)} w w; 1`,
    ],
  ])('ends when %s explodes', (_, source) => {
    expect(decided(FREE + source, budget(runs(3000, 1_000_000))).verdict).not.toBe('fails');
  });
});

test('each equation that examples/laws.lmu leaves in a comment fails', () => {
  const text = readFileSync('examples/laws.lmu', 'utf8');
  const equations = [...text.matchAll(/^\/\/ (reduce .*)$/gm)].map(([, equation]) => equation);
  expect(equations.length).toBeGreaterThan(5);
  const preamble = text.match(/^free .*$/m)?.[0];
  for (const equation of equations)
    expect([equation, decided(`${preamble}\n${equation}`).verdict]).toEqual([equation, 'fails']);
});
