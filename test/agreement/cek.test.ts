import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CALCULI } from '../../src/calculus/program/program';
import type { Program } from '../../src/calculus/program/program';
import type { Answer } from '../../src/calculus/program/results';
import { Run } from '../../src/calculus/run/run';
import { asFailure } from '../../src/calculus/runtime/ending';
import type { State } from '../../src/calculus/semantics/cek/state';
import { initialState, transition } from '../../src/calculus/semantics/cek/step';
import { LIBRARY_PREAMBLE, libraryProgram } from '../support/generate';
import { programOf, programsOf } from '../support/programs';
import { budget, conformance, fastAnswer, machineAnswer } from '../support/running';
import { runs } from '../support/runs';
import { dynamicPrograms } from './dynamic-programs';
import { programsIn } from './programs';
import { UNTYPED_PREAMBLE, untypedTree, written } from './untyped-programs';

const RUNS = runs(30, 180);
const STEPS = 300;

type Tamper = (state: State) => State;

/** With its count of core steps. */
function cekAnswer(program: Program, tamper: Tamper): Answer {
  const run = Run.start(program, budget(), 'ascii');
  if (!(run instanceof Run)) return run;
  let state = initialState(program.term);
  try {
    while (state.control.phase !== 'done' && state.steps <= STEPS) state = tamper(transition(state, run.evaluation));
    return run.conclude({ ...state, result: () => state.control.value ?? program.term });
  } catch (error) {
    return run.conclude({ ...state, result: asFailure(error) });
  }
}

function agree(program: Program, tamper: Tamper = (state) => state): void {
  const expected = fastAnswer(program, STEPS);
  if (expected.status === 'limit') return;
  // A transition that is stuck counts none of the core steps that it would have begun with.
  const steps = expected.status === 'value' ? expected.steps : expect.any(Number);
  expect(cekAnswer(program, tamper)).toEqual({ ...expected, steps });
  expect(machineAnswer(program, Infinity, 'cek')).toEqual({ ...expected, steps: expect.any(Number) });
}

function agreement(sources: fc.Arbitrary<string>, tamper?: Tamper) {
  return fc.property(sources, (source) => {
    const program = programOf(source);
    for (const by of ['value', 'name'] as const) agree({ ...program, by }, tamper);
  });
}

describe('the environment machine gives the same answer, output, fault and count of steps, by value and by name', () => {
  const untyped = untypedTree(true).map((tree) => `${UNTYPED_PREAMBLE}eval ${written(tree)}`);
  test.each([
    ...CALCULI.map((calculus) => [`in ${calculus}`, programsIn(calculus), RUNS] as const),
    ['in lambda_dynamic', dynamicPrograms, RUNS],
    ['with the library', libraryProgram.map((term) => `${LIBRARY_PREAMBLE}eval ${term}`), RUNS],
    ['on ill-typed terms', untyped, 5 * RUNS],
  ])('%s', (_, sources, numRuns) => {
    fc.assert(agreement(sources), { seed: 15, numRuns, endOnFailure: true });
  });

  test.each(['basics', 'calculus', 'corrections', 'dynamic', 'effects', 'lazy', 'library', 'operators'])(
    'on %s.lmu',
    (name) => {
      const programs = programsOf(conformance(name)).filter(({ verb, by }) => verb === 'eval' && by !== 'need');
      for (const program of programs) if (!program.derivation) agree(program);
    },
  );

  test.each([
    'let s = 1 in let x = 2 in alloc ^a := s in \\_. try x handle ^e z => s',
    'macro keep t = \\x. t + x\neval let x = 1 in keep x',
    '(1, mu k. [k] mu ^a. [k] mu _. [^a] 5)',
    'let f = Some in let y = 2 in (f (print y; y), 1 :: y)',
    'let rec xs = 1 :: xs in let p = 3 in resetAt p (head xs)',
    'let y = [2] in let f = \\x. y in print f; show ([1] ++ y, f)',
  ])('on %s', (text) => {
    const program = programOf(text.includes('eval') ? text : `eval ${text}`);
    for (const by of ['value', 'name'] as const) agree({ ...program, by });
  });

  const after =
    (move: string, change: (control: State['control']) => object): Tamper =>
    (state) =>
      state.move === move ? { ...state, control: { ...state.control, ...change(state.control) } } : state;

  test.each<[string, Tamper]>([
    [
      'β gives every variable one value',
      after('beta', ({ environment }) => {
        const names = [...environment.keys()].filter((key) => /^\w/.test(key));
        return { environment: new Map([...environment, ...names.map((key) => [key, environment.get(names[0])])]) };
      }),
    ],
    ['a capture removes one mark too many', after('capture', ({ meta }) => ({ meta: meta?.tail }))],
  ])('the property fails if %s', (_, tamper) => {
    const property = agreement(programsIn('lambda_mu_hat_0'), tamper);
    expect(fc.check(property, { seed: 15, numRuns: 500, endOnFailure: true }).errorInstance?.name).toBe(
      'AssertionError',
    );
  });
});
