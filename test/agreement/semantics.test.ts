import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cpsOfFile } from '../../src/calculus/translations/cps/images';
import { Evaluation } from '../../src/calculus/runtime/evaluation';
import { initialState, transition } from '../../src/calculus/semantics/machine/step';
import { CALCULI } from '../../src/calculus/program/program';
import type { Program } from '../../src/calculus/program/program';
import { byValue } from '../../src/calculus/semantics/reduction/by-value';
import type { Rules } from '../../src/calculus/semantics/reduction/site';
import type { Answer } from '../../src/calculus/program/results';
import { Stuck } from '../../src/calculus/runtime/faults';
import { LIBRARY_PREAMBLE, libraryProgram } from '../support/generate';
import { programOf } from '../support/programs';
import { reduced } from '../support/reducing';
import { budget, fastAnswer, machineAnswer } from '../support/running';
import { programsIn } from './programs';
import { runs } from '../support/runs';

const RUNS = runs(45, 180);
const STEPS = 300;

const verdict = (answer: Answer) => (answer.status === 'value' ? answer.value : answer.status);

function throughCps(program: Program): string {
  const image = cpsOfFile({ ...program, statements: [program] }, { pass: 2, notation: 'ascii' }, budget());
  return 'text' in image ? verdict(fastAnswer(programOf(image.text), 1000 * STEPS)) : image.refusal;
}

/** What the machine sees of a run. */
function features(program: Program): Set<string> {
  const seen = new Set<string>();
  const evaluation = new Evaluation(program, budget(), 'ascii');
  const resumed = new Map<unknown, number>();
  try {
    for (
      let state = initialState(program.term);
      state.control.phase !== 'done';
      state = transition(state, evaluation)
    ) {
      const { control } = state;
      if (control.phase === 'collect' && control.passed) seen.add('captures across another binder');
      if (control.phase === 'collect' && control.passed?.head.binder.keyword === 'mu_r') seen.add('captures a mu_r');
      if (control.phase !== 'reduce' || control.term.kind !== 'apply' || control.term.callee.kind !== 'lambda')
        continue;
      const { callee } = control.term;
      resumed.set(callee, (resumed.get(callee) ?? 0) + 1);
      if (callee.body.kind === 'binder' && resumed.get(callee) === 2) seen.add('resumes a continuation twice');
    }
    seen.add('ends in a value');
  } catch (error) {
    if (!(error instanceof Stuck)) throw error;
  }
  return seen;
}

function agreement(
  programs: fc.Arbitrary<string>,
  rules: Rules,
  note: (what: Iterable<string>) => void = () => undefined,
) {
  return fc.property(programs, fc.infiniteStream(fc.nat()), (source, choices) => {
    const program = programOf(source);
    const fast = verdict(fastAnswer(program, STEPS));
    fc.pre(fast !== 'limit');
    const [standard, random] = [
      reduced(program, rules, 20 * STEPS),
      reduced(program, rules, 20 * STEPS, (count) => choices.next().value % count),
    ];
    // Reducing under binders can go on for ever where evaluation ends, unless the standard order reaches data.
    const unless = (limited: string) => (limited === 'limit' ? fast : limited);
    expect({
      machine: verdict(machineAnswer(program)),
      standard: fast === 'stuck' ? unless(standard) : standard,
      random: unless(random),
      cps: throughCps(program),
    }).toEqual({ machine: fast, standard: fast, random: fast, cps: fast });
    note([...features(program), ...(standard !== 'limit' && random !== 'limit' ? ['both reductions end'] : [])]);
  });
}

describe('the fast evaluator, the machine, the reduction rules and the CPS image agree', () => {
  test.each(CALCULI)('in %s', (calculus) => {
    const numRuns = calculus === 'lambda_mu_hat_0' ? 2 * RUNS : RUNS / 3;
    const counts: Record<string, number> = {};
    const note = (seen: Iterable<string>) => [...seen].forEach((what) => (counts[what] = (counts[what] ?? 0) + 1));
    fc.assert(agreement(programsIn(calculus), byValue, note), { seed: 11, numRuns, endOnFailure: true });

    const share = (what: string) => (counts[what] ?? 0) / numRuns;
    expect(share('both reductions end')).toBeGreaterThan(0.85);
    expect(share('ends in a value')).toBeGreaterThan(0.5);
    if (calculus !== 'lambda_mu_hat_0') return;
    console.log(
      Object.keys(counts)
        .map((what) => `${Math.round(100 * share(what))}% ${what}`)
        .join('\n'),
    );
    expect(share('captures across another binder')).toBeGreaterThan(0.25);
    expect(share('captures a mu_r')).toBeGreaterThan(0.03);
    expect(share('resumes a continuation twice')).toBeGreaterThan(0.05);
  });

  test("on the library's operators", () => {
    const programs = libraryProgram.map((term) => `${LIBRARY_PREAMBLE}eval fst (${term})`);
    let ended = 0;
    const note = (seen: Iterable<string>) => (ended += Number([...seen].includes('both reductions end')));
    fc.assert(agreement(programs, byValue, note), { seed: 11, numRuns: RUNS / 3, endOnFailure: true });
    expect(ended).toBeGreaterThan(RUNS / 6);
  });
});

test.each<[string, Rules]>([
  [
    'a capture stops at mu_r',
    (node, site) => byValue(node.kind === 'binder' ? { ...node, keyword: 'mu_0' } : node, site),
  ],
  [
    'a capture drops the binders that it passes',
    (node, site) => {
      const step = byValue(node, site);
      return step?.rule === 'pass' && node.kind === 'binder'
        ? { ...step, term: { kind: 'mu', name: '_', command: node.command } }
        : step;
    },
  ],
])('the property fails if %s', (_, broken) => {
  const { failed, errorInstance } = fc.check(agreement(programsIn('lambda_mu_hat_0'), broken), {
    seed: 11,
    numRuns: 300,
    endOnFailure: true,
  });
  expect([failed, (errorInstance as Error | null)?.name]).toEqual([true, 'AssertionError']);
});
