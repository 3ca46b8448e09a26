import { describe, expect, test } from 'vitest';
import { LimitReached } from '../../src/calculus/program/budget';
import { Stepper } from '../../src/calculus/run/stepper';
import type { Move, StepView, ViewRequest } from '../../src/calculus/trace/views';
import { programOf } from '../support/programs';
import { budget } from '../support/running';

function open(source: string, hiding: readonly string[] = []) {
  const program = programOf(source);
  const stepper = new Stepper(program);
  const hidden = [...program.declarations.values()].filter(({ name }) => hiding.includes(name)).map(({ id }) => id);
  const go = (move: Move, more: Partial<ViewRequest> = {}, limits = budget(100_000)) =>
    stepper.view(
      { level: 'source', notation: 'ascii', width: Infinity, move, hidden, listing: true, ...more },
      limits,
    ) as StepView;
  /** The first step whose redex is this. */
  const at = (redex: string) => {
    for (let step = 0; step < 100; step++) if (redexOf(go({ to: 'step', step })) === redex) return step;
    throw new Error(`${redex} is never the redex`);
  };
  return {
    go,
    at,
    over: (redex: string) => go({ to: 'over', from: at(redex) }),
    out: (redex: string) => go({ to: 'out', from: at(redex) }),
  };
}

function redexOf({ before: { text, marks } }: Pick<StepView, 'before'>) {
  const mark = marks.find(({ role }) => role === 'redex');
  return mark && text.slice(mark.start, mark.end);
}

const FACT = 'def fact n = if n == 0 then 1 else n * fact (n - 1)\n';
const LOOP = 'def loop n = if n == 0 then 0 else loop (n - 1)\n';
const WALK = 'def walk t = forEach (\\n. shift \\k. n :: k ()) t\neval reset (walk [1, 2, 3]; [])';

describe('step over', () => {
  test.each(['eval', 'eval by name:', 'eval by need:', 'reduce'])('stops before the next call, in %s', (verb) => {
    expect(open(`${FACT}${verb} fact 3 + fact 2`).go({ to: 'over', from: 0 }).before.text).toBe('6 + fact 2');
  });

  test('takes one step where there is no call', () => {
    expect(open('eval let x = 1 in x + 2 + 3').go({ to: 'over', from: 0 }).step).toBe(1);
  });

  test('counts tail calls as part of the call, and stops before the delimiter returns', () => {
    expect(open(`${LOOP}eval 1 + reset (loop 5)`).over('loop 3').before.text).toBe('1 + reset 0');
  });

  test.each([
    'def f x = 1 + raise ^e x\neval try 2 * f 3 handle ^e e => e + 1',
    'def f x = 1 + (shift \\k. x + k 1)\neval reset (2 * f 3)',
  ])('stops where control leaves the call: %s', (source) => {
    const { call, step, reached } = open(source).over('f 3');
    expect([call?.left, step < reached]).toEqual([true, true]);
  });

  test('passes control that stays inside, and state that is read and written', () => {
    const inner = open('def f x = reset (1 + shift \\k. k (k x))\neval 2 * f 3').over('f 3');
    expect([inner.before.text, inner.call?.left]).toEqual(['2 * 5', false]);
    const state = open('def f x = put ^s (get ^s + x); get ^s\neval alloc ^s := 1 in 2 * f 3').over('f 3');
    expect([redexOf(state), state.call?.left]).toEqual(['2 * 4', false]);
  });

  test('pauses at its reach, and goes on with the same call', () => {
    const { go } = open(`${FACT}eval fact 10 + fact 2`);
    const paused = go({ to: 'over', from: 0 }, {}, budget(30));
    expect([paused.short, paused.step, paused.call?.step]).toEqual(['time', 30, 0]);
    expect(go({ to: 'over', from: 30, call: 0 }).before.text).toBe('3628800 + fact 2');
  });

  test('arrives at the nearest level that has redexes', () => {
    const { go } = open(`${FACT}eval fact 3 + fact 2`);
    const views = (['outline', 'machine'] as const).map((level) => go({ to: 'over', from: 0 }, { level }));
    expect(views.map(({ level, before }) => `${level}: ${before.text}`)).toEqual([
      'source: 6 + fact 2',
      'core: 6 + fact 2',
    ]);
  });
});

describe('step out', () => {
  test('finishes the innermost call that is not over yet', () => {
    const { out } = open(`${FACT}eval fact 3 + fact 2`);
    expect([out('2 - 1').before.text, out('2 * 1').before.text, out('fact 2').before.text]).toEqual([
      '3 * 2 + fact 2',
      '3 * 2 + fact 2',
      '6 + fact 2',
    ]);
  });

  test.each(['name', 'need'])('by %s, an argument is part of the call that needs it', (by) => {
    expect(open(`def f x = x * 2\neval by ${by}: f (1 + 2) + 4`).out('1 + 2').before.text).toBe('6 + 4');
  });

  test('stays where it is outside any call', () => {
    expect(open(`${FACT}eval fact 1 + 2 * 3`).out('2 * 3').short).toBe('nothing');
  });

  test('gets there in the end when each request has little time', () => {
    const { go } = open(`${LOOP}def f n = loop n + 2 * 3\neval f 3000 + 1`);
    const from = go({ to: 'end' }).step - 3;
    const hurried = () => {
      let polls = 0;
      const poll = () => {
        if (++polls > 5) throw new LimitReached('time', 'out of time');
      };
      return go({ to: 'out', from }, { listing: false }, { steps: 100_000, poll });
    };
    const tries = Array.from({ length: 30 }, hurried);
    expect([tries[0]?.short, tries.find(({ short }) => !short)?.before.text]).toEqual(['time', '6 + 1']);
  });
});

describe('hidden definitions', () => {
  const MAP = 'def double n = n * 2\neval map double [1, 2]';
  const rules = ({ steps = [] }: StepView) => steps.map(({ rule }) => rule);

  test('leave the call, and the code that they call back', () => {
    expect(rules(open(MAP, ['map']).go({ to: 'end' }))).toEqual(['map', 'double', '*', 'double', '*', undefined]);
    expect(rules(open(MAP, ['map', 'double']).go({ to: 'end' }))).toEqual(['map', 'double', 'double', undefined]);
  });

  test('are passed over by moves, either way', () => {
    const { go, at } = open(MAP, ['map']);
    expect(redexOf(go({ to: 'neighbour', from: 0, direction: 1 }))).toBe('double 1');
    expect(redexOf(go({ to: 'neighbour', from: at('double 2'), direction: -1 }))).toBe('1 * 2');
    expect(go({ to: 'match', from: 0, direction: 1, text: 'case' }).short).toBe('nothing');
  });

  test('include the steps that fetch their variables by need', () => {
    expect(rules(open(`${FACT}eval by need: fact 3 + 1`, ['fact']).go({ to: 'end' }))).toEqual([
      'fact',
      '+',
      undefined,
    ]);
  });

  test("are chosen among the user's and the library's", () => {
    const { definitions = [] } = open(WALK).go({ to: 'end' });
    expect(definitions.map(({ name }) => name)).toEqual(['walk', 'forEach', 'shift']);
  });
});

describe('the list', () => {
  test('has each term with the rule that leaves it', () => {
    const { steps = [] } = open('eval 1 + 2 * 3 - 4').go({ to: 'step', step: 1 });
    expect(steps.map(({ step, rule, term }) => [step, rule, term.text])).toEqual([
      [0, '*', '1 + 2 * 3 - 4'],
      [1, '+', '1 + 6 - 4'],
    ]);
  });

  test('is a window of short lines around their redexes, however long the run and its terms', () => {
    const source = `def f n xs = 1 + f (n + 1) xs\neval ("${'😀'.repeat(300)}", f 0 [${'1, '.repeat(200)}1])`;
    for (const step of [3, 20_001]) {
      const { steps = [] } = open(source).go({ to: 'step', step });
      expect([steps.length, steps.at(-1)?.step]).toEqual([Math.min(40, step + 1), step]);
      for (const { term } of steps) {
        expect([term.text.length < 170, /\p{Surrogate}/u.test(term.text)]).toEqual([true, false]);
        expect(redexOf({ before: term })).toMatch(/^(f \d|\d+ \+ 1$)/);
      }
    }
  });

  test('in an outline, counts the folded steps and explains a name once', () => {
    const { go } = open(WALK);
    const { steps = [] } = go({ to: 'end' }, { level: 'outline' });
    expect(steps.reduce((sum, { standsFor = 0 }) => sum + standsFor, 0)).toBe(go({ to: 'end' }).step);
    expect(steps.filter(({ term }) => term.text.includes('where k₁'))).toHaveLength(1);
  });
});
