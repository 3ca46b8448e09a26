import { describe, expect, test } from 'vitest';
import { convert, format } from '../../src/language/ide/formatting';
import { verified } from '../../src/language/ide/formatting/verify';
import { readWords } from '../../src/language/ide/formatting/words';

describe('spacing', () => {
  test.each([
    ['', ''],
    [' \n\n', ''],
    ['\n\n  eval  1+2*-3  \n\n\n\neval(1 ,[ ] ,( ))', 'eval 1 + 2 * -3\n\neval (1, [], ())\n'],
    ['eval f -1 - - -x', 'eval f - 1 - - -x\n'],
    ['eval if a then-1 else 2-1;3', 'eval if a then -1 else 2 - 1; 3\n'],
    ['eval by name :\\ x _ .mu   k .[ * ]x==>stuck', 'eval by name: \\x _. mu k. [*] x ==> stuck\n'],
    ['eval μ₀ α̂.[α̂]₀Δ.mu0^a.[Δ][γ]5', 'eval μ₀α̂. [α̂]₀ Δ. mu0 ^a. [Δ] [γ] 5\n'],
    ['eval μ ᵣ.[ᵣ]\\1 . 5', 'eval μ ᵣ. [ᵣ] \\1. 5\n'],
    ['def f(- 1::_)=1 data T=|A|B x free a,[k]', 'def f (-1 :: _) = 1\ndata T = | A | B x\nfree a, [k]\n'],
    ['/** d */def f=(/*a*/1/*b*/,2)   // c \neval 1// d', '/** d */ def f = (/*a*/ 1 /*b*/, 2)   // c \neval 1 // d\n'],
    ['\ufeffeval\r\n1 /* a\n b */\n', '\ufeffeval\r\n  1 /* a\n b */\r\n'],
    ['eval 1\r\r\reval 2', 'eval 1\r\reval 2\r'],
    [`eval "${'a'.repeat(107)}" ==> 1 // c`, `eval "${'a'.repeat(107)}" ==> 1 // c\n`],
    [`eval "${'a'.repeat(108)}" ==> 1 // c`, `eval "${'a'.repeat(108)}"\n  ==> 1 // c\n`],
  ])('%j', (source, expected) => expect(format(source).text).toBe(expected));
});

test('indentation comes from the tree alone', () => {
  const styled = `data T =
  | A
  // About B.
  | B x
def f x = case x of
  | A =>
    print 1;
    g 2
      3
  | B y => case y of
    | A => 1
def g n = callcc \\k.
  let rec loop i =
    if i == 0 then 0
    else if i == 1 then
      1
    else
      loop (i - 1)
  in
  let a = 1 in let b = 2 in
  try
    h [
      a,
      b
      // c
    ]
  handle ^e x =>
    x
// Next.
eval let x = 1 in
  x
  ==> 1
`;
  expect(format(styled.replace(/^ +/gm, '')).text).toBe(styled);
  expect(format(styled.replace(/^ +/gm, '\t\t\t')).text).toBe(styled);
});

test('an indented comment stays with the statement above it', () => {
  const styled = 'def f x = case x of\n  | 1 => 1\n  // | 2 => 2\n\n// Next.\neval 1\n';
  expect(format(styled).text).toBe(styled);
});

test('deep nesting stops at 60 spaces', () => {
  const lines = format(`eval ${'(\n'.repeat(50)}1${')'.repeat(50)}`).text.split('\n');
  expect(lines.at(-2)).toBe(`${' '.repeat(60)}1${')'.repeat(50)}`);
});

test.each([
  ['eval 1\neval (1', 12, 'this `(` is never closed'],
  ['def f = 1<2<3', 11, 'comparisons do not chain; write `a < b && b < c`, or add parentheses'],
  ['eval 1 /* a', 7, 'this comment is never closed; end it with `*/`'],
  ['1+2', 0, 'expected a statement, such as `eval 1 + 2` or `def f x = x`'],
])('%j is refused', (source, start, message) => {
  expect(format(source)).toMatchObject({ problems: [{ start, message }] });
  expect(convert(source, 'unicode')).toEqual(format(source));
});

test.each(['eval ab // c', 'eval a b // d', 'eval a b', 'eval a b // c\n1'])('the safety net refuses %j', (output) => {
  const source = 'eval a b // c';
  expect(Object.keys(verified(source, readWords(source).words, output))).toEqual(['problems']);
});

describe('conversion', () => {
  test.each([
    ['eval  \\x.mu k.[k]x!=1 // \\ =>\r\n', 'eval  λx.μk.[k]x≠1 // \\ =>\r\n'],
    ['eval mu_0 ^α. [^α]_0 Δ. mu_r ^tp. [^a] "mu <="', 'eval μ₀α̂. [α̂]₀ Δ. μᵣtp̂. [â] "mu <="'],
    ['eval case 1 <= 2 of _ => -1 * 2 >= 3', 'eval case 1 ≤ 2 of _ ⇒ -1 * 2 ≥ 3'],
    ["eval (^p1, ^k', ^é, ^â, ^\u2126, ^mu)", "eval (^p1, ^k', ^é, ^â, ^\u2126, mû)"],
    ['eval mu ᵣ. [ᵣ] mu\n _. [*] mu /* c */ k. [k] 1', 'eval μ ᵣ. [ᵣ] μ\n _. [*] μ /* c */ k. [k] 1'],
  ])('%j, both ways', (ascii, unicode) => {
    expect(convert(ascii, 'unicode').text).toBe(unicode);
    expect(convert(unicode, 'ascii').text).toBe(ascii);
  });

  test.each([
    ['eval f^a 1^b', 'unicode', 'eval f â 1b̂'],
    ['eval fµ_.[∗]−1 =\u0338 𝜆x∆.a\u0302', 'ascii', 'eval f mu _.[*]-1 != \\x∆.^a'],
  ])('%j to %s', (source, notation, expected) => expect(convert(source, notation).text).toBe(expected));
});
