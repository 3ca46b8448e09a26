import { describe, expect, test } from 'vitest';
import { programOf, programsOf } from '../support/programs';
import { conformance, evaluated, fastAnswer, machineAnswer, outcomeText, traced } from '../support/running';

const DEFINITIONS = `
def iterate f x = x :: iterate f (f x)
def double x = x + x
def zip (a :: as) (b :: bs) = a + b :: zip as bs
def fibs = 0 :: 1 :: zip fibs (tail fibs)
def nth n (x :: xs) = if n == 0 then x else nth (n - 1) xs
def loop = loop + 1
`;

test.each(
  ['lazy', 'corrections']
    .flatMap((name) => programsOf(conformance(name)))
    .map((program, index) => [index + 1, program] as const),
)('statement %i of conformance/lazy.lmu and corrections.lmu holds, also on its machine', (_, program) => {
  expect([
    fastAnswer(program).holds,
    machineAnswer(program).holds,
    machineAnswer(program, Infinity, 'source').holds,
  ]).toEqual([true, true, true]);
});

describe.each(['name', 'need'])('by %s', (by) => {
  test.each([
    ['case (1 + 1, 1 / 0) of (3, 0) => 0 | (2, _) => 1', '1'],
    ['(\\(a, _) [] _. a) (id (1, 1 / 0)) (tail [0]) (1 / 0)', '1'],
    ['(iterate double 1 == [1, 3], [1] ++ iterate id 2 == [], show (Some (1 + 1)))', '(false, false, "Some 2")'],
    ['(Some) 1 :: take 1 (map (\\n. (max n) 0) (filter (\\n. n > 2) (iterate double 1)))', '[Some 1, 4]'],
    ['(take 0 (1 / 0), foldr (\\n _. n) 0 (1 :: 1 / 0), null (1 / 0 :: 1 / 0), true || 1 / 0)', '([], 1, false, true)'],
    ['map Some [1 + 1]', '[Some 2]'],
    [
      'let (a, b, c, d, e, f) = (1, 2, 3, 4, 2 + 3, (6, 1 / 0)) in case (a, b, c, d, e, f) of (_, _, _, _, 5, (n, _)) => n',
      '6',
    ],
    ['(\\x y. x) (1 + 1)', '\\y. 1 + 1'],
    ['1 / 0; 1', 'stuck: cannot divide 1 by 0'],
    ['1 :: id 2', 'stuck: the tail of :: must be a list, not 2'],
    ['head (tail [1 / 0])', 'stuck: head needs a list that is not empty, not []'],
  ])('%s', (term, expected) => {
    const program = programOf(`${DEFINITIONS}eval by ${by}: ${term}`);
    expect([fastAnswer(program), machineAnswer(program)].map(outcomeText)).toEqual([expected, expected]);
  });

  test('an infinite answer prints a prefix', () => {
    expect(evaluated(`${DEFINITIONS}eval by ${by}: iterate double 1`)).toMatch(/^\[1, 2, 4, 8, 16, 32, [^…]*…\]?$/);
  });
});

test.each([
  ['name', ['1', '1']],
  ['need', ['1']],
])('by %s, an argument used twice prints %j', (by, output) => {
  const program = programOf(`def add a b = a + b\neval by ${by}: let f = add (print 1; 2) in f 1 + f 2`);
  expect([fastAnswer(program).output, machineAnswer(program).output]).toEqual([output, output]);
});

describe('by need', () => {
  test.each([
    ['let rec x = x + 1 in x', 'x needs its own value before it has one'],
    ['loop', 'loop needs its own value before it has one'],
    [
      'reset 1',
      'a shared result belongs to no one context, so control has no meaning by need; use by name or by value',
    ],
  ])('%s is stuck', (term, message) => {
    const program = programOf(`${DEFINITIONS}eval by need: ${term}`);
    expect([fastAnswer(program), machineAnswer(program)].map(outcomeText)).toEqual([
      `stuck: ${message}`,
      `stuck: ${message}`,
    ]);
  });

  test('a long chain of thunks needs no deep stack', () => {
    expect(evaluated('eval by need: sum (range 1 1000000)')).toBe('500000500000');
  });

  test('a list that is defined by itself is shared with its own parts', () => {
    expect(evaluated(`${DEFINITIONS}eval by need: nth 90 fibs`, 10_000)).toBe('2880067194370816120');
  });

  test('an argument is evaluated once, in place', () => {
    expect(traced(`${DEFINITIONS}eval by need: double (1 + 2)`)).toBe(`
         double (1 + 2)
double   let x = 1 + 2 in x + x
+        let x = 3 in x + x
need     let x = 3 in 3 + x
need     3 + 3
+        6`);
  });

  test('the storeless machine has three kinds of frame and four phases', () => {
    expect(traced('eval by need: (\\x. x) (1 + 2)', 'machine')).toMatchInlineSnapshot(`
      "
      refocus  <(\\x. x) (1 + 2) | {}>
      reduce   <(\\x. x) (1 + 2) | {}>
      refocus  <x | {binder let x = 1 + 2 in _}>
      need     <x | {binder let x = 1 + 2 in _}>
      refocus  <1 + 2 | {continuation let x = _ in x}>
      reduce   <1 + 2 | {continuation let x = _ in x}>
      refocus  <3 | {continuation let x = _ in x}>
      rebuild  <3 | {continuation let x = _ in x}>
      reduce   <x | {binder let x = 3 in _}>
      rebuild  <3 | {binder let x = 3 in _}>
      done     <3 | {binder let x = 3 in _}>"
    `);
  });
});

test('by name, an argument is copied, and a pattern forces it in place', () => {
  expect(traced(`${DEFINITIONS}eval by name: double (fst (id (1, 1 / 0)))`)).toBe(`
         double (fst (id (1, 1 / 0)))
double   fst (id (1, 1 / 0)) + fst (id (1, 1 / 0))
id       fst (1, 1 / 0) + fst (id (1, 1 / 0))
fst      1 + fst (id (1, 1 / 0))
id       1 + fst (1, 1 / 0)
fst      1 + 1
+        2`);
});

test.each([
  ['\\y. f y', 'f'],
  ['f (mu k. [a] x)', 'f mu k. [a] x'],
  ['1 + mu k. [k] x', '1 + x'],
  ['case (newPrompt (), x) of (^p, y) => y', 'x'],
  ['(reset x, \\y. reset y)', '(x, \\y. reset y)'],
  ['(\\z. 1 z) + 1', '(\\z. 1 z) + 1'],
  ['(\\g. (\\z. g z) + 1) 1', '(\\z. 1 z) + 1'],
  ['\\g. (\\z. g z) + 1', '\\g. (\\z. g z) + 1'],
  ['\\z. (x + 1) z', '\\z. (x + 1) z'],
  ['\\z. (print 1; f) z', '\\z. (print 1; f) z'],
  ['(1, \\g z. g x z, \\z. (if x then f else x) z, \\z. print z)', '(1, \\g. g x, if x then f else x, print)'],
  ['(id 1, exit 2)', 'exit 2'],
  ['(\\_. 1) (show (1 :: 2))', '1'],
])('reduce by name: %s', (term, expected) => {
  expect(evaluated(`free x, f, [a]\nreduce by name: ${term}`, 100)).toBe(expected);
});
