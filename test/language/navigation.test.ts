import { describe, expect, test } from 'vitest';
import { coloursOf } from '../../src/language/ide/navigation/colours';
import { definitionAt } from '../../src/language/ide/navigation/definition';
import { foldsOf } from '../../src/language/ide/navigation/folding';
import { outlineOf, searchDeclarations } from '../../src/language/ide/navigation/outline';
import { referencesAt } from '../../src/language/ide/navigation/references';
import { projectWith, unmarked } from './navigation-support';
import { analyse, MAIN, textAt } from './support';

/** The marks in the fixture are the expected result, in every file. */
function check(find, main, disk = {}) {
  const plain = Object.fromEntries(Object.entries(disk).map(([name, text]) => [name, unmarked(text)]));
  const { analysis, offset, project, marks } = projectWith(unmarked(main), plain);
  const files = Object.entries({ 'main.lmu': main.replace('‸', ''), ...disk });
  const expected = Object.fromEntries(files.filter(([, text]) => text !== unmarked(text)));
  expect(marks(find(analysis, offset, project))).toEqual(expected);
}
const targets = (...args) => definitionAt(...args).targets;

describe('definition', () => {
  test.each([
    'eval mu k. [k] \\k. mu «k». [‸k] k',
    'eval \\«k». mu k. [k] k‸',
    'eval mu_0 ^a. [^a]_0 «Δ». mu _. [‸∆] [*] 1',
    'def f «^p» = mu_0 ^p. [‸^p] 1\neval mu_0 ^p. [^p] f ^p',
    'data T = «A» | B\neval case B of ‸A => 1',
    'free x, [«k»]\nreduce mu _. [‸k] x',
    'def «f» x = (x +\neval ‸f 1',
    'def «f» x = x\neval ) ) if ‸f',
    'def f «x» = then ) ‸x',
    'eval ‸unknown',
    'eval ‸print 1',
    'eval «reset» (1 + «prompt» (mu _. [‸^tp] 1)) + (id «$» 2)\neval reset 2',
    'def f x = raise ‸^e x\neval try f 1 handle «^e» n => n\neval try 1 handle ^e n => n',
    'def f x = raise ‸^e x\neval try 1 handle «^e» n => n',
    'def cell t = alloc «^a» := 0 in t ()\neval «cell» \\_. put ^a (get ‸^a)',
    'eval handler «^e» id (\\o k. k o) (dlet «^e» 1 (perform ‸^e 1 + ask ^e))',
    'macro guard t = try t handle «^e» x => x\nmacro at ^p t = resetAt ^p t\neval «guard» (at «ê» (raise ‸^e 1))',
    'eval mu_0 «^a». [^a] mu_r ^a. [‸^a]_0 D. 1',
    'eval mu_0 «^a». [^a] mu_r «^a». [‸^a] 1',
    'eval mu_0 «^a». [^a] mu_r ^a. [^a] shiftAt ‸^a id',
    'eval mu_0 ^a. [^a] mu_0 «‸^a». [^a] 1',
    'def reset x = x\neval reset (mu _. [‸^tp] 1)',
    'eval raise ‸^e 1\neval try 1 handle ^e x => x',
  ])('%s', (fixture) => check(targets, fixture));

  test('finds binders in files that import this one, and in no unrelated file', () =>
    check(targets, 'def f x = raise ‸^e x', {
      'user.lmu': 'import "main.lmu"\neval try f 1 handle «^e» x => x',
      'other.lmu': 'eval try 1 handle ^e x => x',
    }));

  test('follows an imported name', () => check(targets, 'import "a.lmu"\neval ‸f', { 'a.lmu': 'def «f» = 1' }));
  test('follows an import', () => check(targets, 'import "a‸.lmu"', { 'a.lmu': '«»def f = 1' }));
  test('stays at an import of nothing', () => {
    const { analysis, offset, project } = projectWith('import "a‸.lmu"');
    expect(definitionAt(analysis, offset, project)).toBeUndefined();
  });
});

describe('references', () => {
  test.each([
    'eval mu «k». [‹k›] \\k. mu _. [‹‸k›] k + mu k. [k] 1',
    'eval let rec «f» x = ‹f› x in ‹‸f›\neval let f = 1 in f',
    'def f «^p» = mu_0 ‹‸^p›. [‹^p›] 1\neval f ^p',
    'eval «reset» (‹shift› (\\k. ‹abort› 1) + ‹control0› id + mu _. [‹‸^tp›] 1)',
    'def f x = ‹shift› id\ndef g x = «reset» (‹f› 1) + x\neval g 1 + ‹f› 2 + (‹‸^tp› == 1)',
    'def even n = ‹odd› n\ndef odd n = ‹even› n; raise ‹‸^e› 1\neval ‹even› 1',
    'def f x = try 1 handle «^e» y => raise ‹‸^e› y\neval ‹f› 1',
    'def run t = «reset» (t ())\ndef g x = «run» \\_. ‹shift› id\ndef h x = «run» (‹shift› id)\neval g 1; ‹h› ‹‸^tp›',
    'eval alloc «α̂» := 1 in put ‹^α› (get ‹‸α̂›)',
    'def f ^a = get ^a\neval f ‹‸^a›',
    'eval «reset» (‹shift› \\k. mu _. [‹‸^tp›] ',
  ])('%s', (fixture) => check(referencesAt, fixture));

  test('reach closed files, and skip those where the name means something else', () =>
    check(referencesAt, 'import "a.lmu"\neval ‹‸f› 1', {
      'a.lmu': 'def «f» x = ‹f› x',
      'b.lmu': 'import "a.lmu"\neval ‹f› (\\f. f)',
      'c.lmu': 'import "a.lmu"\ndef f = 1\neval f',
    }));

  test('of a prompt follow an edit to a macro', () => {
    const { workspace, analysis, marks } = projectWith('eval ^a; m 1\nmacro m t = t');
    expect(marks(referencesAt(analysis, 5))).toEqual({ 'main.lmu': 'eval ‹^a›; m 1\nmacro m t = t' });
    workspace.setText(MAIN, 'eval ^a; m 1\nmacro m t = resetAt ^a t');
    expect(marks(referencesAt(workspace.analyse(MAIN), 5))).toEqual({
      'main.lmu': 'eval ‹^a›; «m» 1\nmacro m t = resetAt «^a» t',
    });
  });

  test('of a prompt pass through a chain of calls', () => {
    const chain = Array.from({ length: 1000 }, (_, n) => `def f${n} x = f${n + 1} x\n`).join('');
    const { analysis, offset } = projectWith(`${chain}def f1000 x = raise ‸^e x`);
    expect(referencesAt(analysis, offset)).toHaveLength(1001);
  });
});

test('colours tell every kind of name apart, also after a syntax error', () => {
  const analysis = analyse('data T = A\ndef f x = reset (mu k. [^a]_0 D. mu_0 ^a. [D] [k] print A x)\neval ) f A');
  const shown = analysis.statements.map((statement) =>
    coloursOf({ analysis, statement })
      .map((each) => `${textAt(analysis.text, each, statement.start)}:${each.kind}${each.binds ? '!' : ''}`)
      .join(' '),
  );
  expect(shown).toEqual([
    'T:type! A:constructor!',
    'f:function! x:variable! reset:macro k:covariable! ^a:prompt D:segment! ^a:prompt! D:segment k:covariable ' +
      'print:function A:constructor x:variable',
    'f:function A:constructor',
  ]);
});

test('the outline keeps half-typed declarations', () => {
  const analysis = analyse('import "a"\ndata T = A | B x\ndef f x = (\nmacro m t = t\nfree y, [k]\ndef\neval 1 +\n  2');
  const show = (heading) => [heading.kind, heading.name, textAt(analysis.text, heading), ...heading.children.map(show)];
  expect(outlineOf(analysis).map(show)).toEqual([
    ['type', 'T', 'data T = A | B x', ['constructor', 'A', 'A'], ['constructor', 'B', 'B']],
    ['def', 'f', 'def f x = ('],
    ['macro', 'm', 'macro m t = t'],
    ['free', 'y', 'y'],
    ['free', 'k', 'k'],
    ['statement', 'eval 1 + 2', 'eval 1 +\n  2'],
  ]);
});

test('workspace symbols match letters in order, in closed files and the library', () => {
  const { project } = projectWith('def myFoldr = 1\ndef other = 2', { 'a.lmu': 'data T = Folder' });
  expect(searchDeclarations(project, 'fldr').map(({ name, uri }) => `${name} ${uri}`)).toEqual([
    'foldr lmu-library:/lists.lmu',
    'Folder file:///project/a.lmu',
    'myFoldr file:///project/main.lmu',
  ]);
});

test('folding covers comments, imports, statements and the forms in them', () => {
  const text =
    '// a\n// b\nimport "a"\nimport "b"\n\n/* c\n */\ndef f x =\n  case x of\n  | 1 => 2\n  | _ => 3 // d\n// e\neval (1 +\n 2';
  expect(foldsOf(analyse(text), (offset) => text.slice(0, offset).split('\n').length - 1)).toEqual([
    { startLine: 0, endLine: 1, kind: 'comment' },
    { startLine: 2, endLine: 3, kind: 'imports' },
    { startLine: 5, endLine: 6, kind: 'comment' },
    { startLine: 7, endLine: 10 },
    { startLine: 8, endLine: 10 },
    { startLine: 12, endLine: 13 },
  ]);
});
