import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LIBRARY_SCHEME } from '../../src/language';
import { filesIn } from '../support/files';
import { MAIN, analyse, textAt, workspaceOver } from './support';

const edited = (text, { edits }) =>
  edits.reduceRight((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);

/** Each problem, then the text after each of its fixes. */
const report = ({ text, problems }) =>
  problems.flatMap((problem) => [
    `${problem.severity} «${textAt(text, problem)}» ${problem.message}`,
    ...(problem.fixes ?? []).map((fix) => edited(text, fix)),
  ]);

describe('unused bindings', () => {
  test.each([
    ['eval 0 eval let x = 1 in 2', ['warning «x» `x` is never used', 'eval 0 eval let _ = 1 in 2']],
    ['eval case (1, 2) of (a, b) => a', ['warning «b» `b` is never used', 'eval case (1, 2) of (a, _) => a']],
    ['eval let x = 1 in let x = x in x', []],
    ['eval let rec f x = f x in 1', ['warning «f» `f` is never used']],
    ['eval let rec f x = f x in f', []],
    ['eval \\k. 0', ['hint «k» `k` is never used', 'eval \\_. 0']],
    ['eval μk.[*] 0', ['hint «k» `k` is never used', 'eval μ_.[*] 0']],
    ['def f = mu _. [^a]_0 D. 0', ['hint «D» `D` is never used', 'def f = mu _. [^a]_0 _. 0']],
    ['eval try 1 handle ^e x => 0', ['hint «x» `x` is never used', 'eval try 1 handle ^e _ => 0']],
    ['macro m t = 0', ['hint «t» `t` is never used']],
    ['eval case ^a of ^p => 0', ['hint «^p» `^p` is never used']],
    ['eval let x = 1 in y', ['error «y» `y` is not defined']],
  ])('%s', (source, expected) => expect(report(analyse(source))).toEqual(expected));
});

describe('a case that misses a value', () => {
  const missed = (patterns) => {
    const arms = patterns.map((pattern) => `${pattern} => 0`).join(' | ');
    const { problems } = analyse(`data T = Leaf | Node l r\ndef f v = case v of ${arms}`);
    return problems.map(({ message }) => message.replace(/^this `case` has no arm for `(.*)`$/, '$1'));
  };

  test.each([
    ['None', ['Some _']],
    ['None | Some _', []],
    ['true', ['false']],
    ['[]', ['_ :: _']],
    ['[] | [_]', ['_ :: _ :: _']],
    ['[] | _ :: _ :: _', ['[_]']],
    ['[] | [] :: _', ['(_ :: _) :: _']],
    ['Leaf | Node Leaf _', ['Node (Node _ _) _']],
    ['(true, _) | (_, None)', ['(false, Some _)']],
    ['(0, None) | (_, Some _)', ['(1, None)']],
    ['Some 0', ['None']],
    ['0 | 1', []],
    ['None | Some "a"', []],
    ['None | []', []],
    ['(true, _) | (true, _, _)', []],
    ['Leaf | _', []],
  ])('%s', (patterns, expected) => expect(missed(patterns.split(' | '))).toEqual(expected));

  test('is marked at its keyword, unless the statement expects to be stuck', () => {
    expect(report(analyse('eval case [] of [] => 0  eval case [] of [_] => 0 ==> stuck'))).toEqual([
      'warning «case» this `case` has no arm for `_ :: _`',
    ]);
  });

  test('agrees with trying every value', () => {
    const row = fc.array(fc.constantFrom('true', 'false', '_'), { minLength: 3, maxLength: 3 });
    const values = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => [1, 2, 4].map((bit) => `${(bits & bit) > 0}`));
    const matches = (pattern, value) => pattern.every((part, index) => part === '_' || part === value[index]);
    const property = fc.property(fc.array(row, { minLength: 1, maxLength: 8 }), (rows) => {
      const unmatched = values.filter((value) => !rows.some((pattern) => matches(pattern, value)));
      const [example] = missed(rows.map((parts) => `(${parts.join(', ')})`));
      const shown = example ? values.filter((value) => matches(example.slice(1, -1).split(', '), value)) : [];
      expect(shown.length > 0).toBe(unmatched.length > 0);
      expect(unmatched).toEqual(expect.arrayContaining(shown));
    });
    fc.assert(property, { seed: 1 });
  });

  test('gives up on a search of 2⁴⁰ branches', () => {
    const row = (at, value) => `(${Array.from({ length: 41 }, (_, i) => (i === at || i === 40 ? value : '_'))})`;
    expect(missed(Array.from({ length: 82 }, (_, i) => row(i >> 1, `${i % 2 === 0}`)))).toEqual([]);
  });
});

describe('unknown names', () => {
  const variable = (name, meant) => `error «${name}» \`${name}\` is not defined; did you mean \`${meant}\`?`;
  const coVariable = 'error «k» `k` is a co-variable, not a variable; send it a value with `mu _. [k] …`';
  test.each([
    ['eval 0 eval lenght []', variable('lenght', 'length'), 'eval 0 eval length []'],
    ['def f total = totl', variable('totl', 'total'), 'def f total = total'],
    ['eval prnit 1', variable('prnit', 'print'), 'eval print 1'],
    ['eval some 1', variable('some', 'Some'), 'eval Some 1'],
    ['def f ^p = get p', variable('p', '^p'), 'def f ^p = get ^p'],
    ['def f = raise e 1 def g = ^e', variable('e', '^e'), 'def f = raise ^e 1 def g = ^e'],
    [
      'eval True',
      'error «True» no `data` statement declares the constructor `True`, and no `def` defines it; did you mean `true`?',
      'eval true',
    ],
    [
      'eval mu k. [j] 1',
      'error «j» the co-variable `j` has no `mu j.` around it; did you mean `k`?',
      'eval mu k. [k] 1',
    ],
    [
      'eval mu ^a. [a] 1',
      'error «a» the co-variable `a` has no `mu a.` around it; did you mean `^a`?',
      'eval mu ^a. [^a] 1',
    ],
    ['eval mu k. [k] k (1 + 2) * 3', coVariable, 'eval mu k. [k] (mu _. [k] (1 + 2)) * 3'],
    ['eval mu k. [k] map k []', coVariable, 'eval mu k. [k] map (\\x. mu _. [k] x) []'],
    ['free [k] reduce k 1', coVariable, 'free [k] reduce (mu _. [k] 1)'],
    [
      'def f x = mu a. [x] 1 + 2',
      'error «x» `x` is a variable, not a co-variable; call it as `x …`',
      'def f x = mu a. [a] x (1 + 2)',
    ],
  ])('%s', (source, problem, fixed) => {
    expect(report(analyse(source))).toEqual([problem, fixed]);
    expect(analyse(fixed).problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  });

  test.each([
    ['eval nope', 'error «nope» `nope` is not defined'],
    ['eval (\\total. total) totl', 'error «totl» `totl` is not defined'],
    ['def f = mu _. [^a]_0 D. D', 'error «D» `D` is a segment variable, not a constructor; use it as `[D] …`'],
  ])('%s has no fix', (source, problem) => expect(report(analyse(source))).toEqual([problem]));

  test('a suggestion follows edits of other statements and of imports', () => {
    const workspace = workspaceOver({ 'a.lmu': 'def colours = 1' });
    const meant = (before) => {
      workspace.setText(MAIN, `${before}\neval colour`);
      return workspace.analyse(MAIN).problems.map(({ fixes }) => fixes?.[0].edits[0].text);
    };
    const edits = ['', 'def collar = 1', 'def collar = 1 import "a.lmu"', 'def collar = 1', ''];
    expect(edits.map(meant)).toEqual([[undefined], ['collar'], ['colours'], ['collar'], [undefined]]);
  });
});

test('a duplicate points at the first declaration', () => {
  expect(analyse('eval 0 def f = 1 def f = 1').problems).toEqual([
    {
      start: 21,
      end: 22,
      severity: 'error',
      message: '`f` is already declared earlier in this file',
      related: [{ location: { uri: MAIN, start: 11, end: 12 }, message: 'it is first declared here' }],
    },
  ]);
});

test('a pattern with the wrong number of fields gets that error alone', () => {
  expect(report(analyse('def f v = case v of Some a b => a'))).toEqual([
    'error «Some» `Some` has 1 field, but this pattern gives it 2',
  ]);
});

test.each([...filesIn('library'), ...filesIn('examples'), 'bench/programs.lmu'])('%s has no warning', (path) => {
  const { text, problems } = path.startsWith('library')
    ? workspaceOver().analyse(path.replace('library', `${LIBRARY_SCHEME}:`))
    : analyse(readFileSync(path, 'utf8'));
  expect(report({ text, problems: problems.filter(({ severity }) => severity !== 'hint') })).toEqual([]);
});
