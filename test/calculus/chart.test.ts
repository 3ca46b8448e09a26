import fc from 'fast-check';
import { expect, test } from 'vitest';
import { present } from '../../src/calculus/algorithms/recursion';
import type { Program } from '../../src/calculus/program/program';
import { chart } from '../../src/calculus/run/chart';
import { Stepper } from '../../src/calculus/run/stepper';
import { LIBRARY_PREAMBLE, libraryProgram } from '../support/generate';
import { programOf, programsOf } from '../support/programs';
import { budget, conformance, machineAnswer, outcomeText, traced } from '../support/running';
import { runs } from '../support/runs';

const chartOf = (source: string, steps = 10_000) => chart(programOf(source), 'ascii', budget(steps));
const lanesOf = (source: string) => chartOf(source).lanes.map(({ label }) => label);

/** Each mark with its lanes, and a resumption with the index of its capture. */
const story = (source: string) =>
  chartOf(source)
    .marks.map(({ kind, from, to, capture }) => `${kind}${capture === undefined ? '' : `@${capture}`} ${from}${to}`)
    .join(', ');

test.each([
  ['reset (1 + shift k. k 2)', 'enter 01, capture 10, resume@1 01, return 10, end 00'],
  ['reset (1 + shift k. 2)', 'enter 01, capture 10, end 00'],
  ['reset (1 + shift k. k (k 2))', 'enter 01, capture 10, resume@1 02, return 20, resume@1 02, return 20, end 00'],
  ['prompt (1 + control k. 2 * k 2)', 'enter 01, capture 10, resume@1 01, return 10, end 00'],
  ['reset (1 + abort 2)', 'enter 01, drop 10, end 00'],
  ['try reset (1 + raise ^e 2) handle ^e x => print x', 'enter 01, enter 12, drop 20, print 00, end 00'],
  ['alloc ^s := 0 in reset (get ^s)', 'enter 01, enter 12, capture 20, resume@2 02, return 21, return 10, end 00'],
  ['1 + callcc \\k. 10 + k 2', 'capture 00, drop 00, resume@0 00, end 00'],
  ['1 + callcc \\k. 2', 'capture 00, end 00'],
  ['id $ 1', 'enter 01, return 10, end 00'],
  ['reset (1 + exit 2)', 'enter 01, drop 10, end 00'],
  [
    'mu_0 ^a. [^a] mu_0 ^b. [^a]_0 D. mu_0 ^a. [D] [^b] 1',
    'enter 01, enter 12, capture 22, return 21, return 10, end 00',
  ],
  ['by name: reset (1 + shift k. k 2)', 'enter 01, capture 10, resume@1 01, return 10, end 00'],
])('the marks of %s', (term, expected) => {
  expect(story(`eval ${term}`)).toBe(expected);
});

test('an operator of the user is drawn as that of the library is', () => {
  const own = 'def grab h = mu k. [^tp]_0 D. reset (h \\x. mu_0 ^tp. [D] [k] x)\n';
  expect(story(`${own}eval reset (1 + grab \\k. k (k 2))`)).toBe(story('eval reset (1 + shift \\k. k (k 2))'));
});

test('equal continuations are told apart', () => {
  const { marks } = chartOf('def c () = reset0 (1 + shift0 k. k)\neval let a = c () in let b = c () in b 1 + a 2');
  expect(marks.flatMap(({ capture }) => capture ?? [])).toEqual([3, 1]);
});

test('a lane is named as its binder was written', () => {
  const source = 'eval reset (try (handler ^gen id id (alloc ^s := 0 in mu_0 ^p. [^p] 1)) handle ^e x => x)';
  expect(lanesOf(source)).toEqual(['top level', 'reset', 'try … handle ^e', 'handler ^gen', 'alloc ^s', 'mu_0 ^p']);
});

test('binders share a lane unless they are alive together', () => {
  expect(lanesOf('eval map (\\x. reset x) [1, 2, 3]')).toHaveLength(2);
  expect(lanesOf('eval map (\\k. k 1) (map (\\x. reset0 (x + shift0 k. k)) [1, 2, 3])')).toHaveLength(4);
});

test('a capture has the name that the outline gives its continuation', () => {
  const { marks } = chartOf('eval reset (forEach (\\n. shift k. n :: k ()) [1, 2, 3]; [])');
  expect(marks.flatMap(({ name }) => name ?? [])).toEqual(['k₁', 'k₂', 'k₃']);
});

test('a mark has the step that makes it, and the ticks of that step at every level', () => {
  const source = 'eval print 1; reset (1 + shift k. k 2)';
  const mark = present(chartOf(source).marks.find(({ kind }) => kind === 'capture'));
  expect(traced(source).split('\n')[mark.step + 2]).toMatch(/^shift /);
  const stepper = new Stepper(programOf(source));
  for (const level of ['outline', 'source', 'core', 'machine'] as const) {
    const move = { to: 'samePlace', level: 'source', step: mark.step } as const;
    expect(stepper.view({ level, notation: 'ascii', width: 80, move }, budget())).toMatchObject({ tick: mark.tick });
  }
});

test.each([
  ['marks', 'let rec f n = print n; f n in f 0', 10_000, { marks: 400, lanes: 1 }],
  ['lanes', 'let rec f n = reset (f n) in f 0', 10_000, { marks: 23, lanes: 24 }],
  ['steps', 'reset ((\\x. x x) (\\x. x x))', 50, { marks: 1, lanes: 2 }],
])('an endless run is cut short by its %s', (_, term, steps, sizes) => {
  const { marks, lanes, note } = chartOf(`eval ${term}`, steps);
  expect({ marks: marks.length, lanes: lanes.length }).toEqual(sizes);
  expect(note).toMatch(/^Only the beginning is drawn: the first [\d,]+ steps/);
});

test.each([
  ['eval 1 + 2', 'This run has no binder'],
  ['eval (\\x. x x) (\\x. x x)', 'The first 50 steps of this run have no binder'],
  ['eval by need: 1', 'Only an eval by value or by name'],
  ['reduce reset 1', 'Only an eval by value or by name'],
  ['typeof 1', 'Only an eval by value or by name'],
])('%s gets a message', (source, message) => {
  expect(chartOf(source, 50)).toMatchObject({ marks: [], note: expect.stringContaining(message) });
});

function expectCoherent(program: Program) {
  const { marks, lanes, answer, note } = chart(program, 'ascii', budget(300));
  marks.forEach((mark, index) => {
    expect(mark.from).toBe(marks[index - 1]?.to ?? 0);
    expect(lanes[mark.to]).toBeDefined();
    if (mark.kind === 'resume') expect(marks.slice(0, index)[present(mark.capture)]?.kind).toBe('capture');
    if (mark.kind === 'capture' && !note)
      expect(marks.filter(({ capture }) => capture === index)).toHaveLength(present(mark.resumptions));
  });
  if (answer) expect(outcomeText(answer)).toBe(outcomeText(machineAnswer(program, 300, 'source')));
}

test.each(['calculus', 'effects', 'operators'])(
  'in %s.lmu, the run is unbroken and each arrow has a capture',
  (name) => {
    programsOf(conformance(name)).forEach(expectCoherent);
  },
);

test('so it is in generated programs', () => {
  fc.assert(
    fc.property(libraryProgram, (term) => expectCoherent(programOf(`${LIBRARY_PREAMBLE}eval ${term}`))),
    { seed: 13, numRuns: runs(30, 400) },
  );
});
