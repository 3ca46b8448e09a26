/** The verdicts on generated equations agree with one another, with the reduction rules and with `eval`. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decideEquation } from '../../src/calculus/equations/equation';
import { search } from '../../src/calculus/equations/search/search';
import { Effort } from '../../src/calculus/equations/shared/effort';
import { CALCULI } from '../../src/calculus/program/program';
import type { Calculus, Program } from '../../src/calculus/program/program';
import { NO_EFFECTS } from '../../src/calculus/runtime/effects';
import { Evaluation } from '../../src/calculus/runtime/evaluation';
import { byName } from '../../src/calculus/semantics/reduction/by-name';
import { byValue } from '../../src/calculus/semantics/reduction/by-value';
import { Redexes, replug } from '../../src/calculus/semantics/reduction/redexes';
import type { Term } from '../../src/calculus/terms/terms';
import { contains } from '../../src/language/checks/calculi';
import { programOf } from '../support/programs';
import { budget } from '../support/running';
import { runs } from '../support/runs';
import { flawOf, sidesOf } from './deciding';
import { preambleOf } from './laws';

/** Contexts, with `#` for the hole. Many change nothing in some calculus, so that many equations are nearly true. */
const LAYERS: Record<Calculus, string[]> = {
  lambda: [
    'I #',
    'let a = # in a',
    'g #',
    '#; x',
    'fst (#, y)',
    '(\\_. #) 1',
    'K # (g y)',
    'print 1; #',
    'if y then # else #',
    '# + 1',
    'h (\\_. #)',
  ],
  lambda_mu: ['mu a. [a] #', 'callcc \\c. c #', 'callcc \\c. h c; #', 'mu _. [k] #', 'exit #'],
  lambda_mu_tp: ['reset #', 'reset (reset #)', 'shift \\c. c #', 'let a = # in shift \\c. c a', 'abort #'],
  lambda_mu_hat: ['try # handle ^e z => z', 'try raise ^e # handle ^e z => z', 'resetAt ^p #', 'abortAt ^p #'],
  lambda_mu_tp_0: [
    'shift0 \\c. c #',
    'I $ #',
    'reset0 (shift0 \\_. #)',
    'let a = # in mu _. [^tp]_0 a',
    'let a = # in mu _. [^tp] a',
  ],
  lambda_mu_hat_0: [
    'control \\c. c #',
    'mu_r ^tp. [^tp] #',
    'fst (alloc ^s := 1 in #)',
    'put ^s #; get ^s',
    'newPrompt (); #',
  ],
};

const SETTINGS = [
  ...CALCULI.map((calculus) => [calculus, ''] as const),
  ['lambda', 'by beta:'],
  ['lambda_mu_hat_0', 'by name:'],
] as const;
const STEPS = 1500;
const CANDIDATES = 60;
const numRuns = runs(40, 600);

function equations(calculus: Calculus) {
  const layers = fc.array(
    fc.constantFrom(...CALCULI.flatMap((each) => (contains(calculus, each) ? LAYERS[each] : []))),
    { maxLength: 2 },
  );
  const around = (term: string, all: string[]) =>
    all.reduce((inner, layer) => layer.replaceAll('#', `(${inner})`), term);
  return fc
    .tuple(fc.constantFrom('x', 'f x', '\\z. f z', '1'), layers, layers, layers)
    .map(
      ([core, left, right, both]) =>
        `${around(around(core, left), both)} === ${around(around(core, right.slice(1)), both)}`,
    );
}

/** The search alone, which `decideEquation` would not come to. */
function counterexampleTo(sides: [Term, Term], program: Program) {
  const progress = { tried: 0 };
  const attempt = search(sides, program, new Effort(new Evaluation(program, budget(), 'ascii')), progress);
  for (let next = attempt.next(); progress.tried < CANDIDATES || next.done; next = attempt.next())
    if (next.done) return next.value?.message;
  return undefined;
}

describe.each(SETTINGS)('in %s %s', (calculus, by) => {
  const preamble = preambleOf(calculus);
  const programs = equations(calculus).map((equation) => `reduce ${by} ${equation}`);
  const decide = (sides: [Term, Term], program: Program) =>
    decideEquation(...sides, new Evaluation(program, budget(STEPS), 'ascii'));

  test('what holds has no counterexample, and every counterexample differs when it is run', () => {
    const verdicts = { holds: 0, fails: 0, undecided: 0 };
    const property = fc.property(programs, (source) => {
      const program = programOf(preamble + source);
      const found = decide(sidesOf(program), program);
      verdicts[found.verdict]++;
      if (found.verdict === 'holds') expect(counterexampleTo(sidesOf(program), program)).toBeUndefined();
      if (found.verdict === 'fails' && found.counterexample)
        expect(flawOf(found.counterexample, preamble, by)).toBeUndefined();
    });
    fc.assert(property, { numRuns, seed: 14 });
    expect(Math.min(verdicts.holds, verdicts.fails)).toBeGreaterThan(numRuns / 10);
  });

  test('two terms of one reduction that prints nothing are never called unequal', () => {
    const property = fc.property(programs, fc.array(fc.nat(), { minLength: 1, maxLength: 8 }), (source, choices) => {
      const program = programOf(preamble + source);
      const evaluation = new Evaluation(program, budget(), 'ascii');
      const redexes = new Redexes(by ? byName : byValue, evaluation);
      let [term, effects] = [evaluation.macros.expandAll(program.term), NO_EFFECTS];
      for (const choice of choices) {
        const silent = [...redexes.all(term, effects)].filter(({ rule }) => rule !== 'print');
        const redex = silent[choice % silent.length];
        if (redex) [term, effects] = [replug(redex.path, redex.term) as Term, redex.effects ?? effects];
      }
      expect(decide([program.term, term], program)).not.toMatchObject({ verdict: 'fails' });
    });
    fc.assert(property, { numRuns, seed: 14 });
  });
});
