import { describe, expect, test } from 'vitest';
import { CALCULI } from '../../src/calculus/program/program';
import { complete } from '../../src/language/ide/completion/complete';
import { libraryOf } from '../../src/language/workspace/library';
import { nameAt } from '../../src/language/ide/navigation/names';
import { Project } from '../../src/language/ide/navigation/project';
import { promptSites } from '../../src/language/ide/navigation/prompt-sites';
import { programsOf } from '../support/programs';
import { conformance, evaluated, fastAnswer, outcomeText } from '../support/running';
import { MAIN, analyse, listed, problemsIn, textAt, workspaceOver } from './support';

const FROM = {
  lambda_mu: CALCULI.slice(1),
  lambda_mu_tp: CALCULI.slice(2),
  lambda_mu_hat: ['lambda_mu_hat', 'lambda_mu_hat_0'],
  lambda_mu_tp_0: ['lambda_mu_tp_0', 'lambda_mu_hat_0'],
  lambda_mu_hat_0: ['lambda_mu_hat_0'],
};

test.each([
  ['eval mu k. [k] mu _. [*] 1', 'lambda_mu'],
  ['eval callcc', 'lambda_mu'],
  ['eval mu ^tp. [^tp] 1', 'lambda_mu_tp'],
  ['eval mu_0 ^tp. [*] 1', 'lambda_mu_tp'],
  ['eval reset (shift id)', 'lambda_mu_tp'],
  ['eval mu ^a. [*] 1', 'lambda_mu_hat'],
  ['eval mu _. [^a] 1', 'lambda_mu_hat'],
  ['eval ^tp', 'lambda_mu_hat'],
  ['def f ^p = 1', 'lambda_mu_hat'],
  ['macro m ^p = 1', 'lambda_mu_hat'],
  ['eval try 1 handle ^tp x => x', 'lambda_mu_hat'],
  ['def f (OK x) = x', 'lambda_mu_hat'],
  ['eval mu _. [^tp]_0 1', 'lambda_mu_tp_0'],
  ['eval mu _. [^tp]_0 _. 1', 'lambda_mu_tp_0'],
  ['eval id $ 1', 'lambda_mu_tp_0'],
  ['eval shiftN', 'lambda_mu_tp_0'],
  ['eval mu _. [^a]_0 1', 'lambda_mu_hat_0'],
  ['eval mu _. [^tp]_0 D. 1', 'lambda_mu_hat_0'],
  ['eval mu_r ^tp. [*] 1', 'lambda_mu_hat_0'],
  ['eval newPrompt ()', 'lambda_mu_hat_0'],
  ['eval alloc ^a := 1 in 2', 'lambda_mu_hat_0'],
  ['eval 1 ==> control', 'lambda_mu_hat_0'],
])('`%s` needs %s', (statement, smallest) => {
  for (const calculus of CALCULI) {
    const analysis = analyse(`calculus ${calculus} ${statement}`);
    const allowed = FROM[smallest].includes(calculus);
    const named = listed(analysis).some((message) => message.endsWith(`that does is \`${smallest}\``));
    const runs = analysis.statements[1].blocked === undefined;
    expect({ calculus, named, runs }).toEqual({ calculus, named: !allowed, runs: allowed });
  }
});

test('a foreign form or name is one error, at its place, and blocks only what needs it', () => {
  const analysis = analyse('calculus lambda_mu def f = shift id eval f eval id $ 1 eval let get = 1 in get');
  expect(listed(analysis)).toEqual([
    '«shift» `lambda_mu` has no `shift`; the smallest calculus that does is `lambda_mu_tp`',
    '«$» `lambda_mu` has no `$`; the smallest calculus that does is `lambda_mu_tp_0`',
  ]);
  expect(analysis.statements.slice(2).map(({ blocked }) => blocked)).toEqual([
    "this needs `f`, which goes beyond this file's calculus",
    'this statement has an error',
    undefined,
  ]);
  expect(analysis.subtermIn({ start: 48, end: 54 })).toEqual({
    refusal: '`lambda_mu` has no `$`; the smallest calculus that does is `lambda_mu_tp_0`',
  });
});

test('the fix chooses a calculus that keeps what the file had', () => {
  const { problems } = analyse('calculus lambda_mu_hat eval shift0');
  expect(problems.flatMap(({ fixes }) => fixes)).toEqual([
    { title: 'Change the calculus to `lambda_mu_hat_0`', edits: [{ start: 9, end: 22, text: 'lambda_mu_hat_0' }] },
  ]);
});

test('an imported declaration is an error where it is used, and names the calculus for all that it reaches', () => {
  const disk = { 'lib.lmu': 'def pure = 1 def jump = mu _. [^a] 1 def both = jump + shift0 id def outer = jump' };
  expect(problemsIn('calculus lambda import "lib.lmu" eval pure eval outer eval both', disk)).toEqual([
    '«outer» `outer` in lib.lmu goes beyond `lambda`; the smallest calculus for it is `lambda_mu_hat`',
    '«both» `both` in lib.lmu goes beyond `lambda`; the smallest calculus for it is `lambda_mu_hat_0`',
  ]);
});

describe.each(CALCULI)('the library of %s', (calculus) => {
  const { files, declared } = libraryOf(calculus);

  test('stays inside the calculus', () => {
    expect(problemsIn([`calculus ${calculus}`, ...files.map(({ text }) => text)].join('\n'))).toEqual([]);
  });

  test('has no problem when a file of it is opened, and leads only to its own files', () => {
    const uris = files.map(({ uri }) => uri);
    for (const { problems, statements } of new Project(workspaceOver(), () => []).library(calculus)) {
      const homes = statements.flatMap(({ occurrences }) => occurrences.flatMap((it) => it.declaration ?? []));
      expect([problems, homes.filter((id) => !uris.includes(id.split('#')[0]))]).toEqual([[], []]);
    }
  });

  test('is what completion offers', () => {
    const text = `calculus ${calculus} eval `;
    const labels = complete(analyse(text), text.length).suggestions.map(({ label }) => label);
    const words = ['map', 'callcc', 'shift', 'raise', 'shift0', 'get'];
    expect(words.filter((word) => labels.includes(word))).toEqual(words.filter((word) => declared.has(word)));
    expect(['mu', 'mu_0', 'try', 'mu_r', 'alloc', 'newPrompt'].filter((word) => labels.includes(word)).join(' ')).toBe(
      {
        lambda: '',
        lambda_mu: 'mu',
        lambda_mu_tp: 'mu mu_0',
        lambda_mu_hat: 'mu mu_0 try',
        lambda_mu_tp_0: 'mu mu_0',
        lambda_mu_hat_0: 'mu mu_0 try mu_r alloc newPrompt',
      }[calculus],
    );
  });
});

test('changing the calculus changes what a name means, and runs everything again', () => {
  const workspace = workspaceOver();
  const seen = ['lambda_mu_hat_0', 'lambda_mu_hat', 'lambda_mu', 'lambda_mu_hat_0'].map((calculus) => {
    workspace.setText(MAIN, `calculus ${calculus} eval 1 eval reset (1 + resetAt ^a (10 + shift \\k. k (k 0)))`);
    const analysis = workspace.analyse(MAIN);
    const [, constant, statement] = analysis.statements;
    const program = statement.program();
    const { occurrence } = analysis.occurrenceAt(analysis.text.indexOf('shift'));
    const home = analysis.declarationOf(occurrence)?.location.uri;
    return { fingerprint: constant.fingerprint, meaning: [home, program && outcomeText(fastAnswer(program))] };
  });
  expect(seen.map(({ meaning }) => meaning)).toEqual([
    ['lmu-library:/shift.lmu', '22'],
    ['lmu-library:/lambda_mu_tp.lmu', '11'],
    [undefined, undefined],
    ['lmu-library:/shift.lmu', '22'],
  ]);
  expect(new Set(seen.slice(0, 3).map(({ fingerprint }) => fingerprint)).size).toBe(3);
});

test("prompt navigation sees the calculus's own operators", () => {
  const analysis = analyse('calculus lambda_mu_tp_0 eval reset0 (abort 1 + shift0 id + mu _. [^tp] 2)');
  const name = nameAt(analysis, analysis.text.indexOf('^tp'));
  const sites = promptSites(name, '^tp').map((site) => [
    textAt(analysis.text, site, name.statement.start),
    site.actions,
  ]);
  expect(sites).toEqual([
    ['reset0', ['bind']],
    ['abort', ['return']],
    ['shift0', ['capture']],
    ['^tp', ['return']],
  ]);
});

test('the hierarchy has the same answers over the simpler shift0', () => {
  const statements = conformance('operators').match(/^eval .*(hierarchy|\$).*==> -?\d+$/gm);
  expect(statements.length).toBeGreaterThan(3);
  expect(
    programsOf(`calculus lambda_mu_tp_0 ${statements.join('\n')}`).map((it) => outcomeText(fastAnswer(it))),
  ).toEqual(statements.map((statement) => statement.split('==> ')[1]));
  expect(evaluated('calculus lambda_mu_tp_0 eval (\\n. n * 2) $ 1 + shift0 \\k. k (k 2)')).toBe('14');
});
