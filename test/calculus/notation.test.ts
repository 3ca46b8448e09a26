import { describe, expect, test } from 'vitest';
import { programOf, programsOf } from '../support/programs';
import { conformance, evaluated, fastAnswer, traced } from '../support/running';

test.each(programsOf(conformance('notation')).map((program, index) => [index + 1, program] as const))(
  'statement %i of notation.lmu holds',
  (_, program) => expect(fastAnswer(program)).toMatchObject({ holds: true }),
);

describe('a trace keeps what was written', () => {
  test('with a binder, the operator and its β are one step', () => {
    expect(traced('eval ⟨1 + shift k. k 2⟩')).toBe(String.raw`
         ⟨1 + shift k. k 2⟩
shift    ⟨(\x. ⟨1 + x⟩) 2⟩
beta     ⟨⟨1 + 2⟩⟩
+        ⟨⟨3⟩⟩
reset    ⟨3⟩
reset    3`);
  });

  test("also for the user's own operator", () => {
    expect(traced('def grab h = mu k. [k] h \\x. mu _. [k] x\neval 1 + grab _. 2')).toBe(`
         1 + grab _. 2
grab     1 + 2
+        3`);
  });

  test('arrows', () => {
    expect(traced('eval (λx → case x of 1 → 2) 1')).toBe(String.raw`
         (\x -> case x of 1 -> 2) 1
beta     case 1 of 1 -> 2
case     2`);
  });

  test.each([
    'eval ⟨(shift k. k 1) + (control j. j 2)⟩',
    'eval ⟨[shift k. k 1, (\\x -> x) 2]⟩',
    'eval resetAt ^p ((shiftAt ^p k. k id) 1)',
    'eval ⟨if callcc k. k true then shift _. 1 else 2⟩',
    'eval try ⟨raise ^e 1⟩ handle ^e n -> (\\a b -> a) n 2',
    'def K x y = x\nmacro R t = ⟨t⟩\ndef reset = 0\neval R (K (shift k. k 1) 2)',
  ])('every step of %j reads back to the same answer', (source) => {
    const declarations = source.slice(0, source.lastIndexOf('eval '));
    const steps = traced(source).split('\n').slice(1);
    expect(steps.length).toBeGreaterThan(2);
    for (const step of steps) {
      expect(evaluated(`${declarations}eval ${step.replace(/^\S*\s+/, '')}`)).toBe(evaluated(source));
    }
  });
});

test('by beta has no η', () => {
  expect(evaluated('reduce by beta: \\f x. f x')).toBe('\\f x. f x');
  expect(evaluated('reduce by name: \\f x. f x')).toBe('\\f. f');
});

describe('a fault is told in the words of the user', () => {
  const FENCE = 'macro fence t = mu_0 ^z. [^z] t\ndef grab h = mu k. [^z]_0 D. h 1\n';

  test.each([
    ['eval length "abc"', 'length needs a list, not "abc"'],
    ['eval by name: length "abc"', 'length needs a list, not "abc"'],
    ['eval by need: length 3', 'length needs a list, not 3'],
    ['eval concat ["a", "b"]', 'concat needs lists: cannot join "b" and []'],
    ['eval range "a" 3', 'range needs integers: cannot order "a" and 3'],
    ['eval fst 3', 'fst needs a pair, not 3'],
    ['eval sum ["a"]', 'sum needs integers: cannot add 0 and "a"'],
    ['eval map 1 [2]', 'map needs a function: cannot apply 1 to 2'],
    ['eval map (\\x. x + "a") [2]', 'cannot add 2 and "a"'],
    ['eval map head [[]]', 'head needs a list that is not empty, not []'],
    ['def len xs = case xs of [] -> 0\neval len 4', 'no case matches 4: len needs a list'],
    ['eval get ^a', 'get needs alloc ^a around it: ^a has no binder here'],
    ['eval ask ^x', 'ask needs dlet ^x around it: ^x has no binder here'],
    ['eval shiftAt ^p k. 1', 'shiftAt needs resetAt ^p around it: ^p has no binder here'],
    ['def f x = 1 + shift k. x\neval f 1', 'shift in f needs reset around it: ^tp has no binder here'],
    [`${FENCE}eval grab id`, 'grab needs fence around it: ^z has no binder here'],
    ['eval mu _. [^q] 1', '^q has no binder here'],
  ])('%j', (source, message) => {
    expect(evaluated(source).replace(/ \((nothing delimits|the value sent).*/, '')).toBe(`stuck: ${message}`);
  });
});

describe('a note on the strategy', () => {
  const noteOn = (source: string) => fastAnswer(programOf(`free f, y\n${source}`), 300).note;

  test.each([
    ['reduce (\\s z. s (s z)) (\\s z. s (s z))', /arguments are not values; `by beta` goes on$/],
    ['def K a b = a\nreduce K (f y) y', /goes on$/],
    ['reduce let a = f y in a', /goes on$/],
    ['reduce (\\f. (\\x. f (x x)) (\\x. f (x x))) (\\_ n. n) 1', /no normal form.*`by beta` gives 1$/],
    ['reduce (\\_. y) ((\\x. x x) (\\x. x x))', /gives y$/],
  ])('is given for %j', (source, note) => expect(noteOn(source)).toMatch(note));

  test.each([
    'reduce (\\x. x) y',
    'reduce f (f y)',
    'reduce (\\(a, b). a) (f y)',
    'reduce (\\x. x x) (\\x. x x)',
    'reduce (\\x. x) (f y) ==> (\\x. x) (f y)',
    'reduce by name: (\\x. x) (f y)',
  ])('is not given for %j', (source) => expect(noteOn(source)).toBeUndefined());
});
