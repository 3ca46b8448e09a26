import { expect, test } from 'vitest';
import { complete } from '../../src/language/ide/completion/complete';
import { convert, format } from '../../src/language/ide/formatting';
import { rename } from '../../src/language/ide/navigation/rename';
import { programOf } from '../support/programs';
import { evaluated, fastAnswer } from '../support/running';
import { projectWith } from './navigation-support';
import { analyse, MAIN, problemsIn, workspaceOver } from './support';

const HEAD = 'calculus lambda_dynamic\n';

test.each([
  ['def dlet ^p = ^p\neval dlet ^a', '^a'],
  ['macro dlet_r ^p = ^p\neval dlet_r ^a', '^a'],
  ['eval let dlet ^p = 1 in dlet ^a', '1'],
  ['eval let rec f dlet ^p = dlet in f 2 ^a', '2'],
  ['eval dlet ^a 3 (ask ^a)', '3'],
  ['eval let dlet x = x in dlet ^a == ^a', 'true'],
  ['data T = D\neval fst (id [D], 1)', '[D]'],
])('elsewhere %j means what it did', (source, value) => expect(evaluated(source)).toBe(value));

test.each([
  [
    'eval dlet ^a = 1 in 2',
    '«dlet» `lambda_mu_hat_0` has no `dlet ^a =`; the smallest calculus that does is `lambda_dynamic`',
  ],
  ["eval '^a", "«'^a» `lambda_mu_hat_0` has no quoted names"],
  ['eval (\\<_, x>. x) ^a', '«<» `lambda_mu_hat_0` has no `\\<D, x>`'],
  [`${HEAD}eval mu k. [k] 1`, '«mu» `lambda_dynamic` has no `mu`; the smallest calculus that does is `lambda_mu`'],
  [`${HEAD}eval reset 1`, '«reset» `lambda_dynamic` has no `reset`'],
  [`${HEAD}eval \\^a x. x`, '«^a» `^a` would be unbound again before the next argument comes'],
  [`${HEAD}eval \\(^a, x). x`, '«^a» only `dlet` or a parameter binds `^a`'],
  [`${HEAD}eval \\'^a. \\^a. 1`, '«^a» a pattern of this statement names `^a`'],
  [`${HEAD}eval \\<D, x>. x`, '«<» this λ takes a dynamic variable at once'],
  [`${HEAD}eval (\\<D, x>. x) 1`, '«<» this λ takes a dynamic variable at once'],
  [`${HEAD}eval (\\<D, x>. x) ^a + [D] 1`, '«D» the segment variable `D` has no `\\<D, x>.` around it'],
  [`${HEAD}eval dlet ^a = 1`, '`in`'],
  [`${HEAD}eval (\\<x, y>. y) ^a`, '«x» expected a segment variable'],
  [`${HEAD}eval dlet ^a = 1 in dlet ^b = nothing in 2`, '«nothing» `nothing` is not defined'],
])('%j is an error', (source, message) => expect(problemsIn(source)).toEqual([expect.stringContaining(message)]));

test('a statement and its imports are read again when the calculus changes', () => {
  const workspace = workspaceOver({ 'lib.lmu': 'def it = ^a' });
  const answers = ['', HEAD, ''].map((head) => {
    workspace.setText(MAIN, `${head}import "lib.lmu"\neval it`);
    return fastAnswer(workspace.analyse(MAIN).statements.at(-1).program()).status;
  });
  expect(answers).toEqual(['value', 'stuck', 'value']);
});

test.each([
  ['eval dlet ‸^a = 1 in ^a + id ^a', '^b', 'eval dlet ^b = 1 in ^b + id ^b'],
  ['def f x = ‸^a\neval (\\^a. f 1) 2', '^b', 'def f x = ^b\neval (\\^b. f 1) 2'],
  ["eval \\'‸^p. dlet ^p = '^p in ^p", '^q', "eval \\'^q. dlet ^q = '^q in ^q"],
  ['eval (\\<‸D, x>. [D] x) ^a', 'Δ', 'eval (\\<Δ, x>. [Δ] x) ^a'],
  ['eval (\\<D, x>. [D] ‸x) ^a', 'y', 'eval (\\<D, y>. [D] y) ^a'],
])('renames %j', (marked, name, expected) => {
  const { analysis, offset, project, rewritten } = projectWith(HEAD + marked, {});
  const result = rename(analysis, offset, name, project);
  expect(result.refusal ?? rewritten(result, (_, { text }) => text)).toEqual({ 'main.lmu': HEAD + expected });
});

test.each([
  ['eval dlet ^depth = 1 in ^d', '^depth'],
  ['eval dle', 'dlet'],
  ['eval dlet ^a = 1 i', 'in'],
  ['eval (\\<Delta, x>. [', 'Delta'],
  ['eval dlet ^a = 1 in 2 --> 2 by unb', 'unbind'],
])('completes %j', (text, label) => {
  const source = HEAD + text;
  expect(complete(analyse(source), source.length).suggestions.map((each) => each.label)).toContain(label);
});

test('formats, and converts between notations', () => {
  const tidy = "eval\n  dlet ^a = '^b in\n  dlet_r ^c =\n    1\n  in\n  (\\<D, x>. [D] \\'^p. x) ^a\n";
  expect(format("eval\ndlet  ^a='^b in\ndlet_r ^c=\n1\nin\n( \\ < D,x > .[D]\\'^p.x)^a").text).toBe(tidy);
  expect(convert(convert(tidy, 'unicode').text, 'ascii').text).toBe(tidy);
});

test.each(['eval by name: dlet ^a = 1 in 2', 'eval by need: ^a', 'typeof ^a', 'reduce by cps: 1'])(
  '%s is stuck',
  (source) => expect(fastAnswer(programOf(HEAD + source)).status).toBe('stuck'),
);

test.each([
  ['dlet ^a = x in ^a === x', true],
  ['dlet ^a = 1 in f x === f x', false],
  ['(^a) x === ^a x', false],
])('decides %s', (equation, holds) => {
  expect(fastAnswer(programOf(`${HEAD}free f, x\nreduce ${equation}`), 1_000_000).holds).toBe(holds);
});
