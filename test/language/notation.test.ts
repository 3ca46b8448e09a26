import { describe, expect, test } from 'vitest';
import { complete } from '../../src/language/ide/completion/complete';
import { convert, format } from '../../src/language/ide/formatting';
import { coloursOf } from '../../src/language/ide/navigation/colours';
import { rename } from '../../src/language/ide/navigation/rename';
import { evaluated } from '../support/running';
import { projectWith } from './navigation-support';
import { analyse, problemsIn } from './support';

test('angle brackets mean the library, whatever the file shadows', () => {
  expect(evaluated('def reset = 0\ndef resetAt = 0\neval 1 + ⟨2 + shift _. 10⟩')).toBe('11');
});

test('in a pattern a capital is a constructor, and one name cannot be both', () => {
  expect(problemsIn('def K = 1\neval case 1 of K -> 2')).toEqual([expect.stringMatching(/^«K» .*constructor/)]);
  expect(problemsIn('data T = K\ndef K = 1')).toEqual([expect.stringMatching(/^«K» /)]);
});

test.each([
  ['eval ⟨ 1+shift  k .k 2 ⟩', 'eval ⟨1 + shift k. k 2⟩\n'],
  ['eval f⟨1⟩⟨-2⟩', 'eval f ⟨1⟩ ⟨-2⟩\n'],
  ['eval \\x->case x of 1→-2', 'eval \\x -> case x of 1 → -2\n'],
])('%j is formatted', (source, expected) => expect(format(source).text).toBe(expected));

test('arrows are converted both ways', () => {
  expect(convert('eval \\x -> shift k. k x', 'unicode').text).toBe('eval λx → shift k. k x');
  expect(convert('eval λx → shift k. k x', 'ascii').text).toBe('eval \\x -> shift k. k x');
});

describe('rename', () => {
  test.each([
    ['eval ⟨shift ‸k. k (k 1)⟩', 'j', 'eval ⟨shift j. j (j 1)⟩'],
    ['def ‸K = 1\neval K', 'one', 'def one = 1\neval one'],
    ['def ‸one = 1\neval one', 'Ω', 'def Ω = 1\neval Ω'],
    ['free ‸M\nreduce M M', 'N', 'free N\nreduce N N'],
  ])('%j to %s', (marked, name, expected) => {
    const { analysis, offset, project, rewritten } = projectWith(marked);
    expect(rewritten(rename(analysis, offset, name, project), (_, { text }) => text)).toEqual({ 'main.lmu': expected });
  });

  test.each([
    ['data T = A\ndef ‸K = 1', 'A'],
    ['eval \\‸x. x', 'X'],
  ])('%j to %s is refused', (marked, name) => {
    const { analysis, offset, project } = projectWith(marked);
    expect(rename(analysis, offset, name, project)).toHaveProperty('refusal');
  });
});

test('a capital name has the colour of what it is', () => {
  const analysis = analyse('def K x = x\nmacro S t = t\ndata T = C\neval S (K C)');
  const colours = coloursOf({ analysis, statement: analysis.statements[3] });
  expect(colours.map(({ kind }) => kind)).toEqual(['macro', 'function', 'constructor']);
});

test.each([
  ['eval ⟨1 + shift zzk. zz', 'zzk'],
  ['eval \\zzx -> zz', 'zzx'],
  ['def ZZK = 1\neval ZZ', 'ZZK'],
  ['eval \\langl', '\\langle'],
])('%j is completed with %s', (text, label) => {
  expect(complete(analyse(text), text.length).suggestions[0]?.label).toContain(label);
});
