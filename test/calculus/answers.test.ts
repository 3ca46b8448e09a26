import { describe, expect, test } from 'vitest';
import { answer } from '../../src/calculus/run/run';
import { programOf } from '../support/programs';
import { evaluated, fastAnswer, machineAnswer, outcomeText } from '../support/running';

function onBoth(source: string) {
  const program = programOf(source);
  const fast = fastAnswer(program);
  expect(machineAnswer(program)).toEqual(fast);
  return fast;
}

describe('values print as source', () => {
  test.each([
    ['data T = Leaf v | Node l r\neval Node (Leaf (-1)) Leaf', 'Node (Leaf (-1)) Leaf'],
    ['eval ("a\\n\\"", (), [[1], []], ^a)', '("a\\n\\"", (), [[1], []], ^a)'],
    ['eval reset (1 + shift id)', '\\x. reset (1 + x)'],
    ['eval reset (try 1 + shift id handle ^e (Some n) => n)', '\\x. reset (try 1 + x handle ^e (Some n) => n)'],
    ['eval let c = Some in reset (c (shift id))', '\\x. reset (Some x)'],
    ['eval let y = 2 in \\x. x + y', '\\x. x + 2'],
    ['def compose f g x = f (g x)\neval compose not id', '\\x. not (id x)'],
    ['eval [id, map id, print, Some]', '[id, map id, print, Some]'],
    ['eval [let rec f n = f n in f]', '[let rec f n = f n in f]'],
    ['macro constant t = \\x. t\neval let x = 1 in constant x', '\\x. 1'],
    ['eval (\\f. \\id. f) id', "\\id'. id"],
    ['eval (\\f. \\^p. f) (\\_. ^p)', "\\^p'. \\_. ^p"],
    ['eval (\\f. \\^p. f) (\\_. ^q)', '\\^p. \\_. ^q'],
    [
      'eval \\x. (x - (1 - 2) - -3, (\\y. y) 1, -(x + 1), (if x then 1 else 2); 3)',
      '\\x. (x - (1 - 2) - -3, (\\y. y) 1, -(x + 1), if x then 1 else 2; 3)',
    ],
    [
      'eval \\x. case x of 0 => (case x of _ => 1) | [a, -1] :: b => a',
      '\\x. case x of 0 => (case x of _ => 1) | [a, -1] :: b => a',
    ],
    [
      'eval (9007199254740991 * 3 - 9007199254740991 * 2, 0 * -1, -7 / 7, -9007199254740992 % 5)',
      '(9007199254740991, 0, -1, -2)',
    ],
    [
      'eval (1 == true, "a" < "b", (1, [2]) == (1, [2]), (1, id) == (2, id), show "a")',
      '(false, true, true, false, "\\"a\\"")',
    ],
    ['eval let (a, b, c, d, e, f) = (1, 2, 3, 4, 5, 6) in (\\_. [a, b, c, d, e, f]) ()', '[1, 2, 3, 4, 5, 6]'],
  ])('%s', (source, expected) => {
    expect(outcomeText(onBoth(source))).toBe(expected);
  });
});

describe('a stuck program says why, and where in the code of the user', () => {
  test.each([
    ['eval 2 * (1 + true)', 'cannot add 1 and true', '1 + true'],
    [
      'eval 1 + raise ^e 1',
      'raise needs try … handle ^e around it: ^e has no binder here (the value sent was Exn 1)',
      'raise',
    ],
    [
      'eval 1 + shift id',
      'shift needs reset around it: ^tp has no binder here (nothing delimits the capture)',
      'shift',
    ],
    ['eval filter (\\x. abs x) [1]', 'filter needs true or false, not 1', 'filter'],
    ['eval 1 :: head []', 'head needs a list that is not empty, not []', 'head'],
    ['eval 1 :: 2', 'the tail of :: must be a list, not 2', '1 :: 2'],
    ['eval [3 4]', 'cannot apply 3 to 4: it is not a function', '3 4'],
    ['eval 7 % 0', 'cannot divide 7 by 0', '7 % 0'],
    ['eval [case 1 of 2 => 3]', 'no case matches 1', 'case 1 of 2 => 3'],
    ['eval [resetAt 1 2]', 'resetAt needs a prompt, not 1', 'resetAt 1 2'],
    ['eval put 1 (exit 2)', 'put needs a prompt, not 1', 'put'],
    ['eval id == 1', 'cannot compare id and 1: functions have no equality', 'id == 1'],
    ['eval error "boom"', 'error: boom', 'error'],
  ])('%s', (source, message, where) => {
    const result = onBoth(source);
    const place = result.status === 'stuck' ? result.place : undefined;
    expect([outcomeText(result), source.slice(place?.start, place?.end)]).toEqual([`stuck: ${message}`, where]);
  });
});

describe('==>', () => {
  test.each([
    ['eval id ==> \\y. y', undefined],
    ['eval reset (1 + shift id) ==> \\y. prompt (1 + y)', undefined],
    ['eval \\x y. x ==> \\x y. y', 'expected \\x y. y, but the answer is \\x y. x'],
    ['eval 1 ==> stuck', 'expected stuck, but the answer is 1'],
    ['eval 1 / 0 ==> 1', 'expected 1, but it is stuck: cannot divide 1 by 0'],
    ['eval 1 ==> 1 / 0', 'the expected answer is stuck: cannot divide 1 by 0'],
    ['eval newPrompt () ==> newPrompt ()', 'expected ^p2, but the answer is ^p1'],
  ])('%s', (source, mismatch) => {
    expect(onBoth(source)).toMatchObject({ holds: mismatch === undefined, mismatch });
  });
});

test('print writes strings bare, once for each time that its context is resumed', () => {
  expect(onBoth('eval reset (print (shift \\k. k "a"; k [1]))').output).toEqual(['a', '[1]']);
});

describe.each([
  ['fast', fastAnswer],
  ['machine', machineAnswer],
] as const)('the budget of the %s evaluator', (_, run) => {
  test.each(['eval reset (1 + shift \\k. k (k 2))', 'eval print (1 + 1); 1 / 0'])('is exact on %s', (source) => {
    const program = programOf(source);
    const whole = run(program);
    expect(run(program, whole.steps - 1)).toMatchObject({ status: 'limit', limit: 'steps' });
    expect([run(program, whole.steps), run(program, whole.steps + 1)]).toEqual([whole, whole]);
  });

  test('lets no output through after it has run out', () => {
    expect(run(programOf('eval print 1; print 2'), 2).output).toEqual(['1']);
  });
});

describe('sizes', () => {
  const shared = 'def share n = if n == 0 then 0 else let t = share (n - 1) in (t, t)\n';

  test('a value that shares a subtree 80 levels deep is cut short, and compared at once', () => {
    expect(evaluated(`${shared}eval share 80`)).toMatch(/^\({80}0, 0\).{99000,100000}…$/);
    expect(fastAnswer(programOf(`${shared}eval (share 80, share 80 == share 80) ==> (share 80, true)`)).holds).toBe(
      true,
    );
  });

  test.each([
    ['def f s = f (s ++ s)\neval f "a"', 'a string grew beyond 16,777,216 characters'],
    ['def f n = f (n * n)\neval f 2', 'an integer grew beyond 4,194,304 bits'],
    ['def f n = print n; f n\neval f 2', 'the output grew beyond 10,000 lines'],
    [`${shared}eval show (share 80)`, 'show would give more than 100,000 characters'],
    [
      `macro m0 t = t + t\n${Array.from({ length: 60 }, (_, i) => `macro m${i + 1} t = m${i} (m${i} t)\n`).join('')}eval m60 1`,
      'the macros expand to more than 200,000 nodes',
    ],
  ])('growth ends at a limit (%#)', (source, message) => {
    expect(evaluated(source)).toBe(`limit: ${message}`);
  });

  test('deep values, contexts and terms need no deep stack', () => {
    const deep = 'def deep n t = if n == 0 then t () else 1 + deep (n - 1) t\n';
    expect(evaluated(`${deep}eval reset (deep 100000 \\_. shift \\k. k (k 0))`)).toBe('200000');
    expect(evaluated(`${deep}eval reset (deep 5000 \\_. shift id)`)).toBe(
      `\\x. reset ${'(1 + '.repeat(5000)}x${')'.repeat(5000)}`,
    );
    expect(evaluated(`eval let x = 1 in sum [${Array(3000).fill('id x').join(', ')}]`)).toBe('3000');
  });
});

test("names and strings that are JavaScript stay the program's own", () => {
  const source =
    'data T = Data a\ndef self deeper = let depth = "`${1}*/\\"); throw 1; //" in (Data deeper, depth)\neval self 1';
  expect(evaluated(source)).toBe('(Data 1, "`${1}*/\\"); throw 1; //")');
});

test('a loop of control leaves no binders behind', () => {
  const loop = 'def loop n = if n == 0 then control id else (control (\\k. k ()); loop (n - 1))\n';
  expect(evaluated(`${loop}eval prompt (loop 100000)`)).toBe('\\x. mu_r ^tp. [^tp] x');
});

test('a small budget stops a run whose binders multiply at each step', () => {
  const source = 'eval reset ((control \\f. f (control \\k. k 7 + k 1) + f 1) + control \\h. h (h 1))';
  let polls = 0;
  const result = answer(programOf(source), { steps: 100, poll: () => expect(++polls).toBeLessThan(10) }, 'ascii');
  expect(result).toMatchObject({ status: 'limit', limit: 'steps' });
});

test.each([
  ['"caf\\u00e9" ==> "cafe\\u0301"', '; they first differ at "cafe\\u0301" against "caf\\u00e9"'],
  ['Some ["a b"] ==> Some ["a\\u00a0b"]', '; they first differ at "a\\u00a0b" against "a b"'],
  ['"cap" ==> "c\\u0430p"', '; they first differ at "c\\u0430p" against "cap"'],
  ['"a" ==> "a\\u200b"', '; they first differ at "a\\u200b" against "a"'],
  ['range 1 100 ==> range 1 99 ++ [7]', '; they first differ at 7 against 100'],
  ['"cat" ==> "cap"', 'expected "cap", but the answer is "cat"'],
])('a difference that cannot be seen is pointed out: %s', (statement, ending) => {
  expect(fastAnswer(programOf(`eval ${statement}`)).mismatch?.slice(-ending.length)).toBe(ending);
});
