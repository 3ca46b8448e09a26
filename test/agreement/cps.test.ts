import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CALCULI, type Program } from '../../src/calculus/program/program';
import type { Answer } from '../../src/calculus/program/results';
import { cpsOfFile } from '../../src/calculus/translations/cps/images';
import { programOf } from '../support/programs';
import { budget, fastAnswer } from '../support/running';
import { runs } from '../support/runs';
import { PREAMBLE, programs as lazyPrograms } from './lazy-programs';
import { programsIn } from './programs';

const RUNS = runs(4, 30);
const STEPS = 600;

const IMAGES = [
  [false, 1],
  [false, 2],
  [true, 1],
  [true, 2],
] as const;

/** Spoils the text of an image, to show that a property can fail. */
type Damage = (text: string) => string;
const intact: Damage = (text) => text;

const outcome = (answer: Answer) => [answer.status === 'value' ? answer.value : answer.status, ...answer.output];

function imageOf(program: Program, literal: boolean, pass: 1 | 2 = 2): string {
  const image = cpsOfFile({ ...program, statements: [program] }, { pass, notation: 'ascii', literal }, budget());
  return 'text' in image ? image.text : expect.unreachable(image.refusal);
}

function expectSameAnswers(program: Program, damage = intact): void {
  const direct = fastAnswer(program, STEPS);
  fc.pre(direct.status !== 'limit');
  for (const [literal, pass] of IMAGES) {
    const image = programOf(damage(imageOf(program, literal, pass)));
    expect(outcome(fastAnswer(image, 1000 * STEPS))).toEqual(outcome(direct));
  }
}

const sameAnswers = (sources: fc.Arbitrary<string>, damage?: Damage) =>
  fc.property(sources, (source) => expectSameAnswers(programOf(source), damage));

const byName = (source: string) => source.replace('\neval ', '\neval by name: ');
const lazy = lazyPrograms.map((term) => `${PREAMBLE}eval by name: ${term}`);
const options = { seed: 15, numRuns: RUNS, endOnFailure: true };

describe('the literal and the reduced images of both passes run to the answer of their source', () => {
  test.each(CALCULI)('by value in %s', (calculus) => fc.assert(sameAnswers(programsIn(calculus)), options));
  test.each(CALCULI)('by name in %s', (calculus) => fc.assert(sameAnswers(programsIn(calculus).map(byName)), options));
  test('by name on lazy data', () => fc.assert(sameAnswers(lazy), { ...options, numRuns: 2 * RUNS }));

  test.each([
    '1 :: 2',
    'head ([1] ++ 2)',
    '[1] ++ 2',
    '[] ++ "b"',
    'take 2 (([1] ++ 2 :: 1 / 0) ++ 1 / 0)',
    '"a" ++ show [1 + 1]',
    '[id] == [id]',
    '(1, 1 / 0) == (1, 2, 3)',
    '((print 1; 1), (print 2; 2)) != ((print 3; 1), (print 4; 3))',
    'case 1 / 0 of _ => 1',
    'case (print 1; 2) of x => x + x',
    'case ((print 1; 2), (print 2; [3])) of (1, _) => 0 | (_, []) => 1 | (a, b :: _) => a + a + b',
    '(\\(a, b) c. c) 1; 2',
    'case (^a, 1) of (^p, 2) => 0 | (_, ^p) => 1 | (^p, _) => 2',
    'let p = newPrompt (1 / 0) in p == p',
    'let rec p = (snd p, 1) in p',
    'let x = print [1 + 1] in x; x; 3',
    'implode (map id (tail (explode "abc")))',
    'map show [1]',
    'let subject = 1 in let otherwise = 2 in case [[3]] of [[0]] => 0 | [field1] => (subject, otherwise, field1)',
    '1 + mu _. [*] (1 + 1, [2])',
    '(1, mu k. [k] 2, mu _. [*] [3])',
    'reset (1, shift \\k. 2)',
    '(\\x. reset (10 + x)) (shift \\k. k (k 1))',
  ])('by name: %s', (term) => expectSameAnswers(programOf(`eval by name: ${term}`)));
});

const { term: pureTerms } = fc.letrec<{ term: string }>((tie) => ({
  term: fc.oneof(
    { maxDepth: 5, depthSize: 'large' },
    fc.constantFrom('f', 'k', 's'),
    fc.tuple(fc.constantFrom('f', 'k', 's'), tie('term')).map(([name, body]) => `(\\${name}. ${body})`),
    fc.tuple(tie('term'), tie('term')).map(([callee, argument]) => `(${callee} ${argument})`),
    fc.tuple(tie('term'), tie('term')).map(([value, body]) => `(let s = ${value} in ${body})`),
  ),
}));

const sameNormalForm = (damage = intact) =>
  fc.property(pureTerms, fc.constantFrom('value', 'name'), (term, by) => {
    const program = programOf(`calculus lambda\nfree f, k, s\nreduce by ${by}: ${term}`);
    const [literal, reduced] = [true, false].map((each) => imageOf(program, each).split(/^reduce/m)[1]);
    fc.pre(literal !== undefined && reduced !== undefined);
    const equation = `calculus lambda\nfree f, k, s\nreduce by name: ${damage(literal)} ==> ${reduced}`;
    expect(fastAnswer(programOf(equation), 10_000).holds).toBe(true);
  });

test('the literal and the reduced image of a pure term have one βη-normal form', () =>
  fc.assert(sameNormalForm(), { ...options, numRuns: 4 * RUNS }));

test.each<[string, fc.IProperty<[string]> | fc.IProperty<[string, 'value' | 'name']>]>([
  [
    'a literal image forgets the environment outside a binder',
    sameAnswers(programsIn('lambda_mu_tp'), (text) => text.replaceAll('k w env', 'k w emptyEnv')),
  ],
  [
    'an answer by name is not forced',
    sameAnswers(lazy, (text) => text.replace(/(def forceAll a k =)/, '$1 k a\ndef unused a k =')),
  ],
  [
    'a literal call swaps its function and argument',
    sameNormalForm((text) => text.replace(/\b(f\d?) (s\d?) /g, '$2 $1 ')),
  ],
])('the property fails if %s', (_, property) => {
  const { failed, errorInstance } = fc.check(property as fc.IProperty<unknown[]>, { ...options, numRuns: 100 });
  expect([failed, (errorInstance as Error | null)?.name]).toEqual([true, 'AssertionError']);
});
