import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { nodeDisk } from '../../src/hosts/node/disk';
import { complete } from '../../src/language/ide/completion/complete';
import { SYMBOLS, howToType } from '../../src/language/ide/completion/notation';
import { scan } from '../../src/language/syntax/scanner';
import { folderWith } from '../support/cli';
import { CURSOR } from '../support/lsp';
import { analyse, workspaceOver } from './support';

const at = (marked, disk = {}) => [analyse(marked.replace(CURSOR, ''), disk), marked.indexOf(CURSOR)];
const labelsOf = ({ suggestions }) => suggestions.map(({ label }) => label).join(' ');
const labels = (marked, disk = {}) => labelsOf(complete(...at(marked, disk)));
const STATEMENTS = 'def eval reduce typeof macro data import free calculus derivation';

test.each([
  ['eval \\x. mu k. [‸', 'k ^tp *'],
  ['eval (mu k. [k] (1 + mu j. [‸] 2', 'j k ^tp *'],
  ['eval (mu k. [k] 1) + mu j. ([‸', 'j ^tp *'],
  ['eval mu_0 ^a. [^a]_0 D. mu k. [D][‸', 'k D ^a ^tp *'],
  ['eval μ₀α̂.[α̂]₀Δ.μγ.[‸', 'γ Δ ^α ^tp *'],
  ['free x, [top]\nreduce mu _. [‸', 'top ^tp *'],
  ['eval mu k. ‸', '['],
  ['eval \\zzz. mu zzk. [zzk] [zz‸', 'zzz'],
  ['eval \\zzz. mu zzk. [^a]_0 [1, zz‸', 'zzz'],
  ['eval raise ^e 1\neval get ^‸', '^e ^tp'],
  ['eval try raise ^e 1 handle ‸', '^e ^tp'],
  ['eval get ^s\neval alloc ‸', '^s ^tp'],
  ['def f ^p = 1\ndef g ^q = mu_0 ‸', '^q ^tp'],
  ['eval get ^state\neval get ^sta‸', '^state'],
  ['eval mu t‸', ''],
  ['data T = Zzip | Zzap\ndef zz = 1\neval case 1 of Zz‸', 'Zzip Zzap'],
  ['data T = Zzip\neval case 1 of 1 => 2 | (x, [Zz‸', 'Zzip'],
  ['eval case 1 of n‸', ''],
  ['def fo‸', ''],
  ['def zz1 = 1\ndef f zz2 = \\zz3. (zz‸', 'zz3 zz2 zz1'],
  ['def zz1 = 1\neval \\zz1. zz‸', 'zz1'],
  ['eval (\\zz1. 1, \\zz2. zz‸', 'zz2'],
  ['eval let zz1 zz2 = zz‸', 'zz2'],
  ['eval let rec zz1 zz2 = zz‸', 'zz2 zz1'],
  ['eval let zz1 zz2 = 1 in zz‸', 'zz1'],
  ['eval let zz1 :: zz2 = [] in zz‸', 'zz2 zz1'],
  ['eval case 1 of zz1 => 1 | Some zz2 => zz‸', 'zz2'],
  ['eval try 1 handle ^e zz1 => zz‸', 'zz1'],
  ['macro zz1 zz2 = zz‸', 'zz2 zz1'],
  ['eval \\zz1. 1 ==> zz‸', ''],
  ['free zz1\neval zz‸', ''],
  ['free zz1\nreduce zz‸', 'zz1'],
  ['eval \\evaluate. eval‸', 'evaluate'],
  ['eval try 1 handle‸', 'handle handler shallowHandler'],
  ['eval 1 ==> stuc‸', 'stuck'],
  ['‸', STATEMENTS],
  ['calculus lambda\n‸', STATEMENTS],
  ['eval (1 +\ntypeo‸', 'typeof'],
  ['calculus lambda_mu_h‸', 'lambda_mu_hat lambda_mu_hat_0'],
  ['eval by ‸', 'value name need'],
  ['reduce by ‸: 1', 'value name beta cps'],
  ['eval 1 // ma‸', ''],
  ['// ‸\neval 1', ''],
  ['eval /* \\alpha‸ */ 1', ''],
  ['eval 1 /* ‸', ''],
  ['eval "ma‸"', ''],
  ['eval "\\alpha‸', ''],
  ['eval 1‸', ''],
])('%j offers %j', (marked, expected) => expect(labels(marked)).toBe(expected));

test('with nothing after the dot, the parameters come first', () => {
  expect(labels('def own = 1\neval (\\a b.‸').split(' ').slice(0, 3)).toEqual(['b', 'a', 'own']);
});

test('an import brings its own names and its prompts', () => {
  const disk = { 'a.lmu': 'import "b.lmu"\ndef zz1 = get ^cell', 'b.lmu': 'def zz2 = 1' };
  expect(labels('import "a.lmu"\neval zz‸', disk)).toBe('zz1');
  expect(labels('import "a.lmu"\neval ^‸', disk)).toBe('^cell ^tp');
});

test.each([
  ['eval [‸', ''],
  ['eval 4 /‸', ''],
  ['eval "a"‸', ''],
  ['eval mu k. [‸]', 'k ^tp *'],
  ['eval get ^‸', '^tp'],
])('the character just typed in %j brings up %j', (marked, expected) => {
  expect(labelsOf(complete(...at(marked), true))).toBe(expected);
});

test('a long list is cut, and typing on finds the rest', () => {
  const many = Array.from({ length: 400 }, (_, i) => `def zz${i} = 1\n`).join('');
  const { suggestions, incomplete } = complete(...at(`${many}eval zz‸`));
  expect([suggestions.length, incomplete]).toEqual([300, true]);
  expect(labels(`${many}eval zz399‸`)).toBe('zz399');
});

test.each([
  ['import "‸"', ['import "a.lmu"', 'import "lib/"']],
  ['import ‸', ['import "a.lmu"', 'import "lib/']],
  ['import "lib/‸', ['import "lib/b.lmu"']],
  ['import "lib/o‸ld.lmu"', ['import "lib/b.lmu"']],
  ['import "absent/‸"', []],
])('paths in %j', (marked, expected) => {
  const folder = folderWith({ 'main.lmu': '', 'a.lmu': '', 'notes.txt': '', 'lib/b.lmu': '' });
  const [uri, text, workspace] = [
    pathToFileURL(`${folder}/main.lmu`).href,
    marked.replace(CURSOR, ''),
    workspaceOver(),
  ];
  workspace.setText(uri, text);
  const { suggestions, word } = complete(workspace.analyse(uri), marked.indexOf(CURSOR), false, nodeDisk);
  const results = suggestions.map(({ replaces = word, text: put }) => {
    return text.slice(0, replaces.start) + put + text.slice(replaces.end);
  });
  expect(results).toEqual(expected);
});

describe('notation', () => {
  const inserted = (marked) => complete(...at(marked)).suggestions.map(({ label, text = label }) => text);

  test.each([
    ['eval \\lam‸', ['λ']],
    ['eval \\mu‸', ['μ', 'μ₀', 'μᵣ', 'μ₀']],
    ['eval mu k. [\\omega‸', ['ω']],
    ['eval \\Delta‸', ['Δ']],
    ['eval α\\hat‸', ['\u0302']],
    ['eval x\\_1‸', ['₁']],
    ['eval 1 \\leq‸', ['≤']],
    ['eval \\pi‸', ['\\pi', 'π']],
    ...['\\x‸', '\\a‸', '\\al‸', '\\_‸', '\\a b‸', '\\acc‸'].map((text) => [`eval ${text}`, []]),
  ])('%j inserts %j', (marked, expected) => {
    expect(inserted(marked)).toEqual(expected);
  });

  test('every symbol can be scanned', () => {
    expect([...SYMBOLS.values()].filter((symbol) => scan(`x${symbol}`).some(({ kind }) => kind === 'ERROR'))).toEqual(
      [],
    );
  });

  test.each([
    ['eval ‸λx. x', 'Type `λ` as `\\lambda` and accept with Tab, or write `\\`.'],
    ['eval ‸μ0 ^a. [^a] 1', 'Type `μ₀` as `\\mu_0` and accept with Tab, or write `mu_0`.'],
    ['eval ‸α̂', 'Type `α̂` as `\\alpha` `\\hat` and accept with Tab, or write `^α`.'],
    ['eval \\‸xs₁. 1', 'Type `xs₁` as `xs` `\\_1` and accept with Tab.'],
    ['eval 1 ‸≠ 2', 'Type `≠` as `\\neq` and accept with Tab, or write `!=`.'],
    ['eval ‸"λ"', undefined],
    ['eval ‸\\x. x', undefined],
  ])('the hover of %j', (marked, expected) => expect(howToType(...at(marked))?.markdown).toBe(expected));
});
