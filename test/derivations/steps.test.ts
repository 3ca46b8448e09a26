import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { programOf, programsOf } from '../support/programs';
import { fastAnswer } from '../support/running';

const PREAMBLE = String.raw`free f, g, x, y
def double n = n + n
def add a b = a + b
def I a = a
def K a b = a
def two s z = s (s z)
def three s z = s (s (s z))
def mul m n s = m (n s)
def Y h = (\a. h (a a)) (\a. h (a a))
def fact n = if n == 0 then 1 else n * fact (n - 1)
def fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)
def grow n = 1 + grow n
def loop = loop
`;

const check = (statement: string, steps = 5_000_000) => fastAnswer(programOf(PREAMBLE + statement), steps);
const faults = (statement: string) => check(statement).derivation.filter(({ verdict }) => verdict !== 'holds');
const rows = (text: TemplateStringsArray) =>
  text.raw[0]
    .trim()
    .split('\n')
    .map((line) => line.split(' @ ').map((cell) => cell.trim()));

const corrected = (statement: string, { edits }) =>
  edits
    .toSorted((a, b) => b.start - a.start)
    .reduce((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), statement);

test.each(rows`
eval ⟨1 + shift k. k 2⟩ --> ⟨(\k. k 2) (\x. ⟨1 + x⟩)⟩ --> ⟨(\x. ⟨1 + x⟩) 2⟩ @ shift, beta
eval prompt (1 + control k. k) --> prompt (\x. 1 + x) --> \x. 1 + x @ control, prompt
eval add 1 2 --> (\b. 1 + b) 2 --> 1 + 2 @ beta, beta
eval double 3 --> 3 + 3 by beta @ beta
eval double 3 --> (\n. n + n) 3 --> double 3 --> 3 + 3 @ unfold, fold, double
eval ⟨1⟩ --> mu_0 ^tp. [^tp] 1 --> 1 @ unfold, return
eval loop --> loop @ loop
eval fact 2 -->* 2 * fact 1 -->* 2 * fact 1 -->* 2 ==> 2 @ 4 steps, the same term, 9 steps
eval fib 20 -->* 6765 @ 120,399 core steps
eval let ^p = newPrompt () in resetAt ^p 1 --> let ^p = ^p7 in resetAt ^p 1 --> resetAt ^p3 1 @ newPrompt, let
eval by need: let n = 3 in n + n --> let n = 3 in 3 + n --> 3 + 3 --> 6 ==> 6 @ need, need, +
eval by need: let a = 1 + 2 in let b = 3 + 4 in a + b --> let b = 3 + 4 in let a = 3 in a + b @ +
reduce by beta: I I --> I by β ==> I @ beta
reduce by beta: \a. a --> \b. b by α @ alpha
reduce by name: \a. f a --> f @ eta
reduce \a. ⟨x + shift k. k a⟩ --> \a. ⟨(\v. ⟨x + v⟩) a⟩ @ shift
reduce f (try 1 + raise ^e x handle ^e n => g n) --> f (g x) by raise @ raise
reduce (\a. a) ((\a. a) 1) -->* 1 by beta @ 2 steps
reduce \n. if n then fact 0 else 1 --> \n. if n then (if 0 == 0 then 1 else 0 * fact (0 - 1)) else 1 @ beta
reduce by cps: (\a. a) x --> x ==> x @ beta
reduce by beta: Y f -->* f (f ((\a. f (a a)) (\a. f (a a)))) @ 3 steps
reduce by beta: x === I x by beta @ beta
reduce by beta: mul (mul three three) (mul two three) -->* \s z. mul two three s (mul two three s (mul two three s (three (mul two three s) (three (\q. s (s (s (three s q)))) z)))) @ 14 steps
`)('%s holds by %s', (statement, reasons) => {
  const { holds, derivation } = check(statement);
  expect([holds, derivation.map(({ reason }) => reason).join(', ')]).toEqual([true, reasons]);
});

test.each(rows`
eval (1 + 2) * (3 + 4) --> (1 + 2) * 7 @ not-next @ (1 + 2) * 7 @ left to right; the next redex is '1 + 2'
eval (\a. 1 + 2) 5 --> (\a. 3) 5 @ not-next @ (\a. 3) 5 @ does not go inside a function
eval if 1 < 2 then 1 + 1 else 0 --> if 1 < 2 then 2 else 0 @ not-next @ if 1 < 2 then 2 else 0 @ a branch waits
eval 9 * ((1 + 2) + ⟨3⟩) --> 9 * ((1 + 2) + 3) @ not-next @ (1 + 2) + 3 @ '⟨3⟩' is not the next redex
eval by name: (\a. a + a) (1 + 2) --> (\a. a + a) 3 @ not-next @ (\a. a + a) 3 @ until its value is needed
eval double (1 + 2) --> (1 + 2) + (1 + 2) @ not-a-value @ (1 + 2) + (1 + 2) @ '1 + 2' is not a value yet
eval (\_. 1) (1 + 2) --> 1 @ not-a-value @ 1 @ the next redex is '1 + 2'
eval by need: double (1 + 2) --> (1 + 2) + (1 + 2) @ not-a-value @ (1 + 2) + (1 + 2) @ a 'let' shares it
reduce by beta: K y --> \y. y @ captured-variable @ y @ the free 'y' was captured
reduce by beta: \b. (\a b. a b) b --> \b b. b b @ captured-variable @ b @ gives '\b b'. b b''
eval (1 + 2) * (3 + 4) --> 21 by * @ several-steps @ 21 @ 3 steps at once
reduce by beta: K x y --> x @ several-steps @ x @ 2 steps at once
reduce by beta: (\a b. a b) x --> (\a a. a a) x @ captured-variable @ a @ the binder that was renamed
eval 1 + 2 -->* 1 + 2 by nonsense @ wrong-rule @ nonsense @ no step to it is by
reduce f x === f x by beta @ wrong-rule @ beta @ no step to it is by
eval try 1 + raise ^e 2 handle ^e n => n * 9 --> try raise ^e 2 handle ^e n => n * 9 @ different @ try raise ^e 2 handle ^e n => n * 9 @ 'raise' gives '2 * 9'
eval 1 + 2 --> 3 by beta @ wrong-rule @ beta @ the rule is '+'
eval 1 + 2 * 3 -->* 7 by + @ wrong-rule @ + @ not every step
eval ⟨1 + shift k. k 2⟩ --> ⟨(\x. 1 + x) 2⟩ @ continuation @ 1 + x @ too little in it: it lacks the 'reset'
eval reset (1 + shift \k. k 2) --> reset ((\k. k 2) \x. 1 + x) @ continuation @ 1 + x @ it lacks the 'reset'
eval 10 + ⟨1 + shift k. k 2⟩ --> 10 + ⟨(\x. ⟨10 + (1 + x)⟩) 2⟩ @ continuation @ 10 + (1 + x) @ too much in it: '10 + _'
eval prompt (1 + control k. k 2) --> prompt ((\x. prompt (1 + x)) 2) @ continuation @ prompt (1 + x) @ too much
eval ⟨1 + shift k. k 2⟩ --> (\x. ⟨1 + x⟩) 2 @ continuation @ (\x. ⟨1 + x⟩) 2 @ 'shift' leaves the 'reset' in place
eval ⟨1 + shift0 k. k 2⟩ --> ⟨(\x. ⟨1 + x⟩) 2⟩ @ continuation @ ⟨(\x. ⟨1 + x⟩) 2⟩ @ 'shift0' removes the 'reset'
eval 1 + mu k. [k] 10 + mu _. [k] 2 --> 1 + (10 + mu _. [*] 2) @ continuation @ 2 @ 'mu' keeps '1 + _'
eval ⟨1 + shift k. k 2⟩ --> ⟨(\x. ⟨7 + x⟩) 2⟩ @ different @ 7 @ 'shift' gives '⟨(\x. ⟨1 + x⟩) 2⟩'
eval double 3 --> double 3 @ no-change @ double 3 @ no step was taken
eval alloc ^s := 1 in 2 --> alloc ^s := 1 in 2 @ no-change @ alloc ^s := 1 in 2 @ no step was taken
eval fib 20 -->* 6766 @ not-reached @ 6766 @ it ends at '6765'
eval by need: let n = 3 in n + n -->* let n = 4 in 6 @ not-reached @ let n = 4 in 6 @ never passes
reduce by beta: mul two three -->* \s z. s (s (s (s (s z)))) @ not-reached @ z @ the normal form is
`)('%s is %s, at %s', (statement, mistake, part, says) => {
  const [fault, ...others] = faults(statement);
  expect([fault.mistake, statement.slice(fault.at.start, fault.at.end), others]).toEqual([mistake, part, []]);
  expect(fault.help.message.replaceAll('`', "'")).toContain(says);
  expect(fault.help.corrections.map((each) => check(corrected(statement, each)).holds)).not.toContain(false);
  expect(fault.help.corrections).not.toEqual([]);
});

test.each(rows`
eval 3 --> 4 @ it is a value
eval 1 + true --> 2 @ it is stuck, since cannot add 1 and true
reduce by beta: \a. f a --> f @ it is in normal form
reduce (\a. a) (f x) --> f x @ is not a value yet
reduce by beta: Y f -->* g x @ no reduction leads to this term
eval newPrompt () --> ^a @ is not the next step
`)('%s fails, and says that %s', (statement, says) => {
  expect(faults(statement).map(({ message }) => message)).toEqual([expect.stringContaining(says)]);
});

test("an operator of the user's own gets the same lesson", () => {
  const own = String.raw`macro fence t = mu_0 ^z. [^z] t
def grab h = mu k. [^z]_0 D. fence (h \v. mu_0 ^z. [D] [k] v)
eval fence (1 + grab k. k 2) --> fence ((\v. 1 + v) 2)`;
  expect(faults(own)[0].help.message).toBe(
    'the continuation has too little in it: it lacks the `fence`. `grab` captures `\\v. fence (1 + v)`',
  );
});

test('each statement of mistakes.lmu has the one mistake that its comment names', () => {
  const programs = programsOf(readFileSync(new URL('mistakes.lmu', import.meta.url), 'utf8'));
  const found = programs.map((program) => {
    const { holds, derivation, mismatch } = fastAnswer(program, 5_000_000);
    const wrong = derivation.flatMap(({ verdict, mistake }) => (verdict === 'holds' ? [] : (mistake ?? verdict)));
    return [holds, ...wrong, ...(mismatch?.split(':', 1) ?? [])].join(' ');
  });
  const mistakes =
    'not-next, several-steps, not-a-value, continuation, continuation, wrong-rule, no-change, the derivation is not finished, not-reached, open, captured-variable, different, unequal, unequal, unequal, unequal';
  expect(found).toEqual(mistakes.split(', ').map((mistake) => `false ${mistake}`));
});

test.each(rows`
eval 1 + 2 + 3 --> ? --> 6 @ 3 + 3
eval 1 + 2 + 3 + 4 -->* ? --> 10 @ 6 + 4
eval 11 + 22 + 3 -->* ? @ 36
eval ⟨1 + shift k. k 2⟩ --> ? by shift @ ⟨(\x. ⟨1 + x⟩) 2⟩
reduce by beta: (\a. a a) (I y) --> ? --> y y @ (\a. a a) y
`)('in %s only the fix shows %s', (statement, missing) => {
  const answer = check(statement);
  const [gap, ...others] = faults(statement);
  expect([answer.holds, gap.verdict, others]).toEqual([false, 'open', []]);
  expect(
    JSON.stringify(answer, (key, value) => (key === 'corrections' || typeof value === 'number' ? 0 : value)),
  ).not.toContain(JSON.stringify(missing).slice(1, -1));
  const filled = corrected(statement, gap.help.corrections[0]);
  expect([filled, check(filled).holds]).toEqual([statement.replace('?', missing), true]);
});

test('the step after a gap is checked, and its message gives nothing away', () => {
  expect(faults('eval 1 + 2 + 3 --> ? --> 7')[1]).toEqual({
    verdict: 'fails',
    mistake: 'not-reached',
    message: 'this term does not follow in one step, however the gap before it is filled in',
    at: { start: 25, end: 26 },
  });
});

test.each(rows`
eval 1 + 2 --> 3 ==> 4 @ expected 4, but the answer is 3
eval 1 + 2 --> 3 ==> stuck @ expected stuck, but the answer is 3
eval 1 + 2 + true --> 3 + true ==> 3 @ expected 3, but it is stuck
reduce by beta: I (I x) --> I x ==> x @ the derivation is not finished
`)('%s does not end as it says', (statement, mismatch) => {
  expect(check(statement)).toMatchObject({ holds: false, mismatch: expect.stringContaining(mismatch) });
});

test('a wrong step that leads to a wrong answer is one mistake', () => {
  expect(check('eval 2 * (1 + 2) --> 2 * 4 --> 8 ==> 6')).toMatchObject({ holds: false, mismatch: undefined });
});

test.each(['eval loop -->* 1', 'eval grow 1 -->* 1 + fib 1', 'reduce by name: Y f -->* g x'])(
  '%s ends undecided, and the other steps are still checked',
  (statement) => {
    const answer = check(statement, 20_000);
    expect([answer.status, 'holds' in answer]).toEqual(['limit', false]);
    expect(check(`${statement} --> 90210`, 20_000).derivation.map(({ verdict }) => verdict)).toEqual([
      'undecided',
      'fails',
    ]);
  },
);
