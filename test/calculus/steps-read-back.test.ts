import fc from 'fast-check';
import { expect, test } from 'vitest';
import { trace } from '../../src/calculus/run/trace';
import { LIBRARY_PREAMBLE, libraryProgram } from '../support/generate';
import { programOf, programsOf } from '../support/programs';
import { budget, fastAnswer } from '../support/running';
import { runs } from '../support/runs';

const RUNS = runs(5, 30);

const ending = (result: ReturnType<typeof fastAnswer>) => (result.status === 'value' ? result.value : result.status);

test.each([
  ['source', 'ascii', Infinity],
  ['source', 'unicode', 50],
  ['core', 'ascii', 50],
  ['core', 'unicode', Infinity],
] as const)('every %s step in %s parses in its file and gives the same answer', (level, notation, width) => {
  let checked = 0;
  fc.assert(
    fc.property(libraryProgram, (term) => {
      const { steps, answer } = trace(
        programOf(`${LIBRARY_PREAMBLE}eval ${term}`),
        { level, notation, width },
        budget(120),
      );
      fc.pre(answer.status !== 'limit');
      const pasted = programsOf(LIBRARY_PREAMBLE + steps.map((step) => `eval ${step.term.text}\n`).join(''));
      expect(pasted.map((program) => ending(fastAnswer(program, 10_000)))).toEqual(steps.map(() => ending(answer)));
      checked += steps.length;
    }),
    { seed: level.length + notation.length, numRuns: RUNS },
  );
  expect(checked).toBeGreaterThan((40 / 3) * RUNS);
});
