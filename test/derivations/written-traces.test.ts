import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CALCULI } from '../../src/calculus/program/program';
import { trace } from '../../src/calculus/run/trace';
import { scan } from '../../src/language/syntax/scanner';
import { chainOf, derivationOptions, headOf, whyNoDerivation } from '../../src/server/reports/export/derivation';
import { dynamicPrograms } from '../agreement/dynamic-programs';
import { programsIn } from '../agreement/programs';
import { UNTYPED_PREAMBLE, untypedTree, written } from '../agreement/untyped-programs';
import { integerTerm, LIBRARY_FORMS, LIBRARY_PREAMBLE, libraryProgram, PURE_FORMS } from '../support/generate';
import { programOf, programsOf } from '../support/programs';
import { budget, conformance, fastAnswer } from '../support/running';
import { LONG, runs } from '../support/runs';

const RUNS = runs(2, 12);
const LEVELS = ['source', 'core'] as const;

const untyped = (control: boolean) => untypedTree(control).map((tree) => written(tree));
const small = integerTerm(LIBRARY_FORMS, 2).map((term) => `reset ${term}`);
const dynamicTerms = dynamicPrograms.map((text) => text.replace(/.*\neval /, ''));

const FAMILIES = [
  ['eval', 'the library', LIBRARY_PREAMBLE, libraryProgram],
  ['eval', 'untyped terms', UNTYPED_PREAMBLE, untyped(true)],
  ['eval by name:', 'the library', LIBRARY_PREAMBLE, small],
  ['eval by name:', 'untyped terms', UNTYPED_PREAMBLE, untyped(true)],
  ['eval by need:', 'pure terms', '', integerTerm(PURE_FORMS, 4)],
  ['eval by need:', 'untyped terms', UNTYPED_PREAMBLE, untyped(false)],
  ['reduce', 'the library', LIBRARY_PREAMBLE, small],
  ['reduce', 'untyped terms', UNTYPED_PREAMBLE, untyped(true)],
  ['reduce by name:', 'untyped terms', UNTYPED_PREAMBLE, untyped(true)],
  ['reduce by beta:', 'untyped terms', UNTYPED_PREAMBLE, untyped(false)],
  ['eval', 'dynamic binding', 'calculus lambda_dynamic\n', dynamicTerms],
  ['reduce', 'dynamic binding', 'calculus lambda_dynamic\n', dynamicTerms],
  ...CALCULI.map(
    (calculus) =>
      [
        'eval',
        calculus,
        `calculus ${calculus}\n`,
        programsIn(calculus).map((text) => text.replace(/.*\neval /, '')),
      ] as const,
  ),
] as const;

function writtenOut(preamble: string, statement: string, level: 'source' | 'core') {
  const program = programOf(preamble + statement);
  const traced = trace(program, derivationOptions(level, 'ascii'), budget(30));
  return { head: headOf(program, traced), steps: chainOf(traced, 'ascii').steps };
}

const verdictsOf = (preamble: string, lines: readonly (string | undefined)[]) =>
  fastAnswer(programOf(preamble + lines.join('\n')), 100_000).derivation ?? [];

const notHeld = (preamble: string, head: string | undefined, steps: readonly string[]) =>
  verdictsOf(preamble, [head, ...steps]).flatMap((verdict, index) =>
    verdict.verdict === 'holds'
      ? []
      : [steps[index - 1] ?? head, steps[index], verdict.help?.message ?? verdict.message],
  );

test.each(FAMILIES)('%s on %s: a trace holds, and fails where a constant is changed', (verb, name, preamble, terms) => {
  let [checked, changed] = [0, 0];
  fc.assert(
    fc.property(terms, fc.nat(), (term, choice) => {
      for (const level of LEVELS) {
        const { head, steps } = writtenOut(preamble, `${verb} ${term}`, level);
        fc.pre(steps.length > 1);
        expect(notHeld(preamble, head, steps)).toEqual([]);
        checked += steps.length;

        const constants = steps.flatMap((step, index) =>
          scan(step).flatMap((token) => (token.kind === 'INT' ? { ...token, index } : [])),
        );
        const { index, start, end } = constants[choice % constants.length] ?? {};
        if (index === undefined) continue;
        const wrong = `${steps[index].slice(0, start)}90210${steps[index].slice(end)}`;
        const verdicts = verdictsOf(preamble, [head, ...steps.slice(0, index), wrong]);
        expect([wrong, verdicts.at(-1)?.verdict]).toEqual([wrong, 'fails']);
        changed++;
      }
    }),
    { seed: verb.length + name.length, numRuns: RUNS, endOnFailure: true },
  );
  expect(checked).toBeGreaterThan(4 * RUNS);
  expect(changed).toBeGreaterThan(RUNS / 4);
});

test.each(FAMILIES.slice(0, 10))(
  '%s on %s: any two terms of a trace are joined by -->*',
  (verb, name, preamble, terms) => {
    fc.assert(
      fc.property(terms, fc.nat(), fc.nat(), fc.constantFrom(...LEVELS), (term, first, second, level) => {
        const { head, steps } = writtenOut(preamble, `${verb} ${term}`, level);
        fc.pre(steps.length > 1);
        const chosen = [first % steps.length, second % steps.length].sort((a, b) => a - b);
        const strides = chosen.map((index) => steps[index].replace(/^-->/, '-->*').replace(/ by \S+$/, ''));
        expect(notHeld(preamble, head, strides)).toEqual([]);
      }),
      { seed: verb.length + name.length, numRuns: RUNS, endOnFailure: true },
    );
  },
);

test.each(['reduce', 'reduce by name:'])('%s holds whichever redexes are chosen', (verb) => {
  const choices = fc.array(fc.nat(3), { minLength: 12, maxLength: 12 });
  fc.assert(
    fc.property(fc.oneof(untyped(true), small), choices, (term, redexes) => {
      const preamble = UNTYPED_PREAMBLE + LIBRARY_PREAMBLE;
      const program = programOf(`${preamble}${verb} ${term}`);
      const options = {
        ...derivationOptions('source', 'ascii'),
        choices: redexes.map((redex, step) => ({ step, redex })),
      };
      const traced = trace(program, options, budget(12));
      expect(notHeld(preamble, headOf(program, traced), chainOf(traced, 'ascii').steps)).toEqual([]);
    }),
    { seed: verb.length, numRuns: 5 * RUNS, endOnFailure: true },
  );
});

const FILES = ['effects', 'operators', 'lazy', 'library', 'calculus', 'reduction', 'notation', 'corrections'];

test.each(LONG ? FILES : FILES.slice(0, 1))('the traces of conformance/%s.lmu hold', (name) => {
  const text = conformance(name);
  const written = programsOf(text).flatMap((program) =>
    LEVELS.flatMap((level) => {
      const traced = whyNoDerivation(program, level)
        ? undefined
        : trace(program, derivationOptions(level, 'unicode'), budget(30));
      const { steps } = traced ? chainOf(traced, 'unicode') : { steps: [] };
      return steps.length > 0 ? [headOf(program, traced), ...steps].join('\n') : [];
    }),
  );
  const programs = programsOf(`${text}\n${written.join('\n')}`).slice(-written.length);
  expect(written.length).toBeGreaterThan(10);
  expect(written.filter((_, index) => !fastAnswer(programs[index], 100_000).holds)).toEqual([]);
});
