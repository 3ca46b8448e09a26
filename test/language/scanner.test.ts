import { expect, test } from 'vitest';
import { nextToken, scan } from '../../src/language/syntax/scanner';
import { SPELLINGS } from '../../src/language/syntax/spellings';

const words = (text) =>
  scan(text)
    .map(({ kind, value }) => (kind === value ? kind : `${kind}:${value}`))
    .join(' ');

test.each([
  ['μ₀α̂.[α̂]₀Δ.𝜆x.x', 'mu_0 PROMPT:^α . [ PROMPT:^α ]_0 UPPER:Δ . \\ NAME:x . NAME:x'],
  ['μtp̂.µ_.𝜇ᵣ^a', 'mu PROMPT:^tp . mu _ . mu_r PROMPT:^a'],
  ['[k]0 [^k]_0', '[ NAME:k ] INT:0 [ PROMPT:^k ]_0'],
  ['\u00e2 a\u0302 ^a', 'PROMPT:^a PROMPT:^a PROMPT:^a'],
  ['caf\u00e9 cafe\u0301 être', 'NAME:café NAME:café NAME:être'],
  [
    "\u2206 \u22061 x₁' letter mu0 mu01 名前 aλb",
    "UPPER:Δ UPPER:Δ1 NAME:x₁' NAME:letter mu_0 NAME:mu01 NAME:名前 NAME:a \\ NAME:b",
  ],
  ['\ufeffa\u00a0b\r\nc', 'NAME:a NAME:b NAME:c'],
  ['==> => == = := :: : || |', '==> => == = := :: : || |'],
  ['1 // eval\r2 /* "\n */ 3', 'INT:1 COMMENT INT:2 COMMENT INT:3'],
  ['"a\\n\\u03bb\\"\\\\ // é"', 'STRING:a\nλ"\\ // é'],
])('%s', (text, expected) => expect(words(text)).toBe(expected));

test('every spelling is read as its ASCII token', () => {
  for (const { ascii, unicode = ascii, alsoRead = [] } of SPELLINGS) {
    for (const spelling of [ascii, unicode, ...alsoRead])
      expect(nextToken(spelling, 0)).toMatchObject({ kind: ascii, value: ascii, end: spelling.length });
  }
});

test('offsets count UTF-16 code units of the text as written', () => {
  expect(scan('𝜆α̂.x').map(({ start, end }) => [start, end])).toEqual([
    [0, 2],
    [2, 4],
    [4, 5],
    [5, 6],
  ]);
});
