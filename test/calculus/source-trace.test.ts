import { expect, test } from 'vitest';
import { traced } from '../support/running';

test('shift is one step, and its continuation is written with reset', () => {
  expect(traced('eval reset (1 + shift \\k. k (k 2))')).toBe(String.raw`
         reset (1 + shift \k. k (k 2))
shift    reset ((\k. k (k 2)) \x. reset (1 + x))
beta     reset ((\x. reset (1 + x)) ((\x. reset (1 + x)) 2))
beta     reset ((\x. reset (1 + x)) (reset (1 + 2)))
+        reset ((\x. reset (1 + x)) (reset 3))
reset    reset ((\x. reset (1 + x)) 3)
beta     reset (reset (1 + 3))
+        reset (reset 4)
reset    reset 4
reset    4`);
});

test('state and exceptions keep their sugar', () => {
  expect(traced('eval alloc ^a := 10 in try put ^a (get ^a * 2); raise ^e (get ^a) handle ^e x => x + get ^a')).toBe(`
         alloc ^a := 10 in try put ^a (get ^a * 2); raise ^e (get ^a) handle ^e x => x + get ^a
get      alloc ^a := 10 in try put ^a (10 * 2); raise ^e (get ^a) handle ^e x => x + get ^a
*        alloc ^a := 10 in try put ^a 20; raise ^e (get ^a) handle ^e x => x + get ^a
put      alloc ^a := 20 in try (); raise ^e (get ^a) handle ^e x => x + get ^a
;        alloc ^a := 20 in try raise ^e (get ^a) handle ^e x => x + get ^a
get      alloc ^a := 20 in try raise ^e 20 handle ^e x => x + get ^a
raise    alloc ^a := 20 in 20 + get ^a
get      alloc ^a := 20 in 20 + 20
+        alloc ^a := 20 in 40
alloc    (40, 20)`);
});

test("a user's own delimiter traces like the library's", () => {
  expect(traced('macro delimit t = mu_0 ^mine. [^mine] t\neval delimit (1 + 2)')).toBe(`
         delimit (1 + 2)
+        delimit 3
delimit  3`);
});

test("a user's own operator is one step, and its delimiter is folded in the continuation", () => {
  expect(
    traced(String.raw`
    macro delimit t = mu_0 ^mine. [^mine] t
    def grab h = mu k. [^mine]_0 D. h \x. mu_0 ^mine. [D] [k] x
    eval delimit (1 + grab id)`),
  ).toBe(String.raw`
         delimit (1 + grab id)
grab     id \x. delimit (1 + x)
id       \x. delimit (1 + x)`);
});

test('a delimiter keeps the name that the user gave it', () => {
  expect(traced('eval prompt (1 + abort 2)')).toBe(`
         prompt (1 + abort 2)
abort    prompt 2
prompt   2`);
});

test('raw control stays raw, even where it looks like a macro', () => {
  expect(traced('eval reset 1 + mu_0 ^tp. [^tp] 1 + mu _. [^tp] 2')).toBe(`
         reset 1 + mu_0 ^tp. [^tp] 1 + mu _. [^tp] 2
reset    1 + mu_0 ^tp. [^tp] 1 + mu _. [^tp] 2
mu       1 + mu_0 ^tp. [^tp] 2
return   1 + 2
+        3`);
});

test('a macro that copies its argument expands in a step of its own', () => {
  expect(traced('macro twice t = t + t\neval twice (1 + 2)')).toBe(`
         twice (1 + 2)
twice    1 + 2 + (1 + 2)
+        3 + (1 + 2)
+        3 + 3
+        6`);
});

test('a definition stays folded until it has all its arguments', () => {
  expect(traced('def add a b = a + b\neval add 1 (add 2 3)')).toBe(`
         add 1 (add 2 3)
add      add 1 (2 + 3)
+        add 1 5
add      1 + 5
+        6`);
});

test('macros built on macros, and $, fold as well', () => {
  expect(traced('eval id $ dlet ^d 1 (ask ^d)')).toBe(`
         id $ dlet ^d 1 (ask ^d)
ask      id $ dlet ^d 1 1
dlet     id $ 1
$        id 1
id       1`);
});

test('a prompt argument is evaluated first, and a fresh prompt avoids the names in use', () => {
  expect(traced('eval pushPrompt (newPrompt ()) ^p1')).toBe(`
           pushPrompt (newPrompt ()) ^p1
newPrompt  pushPrompt ^p2 ^p1
pushPrompt ^p1`);
});

test('a let rec function is named once', () => {
  expect(traced('eval let rec f b = if b then 0 else f true in 1 + f true')).toBe(`
         let rec f b = if b then 0 else f true in 1 + f true
f        let rec f b = if b then 0 else f true in 1 + if true then 0 else f true
if       1 + 0
+        1`);
});

test('a stuck trace ends in the command that is stuck', () => {
  expect(traced('eval 1 + raise ^e 1')).toBe(`
         1 + raise ^e 1
raise    mu _. [^e] Exn 1
stuck: raise needs try … handle ^e around it: ^e has no binder here (the value sent was Exn 1)`);
});

test('long terms are laid out to a width', () => {
  const source =
    'eval let pair = (first, [1000, 2000, 3000]) in case pair of (0, _) => "nothing at all" | _ => "something"';
  expect(traced(`def first = 0\n${source}`, 'source', 'ascii', 40).split('\n').slice(1, 6)).toEqual([
    '         let pair =',
    '           (first, [1000, 2000, 3000]) in',
    '         case pair of',
    '           | (0, _) => "nothing at all"',
    '           | _ => "something"',
  ]);
});

test("the papers' notation", () => {
  expect(traced('eval mu_0 ^α. [^α]_0 Δ. \\x. x != 1', 'source', 'unicode')).toBe(`
         μ₀α̂. [α̂]₀ Δ. λx. x ≠ 1
capture  λx. x ≠ 1`);
});

test("a smaller calculus's own encodings fold too", () => {
  expect(traced('calculus lambda_mu_tp\neval reset (1 + shift \\k. k 2)')).toMatchInlineSnapshot(`
    "
             reset (1 + shift \\k. k 2)
    shift    reset ((\\k. k 2) \\x. reset (1 + x))
    beta     reset ((\\x. reset (1 + x)) 2)
    beta     reset (reset (1 + 2))
    +        reset (reset 3)
    reset    reset 3
    reset    3"
  `);
  expect(traced('calculus lambda_mu_tp\neval reset (1 + abort 2)')).toMatchInlineSnapshot(`
    "
             reset (1 + abort 2)
    abort    reset 2
    reset    2"
  `);
});

test('what was in plain sight before a step takes steps of its own', () => {
  const loud = 'def loud ^a = mu k. [^a]_0 D. \\s. (mu_0 ^a. [D] [k] ()) (print s)';
  expect(traced(`${loud}\neval alloc ^a := 1 in try loud ^a handle ^e x => x`)).toContain(String.raw`
loud     (mu_0 ^a. [^a] (\x s. (x, s)) (try () handle ^e x => x)) (print 1)
try      (mu_0 ^a. [^a] (\x s. (x, s)) ()) (print 1)
beta     (mu_0 ^a. [^a] \s. ((), s)) (print 1)
return   (\s. ((), s)) (print 1)`);
});

test('an exception passes the handlers whose patterns it misses', () => {
  expect(traced('eval try (try raise ^e (id 1) handle ^e 0 => 5) handle ^e n => n + 10')).toBe(`
         try try raise ^e (id 1) handle ^e 0 => 5 handle ^e n => n + 10
id       try try raise ^e 1 handle ^e 0 => 5 handle ^e n => n + 10
raise    1 + 10
+        11`);
});
