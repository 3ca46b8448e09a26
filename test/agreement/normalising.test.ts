import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NO_EFFECTS } from '../../src/calculus/runtime/effects';
import { Evaluation } from '../../src/calculus/runtime/evaluation';
import { linesOf } from '../../src/calculus/runtime/output';
import { normalForm } from '../../src/calculus/semantics/normalising/normal-form';
import { byName } from '../../src/calculus/semantics/reduction/by-name';
import { byValue } from '../../src/calculus/semantics/reduction/by-value';
import { Redexes, replug } from '../../src/calculus/semantics/reduction/redexes';
import { alphaEquivalent } from '../../src/calculus/terms/equivalence';
import { sizeOf } from '../../src/calculus/terms/term-properties';
import { integerTerm, LIBRARY_FORMS, LIBRARY_PREAMBLE, PURE_FORMS } from '../support/generate';
import { programOf } from '../support/programs';
import { budget, evaluated, fastAnswer } from '../support/running';
import { runs } from '../support/runs';
import { programsIn } from './programs';
import { UNTYPED_PREAMBLE, untypedTree, written } from './untyped-programs';

const RUNS = runs(15, 150);
const DEFINITIONS = String.raw`free f, y
def two s z = s (s z)
def K a _ = a
def four = two two
def fix g = g (fix g)
macro both t = \p. p t t
`;

/** Few names, so that binders clash with each other and with the free variables. */
function pureTerms(constants: string[]) {
  return fc.array(fc.nat(999), { minLength: 200, maxLength: 200 }).map((choices) => {
    const pick = (items) => items[(choices.pop() ?? 0) % items.length];
    const term = (scope: string[], size: number): string => {
      const name = pick(['x', 'y', "x'", 'x1', '_']);
      const part = () => `(${term(scope, size - pick([1, 2]))})`;
      const body = () => term(name === '_' ? scope : [...scope, name, name], size - 1);
      if (size <= 0) return pick(scope);
      return pick([
        () => `${part()} ${part()}`,
        () => `${part()} ${part()}`,
        () => `\\${name}. ${body()}`,
        () => `(\\${name}. ${body()}) ${part()}`,
        () => `let ${name} = ${part()} in ${body()}`,
        () => `\\z. ${part()} z`,
        () => `both ${part()}`,
      ])();
    };
    return term(constants, 5);
  });
}

const untyped = untypedTree(true).map((tree) => written(tree));
const library = integerTerm(LIBRARY_FORMS, 2).map((term) => `reset (try ${term} handle ^e x => x)`);
const jumping = programsIn('lambda_mu_tp').map((text) => text.replace(/.*\neval /, ''));
const within = (terms) =>
  fc
    .tuple(terms, terms, fc.nat(4))
    .map(
      ([a, b, shape]) =>
        [a, `[${a}, ${b}]`, `\\x. (x, ${a})`, `f (${a}) (\\x. (${b}) x)`, `(\\x. ${a}, print (${b}))`][shape],
    );

function setting(source: string, steps = Infinity) {
  const program = programOf(source);
  return [
    program.by === 'value' ? byValue : byName,
    program.term,
    new Evaluation(program, budget(steps), 'ascii'),
  ] as const;
}

/** The standard order as it is defined: each redex is looked for from the root. */
function fromTheRoot(source: string) {
  const [rules, start, evaluation] = setting(source);
  const redexes = new Redexes(rules, evaluation);
  let [term, effects] = [evaluation.macros.expandAll(start), NO_EFFECTS];
  for (let steps = 0; steps < 300 && sizeOf(term) < 2000; steps++) {
    const redex = redexes.first(term, effects);
    if (!redex) return { term, steps, output: linesOf(effects.output) };
    [term, effects] = [replug(redex.path, redex.term), redex.effects ?? effects];
  }
  return undefined;
}

test.each([
  ['by beta:', 'pure terms', DEFINITIONS, pureTerms(['f', 'y', 'two', 'K', 'four', 'fix'])],
  ['by name:', 'pure terms', DEFINITIONS, pureTerms(['f', 'y', 'two', 'K', 'four'])],
  [
    'by name:',
    'pairs of pure terms',
    DEFINITIONS,
    fc.array(pureTerms(['f', 'y', 'two', 'K']), { minLength: 2, maxLength: 2 }).map((terms) => `(1, [${terms}])`),
  ],
  ['', 'pure terms', DEFINITIONS, pureTerms(['f', 'y', 'two', 'K', 'four', 'fix'])],
  ...['', 'by name:', 'by beta:'].flatMap((by) => [
    [by, 'untyped terms', `free f\n${UNTYPED_PREAMBLE}`, within(untyped)],
    [by, 'control', `free f\n${LIBRARY_PREAMBLE}`, within(library)],
    [by, 'jumps', 'calculus lambda_mu_tp\nfree f\n', within(jumping)],
    [by, 'data', 'free f\n', within(integerTerm(PURE_FORMS, 3))],
  ]),
])(
  'reduce %s on %s: the fast ways give the normal form of the rules, within the same budget',
  (by, name, preamble, terms) => {
    let steps = 0;
    const property = fc.property(terms, fc.nat(5), (term, byRules) => {
      const source = `${preamble}reduce ${by} ${term}`;
      const expected = fromTheRoot(source);
      fc.pre(expected !== undefined);
      steps += expected.steps;
      for (const switchAt of [Infinity, byRules]) {
        const [rules, start, evaluation] = setting(source, expected.steps);
        const ending = normalForm(rules, start, NO_EFFECTS, evaluation, switchAt);
        const found =
          typeof ending.result === 'function' ? ending.result(Infinity) : expect.unreachable(ending.result.message);
        if (!alphaEquivalent(found, expected.term))
          expect(evaluation.printer.value(found).text).toBe(`${evaluation.printer.value(expected.term).text} `);
        expect(linesOf(ending.effects.output)).toEqual(expected.output);
        if (switchAt === Infinity) expect(ending.steps).toBe(expected.steps);
      }
    });
    fc.assert(property, { seed: by.length + name.length, numRuns: RUNS, endOnFailure: true });
    expect(steps).toBeGreaterThan(RUNS);
  },
);

test('the factorial of 6 on Church numerals fits the budget of live answers', () => {
  const source = String.raw`def Y g = (\x. g (x x)) (\x. g (x x))
def pred n s z = n (\g h. h (g s)) (\_. z) (\u. u)
def fact = Y \again n. n (\_ _ b. b) (\a _. a) (\s z. s z) (\s. n (again (pred n) s))
reduce by beta: fact \s z. s (s (s (s (s (s z)))))`;
  expect(fastAnswer(programOf(source), 5_000_000).normalForm?.numeral).toBe(720);
  expect(evaluated(`${source.replace(/fact \\s.*/, '($&)')} (\\n. n + 1) 0`, 5_000_000)).toBe('720');
});

test.each([
  'reduce sum (range 1 N)',
  'reduce by name: sum (range 1 N)',
  'reduce \\x. x + reset (sum (map (\\n. shift k. k n) (range 1 N)))',
  'free x\nreduce foldr (\\a b. a + b) 0 (map (\\n. (\\_. n) x) (range 1 N))',
  'reduce 1 + callcc k. k (sum (range 1 N))',
])('the work of %s grows linearly', (source) => {
  const [small, large] = [500, 2000].map((size) => {
    const [rules, start, evaluation] = setting(source.replace('N', String(size)));
    let work = 1;
    evaluation.work = (units = 1) => void (work += units);
    expect(normalForm(rules, start, NO_EFFECTS, evaluation).result).toBeTypeOf('function');
    return work;
  });
  expect(large).toBeLessThan(5 * small);
});

test.each([
  'def loop = loop\nreduce by beta: loop',
  'reduce by name: (\\x. x x x) \\x. x x x',
  'def up n = 1 + up n\nreduce up 1',
])('%s ends at the budget', (source) => {
  expect(evaluated(source, 20_000)).toBe('limit: no answer after 20,000 steps');
});
