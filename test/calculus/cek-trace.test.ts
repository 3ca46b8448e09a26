import { describe, expect, test } from 'vitest';
import type { Level } from '../../src/calculus/program/results';
import { Stepper } from '../../src/calculus/run/stepper';
import type { Move, StepView } from '../../src/calculus/trace/views';
import { programOf } from '../support/programs';
import { budget, traced } from '../support/running';

const CONTROL = 'eval prompt (1 + control k. 2 * k 3)';

function stepping(source: string) {
  const stepper = new Stepper(programOf(source));
  return (level: Level, move: Move) =>
    stepper.view({ level, notation: 'ascii', width: Infinity, move }, budget(100_000)) as StepView;
}

const lines = (source: string, ...rules: string[]) =>
  traced(source, 'cek')
    .split('\n')
    .filter((line) => rules.includes(line.split(' ')[0] ?? ''));

test('prompt marks the continuation, control takes it up to the mark, and applying that appends it', () => {
  expect(lines(CONTROL, 'mark', 'control', 'beta', 'resume', 'return')).toEqual([
    'mark     <1 + control k. 2 * k 3 | {} | mark ^tp, stop>',
    'control  <ret cont(1 + _) | (\\k. 2 * k 3) _, mark ^tp, stop>',
    'beta     <2 * k 3 | {k -> cont(1 + _)} | mark ^tp, stop>',
    'resume   <ret 3 | 1 + _, 2 * _, mark ^tp, stop>',
    'return   <ret 8 | stop>',
  ]);
});

test.each([
  CONTROL,
  'eval by name: reset (1 + shift k. k (k 2))',
  'eval resetAt ^a (1 + resetAt ^b (2 * shift0At ^a k. k 3))',
  'eval 1 + callcc k. 2 + k 3',
  'def grab h = mu c. [^q]_0 S. h \\v. mu_0 ^q. [S] [c] v\neval resetAt ^q (1 + grab k. k 2)',
])('no encoding shows in %s', (source) => {
  expect(traced(source, 'cek')).not.toMatch(/\bmu/);
});

test('lambda_mu_tp keeps its marks in a fourth part, and a co-variable in the environment', () => {
  expect(lines('calculus lambda_mu_tp\neval mu ^tp. [^tp] 1 + mu a. [^tp] mu ^tp. [a] 2', 'mark', 'mu')).toEqual([
    'mark     <1 + mu a. [^tp] mu ^tp. [a] 2 | {} | [^tp] | {^tp -> (stop)}>',
    'mu       <mu ^tp. [a] 2 | {a -> (1 + _, [^tp])} | [^tp] | {^tp -> (stop)}>',
    'mark     <2 | {} | 1 + _, [^tp] | {^tp -> ([^tp]), ^tp -> (stop)}>',
  ]);
});

test('by name a variable stands for a closure, and an environment has only the names in use', () => {
  expect(lines('eval by name: let y = 1 in let z = 2 in (\\x. x) (y + 1)', 'beta', 'var').slice(0, 2)).toEqual([
    'beta     <x | {x -> (y + 1){y -> 1}} | stop>',
    'var      <y + 1 | {y -> 1} | stop>',
  ]);
});

test.each([
  ['closures', 'let rec go n f = if n == 0 then 0 else go (n - 1) \\x. f (f x) in go 100000 id'],
  ['thunks', 'by name: let rec go n = go (n + n) in go 1'],
  ['continuations', 'let rec go f = 1 + (mu k. [k] go \\x. mu _. [k] f x) in go id'],
  ['marks', 'let rec go n = 1 + reset (go n) in go 0'],
  ["an operator's loop", 'def spin f = mu k. [k] f f\neval spin spin'],
])('a state stays short with ever more %s', (name, text) => {
  const step = name.includes('loop') ? 20 : name === 'continuations' ? 1000 : 6000;
  const view = stepping(text.includes('eval') ? text : `eval ${text}`)('cek', { to: 'step', step });
  expect(view.step).toBe(step);
  expect(view.before.text.length).toBeLessThan(8000);
});

describe('a change of level keeps the place', () => {
  test.each([CONTROL, 'eval by name: try (\\x. x + x) (print 1; raise ^e 2) handle ^e n => (n, n * 2)'])(
    'in %s',
    (source) => {
      const view = stepping(source);
      const last = view('cek', { to: 'end' }).step;
      let reached = 0;
      for (let step = 0; step <= last; step++) {
        const { within, form, output } = view('cek', { to: 'step', step });
        const coarse = view('source', { to: 'samePlace', level: 'cek', step });
        expect(coarse.step).toBeGreaterThanOrEqual(reached);
        reached = coarse.step;
        expect(form !== undefined).toBe(step < last);
        expect(coarse.output.length).toBeGreaterThanOrEqual(output.length);
        if (within) expect([within.step, within.first <= step, step <= within.last]).toEqual([reached, true, true]);
      }
      expect(reached).toBe(view('source', { to: 'end' }).step);
    },
  );

  test("every core step of an operator's work leads to the operator's step", () => {
    const view = stepping(CONTROL);
    const rules = [1, 2, 3, 4, 5].map((step) => view('cek', { to: 'samePlace', level: 'core', step }).rule);
    expect(new Set(rules)).toEqual(new Set(['control']));
    expect(view('cek', { to: 'samePlace', level: 'core', step: 5 }).form).toBe(
      '<ret h | f _, K1, mark ^a, K> ~> <ret cont(K1) | h _, mark ^a, K>, for this operator f',
    );
  });

  test("the pictures of an operator's step have neither its own frame nor its encoding", () => {
    const { pictureBefore, pictureAfter } = stepping(CONTROL)('cek', { to: 'samePlace', level: 'core', step: 1 });
    expect(pictureBefore?.boxes.at(-1)).toMatchObject({ frames: ['1 + □'], framesFate: 'continuation' });
    expect(pictureAfter?.focus).toBe('cont(1 + _)');
  });

  test('by need the level is that of its machine', () => {
    expect(stepping('eval by need: 1 + 2')('cek', { to: 'step', step: 1 }).level).toBe('machine');
  });
});
