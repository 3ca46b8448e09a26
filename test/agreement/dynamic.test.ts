import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CALCULI, type Program } from '../../src/calculus/program/program';
import type { Answer } from '../../src/calculus/program/results';
import { byValue } from '../../src/calculus/semantics/reduction/by-value';
import { cpsOfFile } from '../../src/calculus/translations/cps/images';
import { LIBRARY_PREAMBLE, libraryProgram } from '../support/generate';
import { programOf, programsOf } from '../support/programs';
import { reduced } from '../support/reducing';
import { budget, conformance, fastAnswer, machineAnswer } from '../support/running';
import { runs } from '../support/runs';
import { dynamicPrograms } from './dynamic-programs';
import { programsIn } from './programs';

const RUNS = runs(3, 100);
const STEPS = 600;
const options = { seed: 27, numRuns: RUNS, endOnFailure: true };

/** Spoils the text of an image, to show that a property can fail. */
type Damage = (text: string) => string;
const intact: Damage = (text) => text;

const verdict = (answer: Answer) => (answer.status === 'value' ? answer.value : answer.status);
const outcome = (answer: Answer) => [verdict(answer), ...answer.output];

function imageOf(program: Program, pass: 1 | 2, damage = intact, literal = false): Program {
  const notation = literal ? 'unicode' : 'ascii';
  const image = cpsOfFile({ ...program, statements: [program] }, { pass, notation, literal }, budget());
  return programOf('text' in image ? damage(image.text) : expect.unreachable(image.refusal));
}

/** The compiled evaluator, the machine and the environment pass, on a program of `lambda_dynamic` that ends. */
function agreedAnswer(program: Program, damage = intact): Answer {
  const [fast, machine] = [fastAnswer(program, 100 * STEPS), machineAnswer(program, 100 * STEPS)];
  expect([...outcome(machine), machine.steps]).toEqual([...outcome(fast), fast.steps]);
  expect(outcome(fastAnswer(imageOf(program, 2, damage), 10_000 * STEPS))).toEqual(outcome(fast));
  return fast;
}

const throughBothPasses = (sources: fc.Arbitrary<string>, damage?: Damage) =>
  fc.property(sources, fc.boolean(), (source, literal) => {
    const program = programOf(source);
    const direct = fastAnswer(program, STEPS);
    fc.pre(direct.status !== 'limit');
    const first = imageOf(program, 1, damage, literal);
    expect(first.calculus).toBe('lambda_dynamic');
    expect(outcome(agreedAnswer(first))).toEqual(outcome(direct));
  });

describe('a program, its first pass, and the environment pass of that agree', () => {
  test.each(CALCULI)('in %s', (calculus) =>
    fc.assert(throughBothPasses(programsIn(calculus)), {
      ...options,
      numRuns: calculus.endsWith('hat_0') ? 3 * RUNS : RUNS,
    }),
  );
  test("on the library's operators", () =>
    fc.assert(throughBothPasses(libraryProgram.map((term) => `${LIBRARY_PREAMBLE}eval fst (${term})`)), options));
  test('by name', () =>
    fc.assert(
      throughBothPasses(programsIn('lambda_mu_hat_0').map((text) => text.replace('eval ', 'eval by name: '))),
      options,
    ));
});

const everySemantics = (damage?: Damage, note: (answer: Answer) => void = () => undefined) =>
  fc.property(dynamicPrograms, fc.infiniteStream(fc.nat()), (source, choices) => {
    const program = programOf(source);
    fc.pre(fastAnswer(program, STEPS).status !== 'limit');
    const answer = agreedAnswer(program, damage);
    note(answer);
    if (answer.status !== 'value') return;
    expect(reduced(program, byValue, 20 * STEPS)).toBe(answer.value);
    expect([answer.value, 'limit']).toContain(
      reduced(program, byValue, STEPS, (count) => choices.next().value % count),
    );
  });

test('every semantics agrees on programs in direct style', () => {
  let values = 0;
  const note = ({ status }: Answer) => void (values += Number(status === 'value'));
  fc.assert(everySemantics(intact, note), { ...options, numRuns: 8 * RUNS });
  expect(values).toBeGreaterThan(4 * RUNS);
});

test('and on the conformance programs', () => {
  for (const program of programsOf(conformance('dynamic'))) expect(agreedAnswer(program).holds).toBe(true);
});

test.each<[string, fc.IProperty<never>]>([
  [
    'the first pass prints dlet for dlet_r',
    throughBothPasses(programsIn('lambda_mu_hat_0'), (text) => text.replaceAll('dlet_r', 'dlet')),
  ],
  ['a call does not backtrack', everySemantics((text) => text.replace(/\\_ (w\S*) env\./g, '\\_ $1 _.'))],
  ['a segment restores nothing', everySemantics((text) => text.replace(/= delta\S* env in/g, '= env in'))],
])('the property fails if %s', (_, property) => {
  const { failed, errorInstance } = fc.check(property, { ...options, numRuns: 300 });
  expect([failed, (errorInstance as Error | null)?.name]).toEqual([true, 'AssertionError']);
});

test('by name, the compiled evaluator and the machine agree on dynamic variables', () =>
  fc.assert(
    fc.property(dynamicPrograms, (source) => {
      const program: Program = { ...programOf(source), by: 'name' };
      const fast = fastAnswer(program, STEPS);
      fc.pre(fast.status !== 'limit');
      expect(machineAnswer(program, STEPS)).toEqual(fast);
    }),
    options,
  ));
