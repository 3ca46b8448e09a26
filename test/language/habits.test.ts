import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Problem } from '../../src/language/syntax/spans';
import { PAGES, read, tokensOf } from '../docs/pages';
import { filesIn } from '../support/files';
import { evaluated } from '../support/running';
import { runs } from '../support/runs';
import { analyse } from './support';

// Each line is a source, a part of its first message, the answer once it is fixed, and its number of mistakes if not 1.
const rows = readFileSync('test/language/habits.txt', 'utf8')
  .trim()
  .split(/\r?\n/)
  .map((line) => line.replaceAll('⏎', '\n').split(' ¦ '))
  .map(([source = '', message = '', answer = '', mistakes = '1']) => ({ source, message, answer, mistakes }));

const shown = (source: string): Problem[] =>
  analyse(source).problems.filter(({ severity, unnecessary }) => severity !== 'hint' && !unnecessary);

const fixed = (source: string): string =>
  (shown(source)[0]?.fixes?.[0]?.edits ?? [])
    .toSorted((a, b) => b.start - a.start)
    .reduce((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), source);

test.each(rows)('$source', ({ source, message, answer, mistakes }) => {
  const problems = shown(source).map((problem) => `${problem.severity}: ${problem.message}`);
  expect(problems[0]).toContain(message);
  expect(problems).toHaveLength(Number(mistakes));
  const mended = problems.reduce(fixed, source);
  expect(shown(mended), mended).toEqual([]);
  expect(evaluated(mended, 100_000), mended).toBe(answer);
});

test.each([
  ['eval x := 1', 'there is no assignment'],
  ['(define (f x) (set! x 1))', 'there is no assignment'],
  ['def f a = let rec e n = o a and o n = e n in 1', 'there is no `and`'],
  ['eval let x = 1 in let x = 2 and y = x in y', 'there is no `and`'],
  ['eval case 1 of n when n > 0 -> 1', 'an arm has no guard'],
])('%s has a message, and no fix', (source, message) => {
  expect(shown(source)).toMatchObject([{ message: expect.stringContaining(message), fixes: [] }]);
});

test.each([
  'def f fun mod = fun mod nope',
  'def and a b = a eval id and true nope',
  'eval \\xs. nope :: xs',
  'def n = 1 eval n --1 + nope',
  'eval [1; 2] ++ nope',
])('%s is no habit', (source) => {
  expect(shown(source).map(({ message }) => message)).toEqual(['`nope` is not defined']);
});

test('equations that each start with def are told to be one', () => {
  expect(shown('def fact 0 = 1\ndef fact n = n')).toMatchObject([
    { message: expect.stringContaining('with a `case`') },
  ]);
});

test('a use of a name that a fix would declare is told what it waits for', () => {
  expect(analyse('let f x = x\neval f 1').statements[1]?.blocked).toBe('this needs `f`, which has an error');
});

const slips = (source: string): string[] =>
  shown(source)
    .map(({ message }) => message)
    .filter((message) => /`;` drops|two minus signs|not a thunk|line continues|at each use/.test(message));

test.each([
  'eval [print 1; 2]',
  'def tick = print 1 eval [tick; 2]',
  'macro m t = [t; 1]',
  'def n = 1 eval (n - -1, n --1, n--n, - -n)',
  'def f x = x eval f\n  f 2',
  'eval 1 +\nabs 2',
  'eval map\nabs [1]',
  'eval foldl max 0\n[1, 2]',
  'def f x =\nabs x',
  'def f g x = g\nabs x',
  'eval (\\f x. f x)\nabs 2',
  'eval (id id\nabs 2)',
  'def fresh () = newPrompt ()',
  'def two = (newPrompt (), newPrompt ())',
  'eval reset (\\(). 1) ()',
  'eval (reset (\\_. reset (shift k. 1))) 2',
  'eval let t = reset (\\(). reset (shift k. 1)) in t ()',
  'eval reset (let x = shift k. \\s. k s s in \\_. x) 1',
  'def delayed = ⟨\\(). ⟨1 + shift k. k 1⟩⟩',
  'eval ⟨shift k . k 1⟩ + id x . x',
  'def state t = reset (\\s. (t, s))',
])('%s gets no warning', (source) => expect(shown(source)).toEqual([]));

test('nothing in the project gets a warning about a habit', () => {
  const files = ['library', 'examples', 'bench', 'test/conformance'].flatMap(filesIn).map((path) => [path, read(path)]);
  const blocks = PAGES.flatMap((page) =>
    tokensOf(read(page)).flatMap(({ info, content }) =>
      info === 'lmu' && !content.includes('// warning') ? [[page, content]] : [],
    ),
  );
  expect([...files, ...blocks].flatMap(([path, text = '']) => slips(text).map((slip) => `${path}: ${slip}`))).toEqual(
    [],
  );
}, 60_000);

test('damaged habits get places and fixes inside the text', () => {
  const sources = fc.constantFrom(...rows.map(({ source }) => source));
  fc.assert(
    fc.property(sources, sources, fc.nat(60), fc.nat(60), (a, b, to, from) => {
      const source = a.slice(0, to) + b.slice(from);
      for (const problem of analyse(source).problems) {
        for (const { start, end } of [problem, ...(problem.fixes ?? []).flatMap(({ edits }) => edits)]) {
          expect(0 <= start && start <= end && end <= source.length).toBe(true);
        }
      }
    }),
    { seed: 1, numRuns: runs(300, 1500) },
  );
}, 60_000);

const PIECES = [
  '(',
  '(* ',
  '(+ 1 ',
  '<',
  '= ',
  'fun x -> ',
  '\\xy.',
  '\\M ',
  'let a = 1 and ',
  'where a = ',
  'shift k ',
  '-- eval\n',
  'case ',
  'f 1 = 1\n',
  '_a ',
  '(+) ',
  '| ',
  ': int ',
];

test.each(PIECES)('thousands of %j get a message with its place', (piece) => {
  const text = `eval ${piece.repeat(9900 / piece.length)}\n`.repeat(2);
  const { problems } = analyse(text);
  expect(problems.some(({ severity }) => severity === 'error')).toBe(true);
  expect(problems.filter(({ start, end }) => start < 0 || end > text.length)).toEqual([]);
});
