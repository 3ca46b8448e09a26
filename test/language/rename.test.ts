import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rename } from '../../src/language/ide/navigation/rename';
import { projectWith } from './navigation-support';
import { analyse } from './support';

function renamed(marked, name, disk = {}) {
  const { analysis, offset, project, rewritten } = projectWith(marked, disk);
  const result = rename(analysis, offset, name, project);
  return result.refusal ?? rewritten(result, (_, { text }) => text);
}

test.each([
  ['eval \\‸x. x + (\\x. x) x', 'y', 'eval \\y. y + (\\x. x) y'],
  ['eval \\x. mu ‸k. [k] x', 'x', 'eval \\x. mu x. [x] x'],
  ['eval \\y. y + \\‸x. x', 'y', 'eval \\y. y + \\y. y'],
  ['eval \\‸x. x', 'max', 'eval \\max. max'],
  ['eval mu _. [^a]_0 ‸D. mu _. [D] [*] 1', 'Δ', 'eval mu _. [^a]_0 Δ. mu _. [Δ] [*] 1'],
  ['data T = ‸T\neval case T of T => 1', 'U', 'data T = U\neval case U of U => 1'],
  ['data ‸T = T', 'U', 'data U = T'],
  ['macro m t = t\neval ‸m 1', 'n', 'macro n t = t\neval n 1'],
  ['free k, [k]\nreduce mu _. [‸k] k', 'j', 'free k, [j]\nreduce mu _. [j] k'],
  ['eval μ₀α̂.[‸^α] 1', 'β̂', 'eval μ₀β̂.[^β] 1'],
  ['eval mu_0 â. [‸^a] 1', 'e', 'eval mu_0 ê. [^e] 1'],
  ['def f ‸^tp = reset (get ^tp)', '^p', 'def f ^p = reset (get ^p)'],
  ['def f ^a = get ^a\neval f ‸^a', '^b', 'def f ^a = get ^a\neval f ^b'],
  ['def ‸f x = x\neval f (1 +', 'g', 'def g x = x\neval g (1 +'],
])('renames %s to %s', (marked, name, expected) => expect(renamed(marked, name)).toEqual({ 'main.lmu': expected }));

const NOT_A_NAME = "is not a name: a letter other than λ and μ, then also digits, `_` and `'`.";

test.each([
  ['eval ‸1', 'y', 'There is no name here.'],
  ['eval ‸x', 'y', '`x` is not defined.'],
  ['eval \\‸x. x', ' ', 'The new name is empty.'],
  ['eval \\‸x. x', 'handle', '`handle` is a reserved word.'],
  ['eval \\‸x. x', 'a b', `\`a b\` ${NOT_A_NAME}`],
  ['eval \\‸x. x', 'λ', `\`λ\` ${NOT_A_NAME}`],
  ['eval \\‸x. x', 'â', 'The name of a variable starts with a small letter and has no hat.'],
  ['data T = ‸A', 'a', 'The name of a constructor starts with a capital and has no hat.'],
  ['eval ‸map', 'y', '`map` belongs to the library.'],
  ['eval ‸print', 'y', '`print` belongs to the library.'],
  ['eval ‸^tp', '^a', '`^tp` belongs to the library.'],
  ['eval ‸^a', 'tp̂', '`^tp` belongs to the library.'],
  ['def ‸f = 1', 'map', '`map` belongs to the library.'],
  ['def ‸f = 1\ndef g = 2', 'g', '`g` is already declared in main.lmu.'],
  ['def ‸f = 1\neval g', 'g', 'This would capture the `g` on line 2 of main.lmu.'],
  ['def ‸f = 1\neval \\g. f', 'g', 'The `g` bound on line 2 of main.lmu would capture `f`.'],
  ['eval \\‸x. \\y. x', 'y', 'The `y` bound on line 1 of main.lmu would capture `x`.'],
  ['eval \\y. \\‸x. y', 'y', 'This would capture the `y` on line 1 of main.lmu.'],
  ['eval \\‸x. id 1', 'id', 'This would capture the `id` on line 1 of main.lmu.'],
  ['eval \\(‸x, y). 1', 'y', '`y` is already bound on line 1 of main.lmu.'],
  ['def f ‸^p = get ^a', '^a', 'This would capture the `^a` on line 1 of main.lmu.'],
  ['def f ^p = get ‸^a', '^p', 'The `^p` bound on line 1 of main.lmu would capture `^a`.'],
  ['eval get ‸^a\neval get β̂', '^β', 'This would merge `^a` with the prompt `^β` on line 2 of main.lmu.'],
  ['def ‸f = 1\neval ) ) f', 'g', 'A syntax error hides what `f` means on line 2 of main.lmu. Fix it first.'],
])('refuses to rename %s to %s', (marked, name, refusal) => expect(renamed(marked, name)).toBe(refusal));

test('renames in closed files, and minds the names in them', () => {
  const disk = { 'a.lmu': 'def f x = get ^a', 'b.lmu': 'import "a.lmu"\ndef h = \\y. f ^b', 'c.lmu': 'def f = ^a' };
  const main = 'import "a.lmu"\neval ‸f ^a';
  expect(renamed(main, 'g', disk)).toEqual({
    'main.lmu': 'import "a.lmu"\neval g ^a',
    'a.lmu': 'def g x = get ^a',
    'b.lmu': 'import "a.lmu"\ndef h = \\y. g ^b',
  });
  expect(renamed(main, 'h', disk)).toBe('`h` is already declared in b.lmu.');
  expect(renamed(main, 'y', disk)).toBe('The `y` bound on line 2 of b.lmu would capture `f`.');
  expect(renamed('import "a.lmu"\neval f ‸^a', '^b', disk)).toBe(
    'This would merge `^a` with the prompt `^b` on line 2 of b.lmu.',
  );
});

test('a rename that is accepted leaves every name with its binder', () => {
  const name = fc.constantFrom('x', 'y', 'z');
  const joined = (template, ...parts) => fc.tuple(...parts).map((values) => `(${String.raw(template, ...values)})`);
  const { term } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 4 },
      name,
      joined`λ${name} ${name}. ${tie('term')}`,
      joined`let ${fc.constantFrom('', 'rec')} ${name} ${name} = ${tie('term')} in ${tie('term')}`,
      joined`case ${tie('term')} of ${name} => ${tie('term')} | ${name} => ${tie('term')}`,
      joined`try ${tie('term')} handle ^e ${name} => ${tie('term')}`,
    ),
  }));
  const meanings = (text) =>
    analyse(text).statements.flatMap(({ occurrences }) => occurrences.map((o) => o.binder?.start ?? !!o.declaration));
  let accepted = 0;
  fc.assert(
    fc.property(term, fc.nat(), name, (body, choice, wanted) => {
      const text = `eval ${body}\ndef x = 1`;
      const places = [...text.matchAll(/\b[xyz]\b/g)];
      const { index } = places[choice % places.length];
      const after = renamed(`${text.slice(0, index)}‸${text.slice(index)}`, wanted)['main.lmu'];
      if (after === undefined) return;
      accepted++;
      expect(meanings(after)).toEqual(meanings(text));
    }),
    { seed: 4, numRuns: 300 },
  );
  expect(accepted).toBeGreaterThan(20);
});
