import { describe, expect, test } from 'vitest';
import { answer } from '../../src/calculus/run/run';
import { LimitReached, SIZE_LIMITS } from '../../src/calculus/program/budget';
import { apply, lambda, variable } from '../../src/calculus/terms/build';
import { STATEMENT } from '../../src/calculus/terms/terms';
import { programOf, programsOf } from '../support/programs';
import { conformance, evaluated, fastAnswer, machineAnswer } from '../support/running';

const lines = (length: number, line: (i: number) => string) => Array.from({ length }, (_, i) => line(i)).join('\n');

test('the conformance statements hold, and a trace gives the same answers', () => {
  const programs = programsOf(conformance('types'));
  expect(programs.map((program) => fastAnswer(program).holds)).toEqual(Array(10).fill(true));
  expect(programs.map((program) => machineAnswer(program))).toEqual(programs.map((program) => fastAnswer(program)));
});

test.each([
  ['typeof (1, "s", true, (), [], -(1))', '(int, string, bool, (), [a], int)'],
  ['typeof (print, show, error, newPrompt)', '(a -> (), b -> string, c -> d, () -> prompt e)'],
  ['typeof print 1; 1 / 0', 'int'],
  ['typeof (id 1, id true)', '(int, bool)'],
  ['typeof let rec f n = if n == 0 then [] else n :: f (n - 1) in f', 'int -> [int]'],
  ['typeof \\x. (\\x. x + 1) 2; x', 'a -> a'],
  ['def f x = g x\ndef g x = if true then x else f x\ntypeof (f 1, g true)', '(int, bool)'],
  ['data T = A x y | B | C z\ntypeof (A 1, C (Some true))', '(a -> T int a b, T c d (Option bool))'],
  ['typeof \\(Some (x :: _), 1, ^p). x', '(Option [a], int, prompt b) -> a'],
  ['free f, x, [k]\ntypeof (f (x + 1), x, mu _. [k] f)', '(a, int, b)'],
  ['typeof \\x y. x == y', 'a -> a -> bool'],
  ['typeof \\x y. x ++ y', '[a] -> [a] -> [a] where [a] may also be string'],
  ['typeof min', 'a -> a -> a where a is int or string'],
  [
    'def twice x = x ++ x\ntypeof (twice "a", twice [1], min 1, max "a")',
    '(string, [int], int -> int, string -> string)',
  ],
  ['typeof \\x. x ++ x < x', 'string -> bool'],
  ['typeof ^a', 'prompt type(^a)'],
  ['typeof \\^a. resetAt ^a 1', 'prompt int -> int'],
  ['typeof [^b, ^a]', '[prompt type(^a)] where type(^b) = type(^a)'],
  ['typeof (exit "s"; reset 1, resetAt ^a [])', '(int, [a]) where type(^a) = [a], type(^tp) = int, type(*) = string'],
  ['typeof 1 + exit true', 'int where type(*) = bool'],
  ['typeof try raise ^e 1 handle ^e x => x > 0', 'bool where type(^e) = Outcome bool int'],
  ['def p = newPrompt ()\ntypeof (resetAt p 1, resetAt p true)', '(int, bool)'],
  ['macro drop t = 1\ndef bad x = x x\ntypeof drop bad', 'int'],
  ['calculus lambda_mu_tp\ntypeof shift', '((a -> type(^tp)) -> type(^tp)) -> a'],
])('%s', (source, type) => {
  expect(evaluated(source)).toBe(type);
  const main = JSON.stringify(type.split(' where ')[0]);
  expect(fastAnswer(programOf(`${source} ==> ${main}`)).holds).toBe(true);
});

test.each([
  ['typeof 1 + true', 'found bool where int is needed', 'true'],
  ['typeof 1 2', 'found int where a -> b is needed', '1'],
  ['typeof \\x. x x', 'a = a -> b would be an infinite type', 'x'],
  ['typeof reset ^tp', 'type(^tp) = prompt type(^tp) would be an infinite type', '^tp'],
  ['typeof map not [1]', 'found int where bool is needed', '1'],
  ['typeof 1 + not true', 'found bool -> bool where bool -> int is needed (bool clashes with int)', 'not'],
  ['typeof let f x = x in (f 1, f true)', 'found bool where int is needed', 'true'],
  ['typeof min true', 'found bool where int or string is needed, to order it', 'true'],
  ['typeof 1 ++ 2', 'found int where a list or string is needed, for ++', '1'],
  ['typeof (reset 1, reset true)', 'found bool where int is needed', 'true'],
  ['def f x = reset [x]\ntypeof (f 1, f true)', 'found bool where int is needed', 'true'],
  ['def f x = exit x\ntypeof (f 1, f true)', 'found bool where int is needed', 'true'],
  ['def f x = x + "s"\ntypeof f', 'found string where int is needed', '"s"'],
  ['typeof let ^p = newPrompt () in (resetAt ^p 1, resetAt ^p ())', 'found () where int is needed', '()'],
  [
    'data Outcome = Good x y\ntypeof raise ^e 1; resetAt ^e (Good 1 2)',
    'found Outcome a b where Outcome c int is needed (two different types are named Outcome)',
    'Good 1 2',
  ],
])('%s has no type', (source, message, blamed) => {
  const result = fastAnswer(programOf(source));
  expect([result.status, result.message.split('; `typeof by effects`')[0]]).toEqual(['stuck', `no type: ${message}`]);
  const place = result.status === 'stuck' ? result.place : undefined;
  const owner = place?.owner === STATEMENT ? source.slice(source.indexOf('typeof')) : source;
  expect(owner.slice(place?.start, place?.end)).toBe(blamed);
});

test("a conflict inside the library points at the user's call", () => {
  const program = programOf('typeof (1, sum)');
  const body = lambda('x', apply(variable('x'), variable('x')));
  const declarations = new Map(
    [...program.declarations].map(([id, each]) => [id, each.name === 'foldl' ? { ...each, body } : each]),
  );
  expect(fastAnswer({ ...program, declarations })).toMatchObject({
    message: "no type for the library's foldl: a = a -> b would be an infinite type",
    place: { owner: STATEMENT, start: 11, end: 14 },
  });
});

describe('==>', () => {
  const malformed = 'the string after ==> is not a type: ';
  test.each([
    ['\\x y. x', '((β)) → (first -> β)', undefined],
    ['shift', '((a -> type(tp̂)) -> type(^tp)) -> a', undefined],
    ['\\x y. x', 'a -> a -> a', 'expected a -> a -> a, but the type is a -> b -> a'],
    ['id', 'a -> b', 'expected a -> b, but the type is a -> a'],
    ['id', 'int -> int', 'expected int -> int, but the type is a -> a'],
    ['1', 'a', 'expected a, but the type is int'],
    ['^a', 'prompt a', 'expected prompt a, but the type is prompt type(^a)'],
    ['^a', 'prompt type(^b)', 'expected prompt type(^b), but the type is prompt type(^a)'],
    ['None', 'Option', 'expected Option, but the type is Option a'],
    ['-true', 'int', 'expected int, but it is stuck: no type: found bool where int is needed'],
    ['1', '', `${malformed}expected a type, but found the end`],
    ['1', '(int', `${malformed}expected \`)\`, but found the end`],
    ['1', 'int int', `${malformed}expected \`->\` or the end, but found \`int\``],
    ['1', 'type(a)', `${malformed}expected a prompt or \`*\`, but found \`a\``],
    ['1', 'int where', `${malformed}only the main type is compared, so leave out \`where\` and the rest`],
  ])('typeof %s ==> "%s"', (term, text, mismatch) => {
    const result = fastAnswer(programOf(`typeof ${term} ==> "${text}"`));
    expect([result.holds, result.mismatch]).toEqual([mismatch === undefined, mismatch]);
  });

  test('stuck fails for a term that has a type', () => {
    expect(fastAnswer(programOf('typeof 1 ==> stuck')).mismatch).toBe('expected stuck, but the type is int');
  });
});

describe('large programs', () => {
  const doubling = (n: number) =>
    `def f0 x = (x, x)\n${lines(n, (i) => `def f${i + 1} x = f${i} (f${i} x)`)}\ntypeof [f${n} 1, f${n} 2]`;

  test('a type that shares exponentially is cut short', () => {
    const text = evaluated(doubling(8));
    expect(text).toMatch(/^\[\({256}int, int\), .*…$/);
    expect(text.length).toBeLessThanOrEqual(SIZE_LIMITS.valueCharacters + 1);
  });

  test('types that outgrow their limit end there', () => {
    expect(evaluated(doubling(40))).toBe('limit: the types grew beyond 2,000,000 parts');
  });

  test('the host can end inference', () => {
    const poll = () => {
      throw new LimitReached('cancelled', 'stopped');
    };
    expect(answer(programOf(doubling(40)), { steps: Infinity, poll }, 'ascii')).toMatchObject({ limit: 'cancelled' });
  });

  test('depth costs no host stack', () => {
    expect(evaluated(`typeof [${'1, '.repeat(20_000)}1]`)).toBe('[int]');
    expect(evaluated(`${lines(6000, (i) => `def f${i} x = f${i + 1} x`)}\ndef f6000 x = x\ntypeof f0`)).toBe('a -> a');
    const nested = `${'('.repeat(20_000)}int${')'.repeat(20_000)}`;
    expect(fastAnswer(programOf(`typeof 1 ==> "${nested}"`)).holds).toBe(true);
  });
});
