import { expect, test } from 'vitest';
import { programOf } from '../support/programs';
import { evaluated, fastAnswer } from '../support/running';

const PREAMBLE = String.raw`data Tree = Tip | Fork left right
data Stream = Done | Next value rest
def size t = case t of Tip => 1 | Fork l r => size l + size r
def prefixes l = case l of [] => shift k. [] | a :: rest => a :: shift k. k [] :: reset (k (prefixes rest))
def yield x = shift k. Next x k
def total s = case s of Done => 0 | Next v k => v + total (k ())
def read u = shift k. \s. k s s
def write v = shift k. \_. k () v
def find ^e test xs = case xs of [] => raise ^e () | x :: rest => if test x then x else find ^e test rest
def mine h = mu k. [^z]_0 D. h \x. mu_0 ^z. [D] [k] x
def now = shift k. k 1 == 1
`;

const rows = (text: TemplateStringsArray) =>
  text.raw[0]
    .trim()
    .split('\n')
    .map((line) => line.split(' @ '));
const typed = (term: string, calculus = 'lambda_mu_hat_0') =>
  evaluated(`calculus ${calculus}\n${calculus === 'lambda_mu_hat_0' ? PREAMBLE : ''}typeof by effects: ${term}`);

test.each(rows`
size @ (Tree a a as a) -> int
prefixes @ [a] / b -> [a] / [b]
yield @ a / b -> c / Stream a (c -> b)
total @ (Stream int (() -> a) as a) -> int
total (reset (yield 1; yield 2; Done)) @ int
reset (let r = (write (read () + 1); read () == 2) in \_. r) 0 @ bool
reset ((shift k. \n. k (show (n + 1))) ++ (shift k. \s. k s)) @ int -> string -> string
raise ^e @ a -{^e: Outcome b a}-> c
find ^e @ (a -{^e: Outcome b ()}-> bool) -> [a] -{^e: Outcome b ()}-> a
(map, reset 1) @ ((a / b -> c / b) -> [a] / b -> [c] / b, int)
1 + now @ int where ^tp: int / bool
1 + exit true @ int where type(*) = bool
reset (try 1 + shift k. show (k 2) handle ^e n => n + 1) @ string
try reset (try (shift k. raise ^e true) handle ^e n => n + 1) handle ^e b => not b @ bool
resetAt ^a (1 + shiftAt ^a k. "a") ++ reset "b" @ string
let rec len xs = case xs of [] => 0 | _ :: r => 1 + len r in (len [1], len [true]) @ (int, int)
`)('%s has the type %s, which reads back', (term, type) => {
  expect(typed(term)).toBe(type);
  const expecting = `${PREAMBLE}typeof by effects: ${term} ==> ${JSON.stringify(type.split(' where ')[0])}`;
  expect(fastAnswer(programOf(expecting)).holds).toBe(true);
});

test.each(rows`
shift @ ((a -> b) / c -> c / d) / b -> a / d
\x. abort x @ a / b -> c / a
\x. reset (callcc k. k x) @ a -> a
\n. shift k. k (n + 1) == 0 @ int / int -> int / bool
`)('%s has the type %s in the small calculi and the default one', (term, type) => {
  expect(['lambda_mu_tp', 'lambda_mu_hat', 'lambda_mu_hat_0'].map((calculus) => typed(term, calculus))).toEqual([
    type,
    type,
    type,
  ]);
});

test.each(rows`
\x. x x @ no type: a = a -> b would be an infinite type
1 + callcc k. ⟨k 1⟩ 3 @ a = int / a -> int / b would be an infinite type
(\i. (i 1, i true)) \x. x @ no type: found bool where int is needed
let i = id id in (i 1, i true) @ no type: found bool where int is needed
1 + reset (1 + shift _. "none") @ found string where int is needed, as the answer type
try reset (try (shift k. raise ^e true) handle ^e n => if n then 1 else 2) handle ^e b => b + 1 @ no type
prompt (1 + control k. k 1) @ do not cover 'control'
reset (shift0 k. 1) @ do not cover 'shift0'
alloc ^s := 1 in get ^s @ do not cover 'get'
hierarchy 1 (shiftN 1 \k. 1) @ do not cover 'shiftN'
id $ 1 @ do not cover '$'
resetAt ^z (mine \k. 1) @ do not cover 'mine'
mu_r ^a. [^a] 1 @ do not cover 'mu_r'
let ^p = newPrompt () in resetAt ^p 1 @ do not cover 'resetAt': its prompt is a value
resetAt ^a (shiftAt ^a k. 1) + reset (shift k. 1) @ also captures up to ^a
`)('%s is refused: %s', (term, message) => {
  expect(typed(term).replaceAll('`', "'")).toMatch(/^stuck: /);
  expect(typed(term).replaceAll('`', "'")).toContain(message);
});

test.each([
  ['a / r -> a / r', true],
  ['a / r -> a / s', false],
  ['a / a -> a / a', false],
  ['a / r -> a', false],
])('an expected pure arrow may be written out: %s is %s', (type, holds) => {
  expect(fastAnswer(programOf(`typeof by effects: \\x. reset x ==> "${type}"`)).holds).toBe(holds);
});

test('plain typeof points to the type with effects only where there is one', () => {
  expect(evaluated('typeof (reset 1, reset true)')).toBe(
    'stuck: no type: found bool where int is needed; `typeof by effects` gives (int, bool)',
  );
  expect(evaluated('typeof 1 + true')).toBe('stuck: no type: found bool where int is needed');
});
