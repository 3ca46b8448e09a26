import { describe, expect, test } from 'vitest';
import { LimitReached } from '../../src/calculus/program/budget';
import type { Level, Printed } from '../../src/calculus/program/results';
import { Stepper } from '../../src/calculus/run/stepper';
import type { Move, Picture, StepView } from '../../src/calculus/trace/views';
import { programOf } from '../support/programs';
import { budget } from '../support/running';

function open(source: string) {
  const stepper = new Stepper(programOf(source));
  return (move: Move | number, level: Level = 'source', limits = budget(10_000)) =>
    stepper.view(
      { level, notation: 'ascii', width: Infinity, move: typeof move === 'number' ? { to: 'step', step: move } : move },
      limits,
    ) as StepView;
}

const BRACKETS = { redex: '‹›', result: '‹›', captured: '«»' };

function withMarks(printed: Printed | undefined) {
  const { text = '', marks = [] } = printed ?? {};
  const at = (offset: number, side: 0 | 1) =>
    marks
      .filter((mark) => (side ? mark.end : mark.start) === offset)
      .sort((a, b) => (a.end - a.start - (b.end - b.start)) * (side ? 1 : -1))
      .map(({ role }) => BRACKETS[role][side])
      .join('');
  return Array.from({ length: text.length + 1 }, (_, i) => at(i, 1) + at(i, 0) + text.charAt(i)).join('');
}

const drawn = (picture: Picture | undefined) =>
  picture?.boxes.map((box) =>
    [
      box.macro,
      box.binder,
      box.binderFate && `(${box.binderFate})`,
      box.coTerm,
      box.frames.join(', '),
      box.framesFate && `(${box.framesFate})`,
    ]
      .filter(Boolean)
      .join(' '),
  );

const SHIFT = 'eval reset (1 + shift \\k. k (k 2))';

describe('a step', () => {
  test('marks its redex, the context that it captures, and its result', () => {
    const { before, after, place } = open(SHIFT)(0);
    expect([withMarks(before), withMarks(after), SHIFT.slice(place?.start, place?.end)]).toEqual([
      'reset («1 + ‹shift \\k. k (k 2)›»)',
      '‹reset ((\\k. k (k 2)) \\x. reset (1 + x))›',
      'shift \\k. k (k 2)',
    ]);
  });

  test('marks only what changes when an operator rebuilds its context', () => {
    const { before, after } = open('eval alloc ^a := 1 in id (get ^a)')(0);
    expect([withMarks(before), withMarks(after)]).toEqual([
      'alloc ^a := 1 in «id (‹get ^a›)»',
      'alloc ^a := 1 in id ‹1›',
    ]);
  });

  test('takes in the binder when it is a return', () => {
    expect(withMarks(open('eval 1 + mu ^a. [^a] 2')(0, 'core').before)).toBe('1 + ‹mu ^a. [^a] 2›');
  });

  test.each([
    [SHIFT, 'reset E[shift V] |-> reset (V \\x. reset E[x])'],
    ['eval prompt (1 + control id)', 'prompt E[control V] |-> prompt (V \\x. mu_r ^tp. [^tp] E[x])'],
    ['eval prompt (1 + control \\k. k 1)', 'prompt E[control V] |-> prompt (V \\x. E[x])'],
    ['eval hierarchy 2 (resetN 2 (1 + shiftN 1 \\k. 1))', 'resetN 2 E[shiftN 1 V] |-> resetN 2 (V \\x. resetN 1 E[x])'],
    ['eval hierarchy 1 (resetN 1 2)', 'resetN 1 V |-> V'],
    ['eval reset 1', 'reset V |-> V'],
    ['eval alloc ^a := 1 in put ^a 2', 'alloc ^a := V1 in E[put ^a V2] |-> alloc ^a := V2 in E[()]'],
    ['eval try 1 + raise ^e 2 handle ^e n => n', 'try E[raise ^e V1] handle ^e x => V2 x |-> V2 V1'],
    ['def leave x = mu _. [^p] x\neval mu ^p. [^p] 1 + leave 2', 'mu_0 ^p. [^p] E[leave V] |-> V'],
    ['eval max 1 2', 'max a b = if a < b then b else a'],
    ['macro unless c t = if c then () else t\neval unless true 1', 'unless c t = if c then () else t'],
    ['eval (\\x. x) 1', '(\\x. t) V |-> t{V/x}'],
  ])('has a general form: %s', (source, form) => {
    expect(open(source)(0).form).toBe(form);
  });
});

test('the picture shows what a capture takes, and where it is put back', () => {
  const view = open('eval 5 * resetAt ^a (1 + resetAt ^b (10 + shift0At ^a \\k. 2 * k 100))');
  expect(drawn(view(0).pictureBefore)).toEqual([
    '[*] 5 * □',
    'resetAt mu_0 ^a (found) [^a] 1 + □ (segment)',
    'resetAt mu_0 ^b (segment) [^b] 10 + □ (continuation)',
  ]);
  expect(drawn(view(2).pictureAfter)).toEqual([
    '[*] 5 * □, 2 * □',
    'resetAt mu_0 ^a [^a] 1 + □ (restored)',
    'resetAt mu_0 ^b (restored) [^b] (restored)',
  ]);
});

test('a change of level keeps the place, and one source step opens into its core steps', () => {
  const view = open('eval (1 + 1) * reset (1 + shift id)');
  const core = view({ to: 'samePlace', level: 'source', step: 1 }, 'core');
  expect(core).toMatchObject({ step: 1, within: { level: 'source', step: 1, rule: 'shift', first: 1, last: 7 } });
  expect([1, 2, 3, 4, 5, 6, 7].map((step) => view(step, 'core').rule)).toEqual([
    'unfold',
    'beta',
    'unfold',
    'beta',
    'beta',
    'mu',
    'capture',
  ]);
  const machine = view({ to: 'samePlace', level: 'core', step: 6 }, 'machine');
  expect(machine).toMatchObject({ rule: 'reduce', within: { step: 6, rule: 'mu' } });
  expect(view({ to: 'samePlace', level: 'machine', step: machine.step + 2 }).step).toBe(1);
});

test('control steps and text are found in both directions', () => {
  const view = open(SHIFT);
  const found = (move: Move) => {
    const { step, short } = view(move);
    return [step, short];
  };
  expect(found({ to: 'control', from: 0, direction: 1 })).toEqual([4, undefined]);
  expect(found({ to: 'control', from: 4, direction: -1 })).toEqual([0, undefined]);
  expect(found({ to: 'control', from: 8, direction: 1 })).toEqual([8, 'nothing']);
  expect(found({ to: 'match', from: 0, direction: 1, text: '1 + 3' })).toEqual([6, undefined]);
  expect(found({ to: 'match', from: 9, direction: -1, text: 'BETA' })).toEqual([5, undefined]);
  expect(found({ to: 'match', from: 9, direction: 1, text: '4' })).toEqual([9, 'nothing']);
});

test('the end has the answer, and each step the output so far', () => {
  const view = open('eval print 1; print 2; 1 / 0');
  expect([0, 1, 2].map((step) => view(step).output)).toEqual([['1'], ['1'], ['1', '2']]);
  expect(view(99)).toMatchObject({
    step: 4,
    ended: true,
    answer: { status: 'stuck', message: 'cannot divide 1 by 0' },
  });
});

test('an endless run opens, goes on when asked, and can be revisited anywhere', () => {
  const view = open('def from n = from (n + 1)\neval from 0');
  expect(view(0)).toMatchObject({ reached: 1000, ended: false });
  expect([view({ to: 'end' }).step, view({ to: 'end' }).step]).toEqual([11_000, 22_000]);
  expect([12_346, 12_344, 2].map((step) => view(step).before.text)).toEqual(['from 6173', 'from 6172', 'from 1']);
  expect(view({ to: 'match', from: 22_000, direction: -1, text: 'from 10900' }).step).toBe(21_800);
});

test('a request that runs out of time shows how far it got', () => {
  const poll = () => {
    throw new LimitReached('time', 'late');
  };
  const view = open('eval (\\x. x x) (\\x. x x)')(1e9, 'source', { steps: Infinity, poll });
  expect(view).toMatchObject({ short: 'time', rule: 'beta', ended: false });
  expect(view.step).toBeGreaterThan(100);
});
