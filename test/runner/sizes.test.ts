/** The sizes in docs/reference/limits.md that bound a run, each from both sides. */
import { describe, expect, test } from 'vitest';
import { literal } from '../../src/calculus/terms/build';
import { cpsOfStatement } from '../../src/calculus/translations/cps/images';
import { reductionGraph } from '../../src/calculus/trace/reduction/graph';
import type { Level } from '../../src/calculus/program/results';
import { Stepper } from '../../src/calculus/run/stepper';
import { trace } from '../../src/calculus/run/trace';
import type { StepView } from '../../src/calculus/trace/views';
import { programOf } from '../support/programs';
import { budget, evaluated, fastAnswer, machineAnswer, outcomeText } from '../support/running';

const string = (length: number) => `"${'a'.repeat(length)}"`;

const PRELUDE = `
def twice n f x = if n == 0 then x else twice (n - 1) f (f x)
def half = twice 21 (\\n. n * n) 2
def largest = (half - 1) * (half + 1)
def longest = twice 24 (\\s. s ++ s) "a"
def lines n s = if n == 0 then 0 else (print s; lines (n - 1) s)
`;

describe.each([
  ['the fast evaluator', fastAnswer],
  ['the machine', machineAnswer],
])('%s', (_, answer) => {
  const told = (term: string) => outcomeText(answer(programOf(`${PRELUDE}eval ${term}`)));

  test.each([
    ['largest; 0', 'largest + 1', 'an integer grew beyond 4,194,304 bits'],
    ['-largest; 0', '-largest - 1', 'an integer grew beyond 4,194,304 bits'],
    ['longest; 0', 'longest ++ "a"', 'a string grew beyond 16,777,216 characters'],
    ['lines 10000 ""', 'lines 10001 ""', 'the output grew beyond 10,000 lines'],
    [
      `lines 1000 ${string(1000)}`,
      `lines 1000 ${string(1000)}; print 1`,
      'the output grew beyond 1,000,000 characters',
    ],
    [`show ${string(99_998)}; 0`, `show ${string(99_999)}`, 'show would give more than 100,000 characters'],
  ])('size %#', (within, beyond, message) => {
    expect([told(within), told(beyond)]).toEqual(['0', `limit: ${message}`]);
  });

  test('a value is cut after 100,000 characters', () => {
    expect(told(string(99_998))).toBe(string(99_998));
    expect(told(string(99_999))).toBe(`"${'a'.repeat(99_999)}…`);
  });
});

test('macros may add 200,000 nodes', () => {
  // A use of `wide` adds 1,000 nodes, and one of `one` adds one.
  const macros = `macro wide = (${Array(999).fill(0)})\nmacro one = 0\n`;
  const uses = Array(200).fill('wide');
  expect(evaluated(`${macros}eval if true then 0 else (${uses})`)).toBe('0');
  expect(evaluated(`${macros}eval if true then one else (${uses})`)).toBe(
    'limit: the macros expand to more than 200,000 nodes',
  );
});

test('types may have 2,000,000 parts', () => {
  // Each use of `wide` copies its type, which has about 1,000 parts.
  const uses = (count: number) => `def wide x = (${Array(1000).fill('x')})\ntypeof ${'wide; '.repeat(count)}0`;
  expect([evaluated(uses(1950)), evaluated(uses(2000))]).toEqual([
    'int',
    'limit: the types grew beyond 2,000,000 parts',
  ]);
});

const traceOf = (source: string) =>
  trace(programOf(source), { level: 'core', notation: 'ascii', width: Infinity }, budget());

test('a step is cut after 20,000 characters', () => {
  const step = (length: number) => traceOf(`eval ${string(length)}`).steps[0].term.text;
  expect([step(19_998), step(19_999)]).toEqual([string(19_998), `"${'a'.repeat(19_999)}…`]);
});

test('a trace ends once it has passed 20,000,000 characters', () => {
  const { steps, answer } = traceOf(`def spin n = spin n\neval (${string(20_000)}, spin 0)`);
  const total = (some: typeof steps) => some.reduce((sum, { term }) => sum + term.text.length, 0);
  expect(outcomeText(answer)).toBe('limit: the trace grew beyond 20,000,000 characters');
  expect([total(steps.slice(0, -1)) <= 20_000_000, total(steps) > 20_000_000]).toEqual([true, true]);
});

const graphOf = (source: string, nodes: number) =>
  reductionGraph(programOf(source), { nodes, notation: 'ascii', width: Infinity }, budget());

test('a term of a graph may have 5,000 nodes', () => {
  const failure = (nodes: number) => graphOf(`reduce (${Array(nodes - 1).fill(0)})`, 1).failure?.message;
  expect([failure(5000), failure(5001)]).toEqual([undefined, 'a term grew beyond 5,000 nodes']);
});

test('a graph is whole if it has just the terms allowed', () => {
  const unfinished = (nodes: number) => graphOf('reduce 1 + 2 + 3', nodes).nodes.map((node) => node.unfinished);
  expect([unfinished(3), unfinished(2)]).toEqual([
    [false, false, false],
    [false, true],
  ]);
});

test('a graph holds a long string once, however many times its terms do', () => {
  const source = `reduce let s = ${string(2 ** 20)} in (${Array(1000).fill('s')})`;
  const { nodes, failure } = graphOf(source, 5);
  expect([nodes.map(({ normal }) => normal), failure]).toEqual([[false, true], undefined]);
});

test('an answer by name is forced for 200 constructors, or fewer once that has been slow', () => {
  const cut = (term: string) => evaluated(`eval by name: ${term}`).includes('…');
  expect([200, 201].map((length) => cut(`[${Array(length).fill('id 0')}]`))).toEqual([false, true]);
  // By name, the nth item of a range takes n additions.
  expect([190, 200].map((length) => cut(`range 1 ${length}`))).toEqual([false, true]);
});

test('a comparison unfolds 1,000 definitions', () => {
  const holds = (count: number) =>
    fastAnswer(
      programOf(`def f x = x\neval \\_. (${Array(count).fill('f')}) ==> \\_. (${Array(count).fill('\\x. x')})`),
    ).holds;
  expect([holds(1000), holds(1001)]).toEqual([true, false]);
});

const viewOf = (source: string, level: Level, step: number) =>
  new Stepper(programOf(source)).view(
    { level, notation: 'ascii', width: Infinity, move: { to: 'step', step } },
    budget(),
  ) as StepView;

test('a picture has 12 binders, and 8 frames in each', () => {
  const picture = (open: string, depth: number) =>
    viewOf(`eval ${`${open} (`.repeat(depth)}1 + 2${')'.repeat(depth)}`, 'core', 0).pictureBefore;
  expect([12, 13].map((depth) => picture('mu_0 ^p. [^p]', depth)?.hiddenBoxes)).toEqual([0, 1]);
  expect([8, 9].map((depth) => picture('1 +', depth)?.boxes[0].hiddenFrames)).toEqual([0, 1]);
});

test('a step shows 2,000 levels around its redex, counting the top', () => {
  const cut = (frames: number) => viewOf(`eval 0${' + 1'.repeat(frames + 1)}`, 'core', 0).before.text.includes('…');
  expect([1999, 2000].map(cut)).toEqual([false, true]);
});

test('a state of the machine shows 500 frames', () => {
  // Step 1 enters the term, and each later one pushes a frame.
  const cut = (step: number) => viewOf(`eval 0${' + 1'.repeat(600)}`, 'machine', step).before.text.includes('…');
  expect([501, 502].map(cut)).toEqual([false, true]);
});

test('a translation may have 20,000,000 characters', () => {
  const refusal = (length: number) => {
    const program = { ...programOf('eval 0'), term: literal('a'.repeat(length)) };
    try {
      return Object.keys(cpsOfStatement(program, { notation: 'ascii', width: Infinity }, budget()));
    } catch (error) {
      return error.message;
    }
  };
  expect(refusal(19_999_900)).toEqual(['first', 'second']);
  expect(refusal(20_000_000)).toBe('the translation grew beyond 20,000,000 characters');
});
