/** The sizes in docs/limits.md that bound a run, each from both sides. */
import { describe, expect, test } from 'vitest';
import { reductionGraph } from '../../src/calculus/reduction/graph';
import { trace } from '../../src/calculus/trace/trace';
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
