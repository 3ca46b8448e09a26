import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Form, integerTerm, LIBRARY_FORMS, LIBRARY_PREAMBLE } from '../support/generate';
import { programOf } from '../support/programs';
import { fastAnswer, machineAnswer, outcomeText } from '../support/running';
import { runs } from '../support/runs';

const RUNS = runs(80, 400);

/** Forms whose answers are functions and continuations, which the fast evaluator has to read back. */
const ESCAPING_FORMS: Form[] = [
  () => 'shift id',
  () => 'control0 \\k. [k]',
  (t) => `callcc \\k. exit (k, ${t.term()})`,
  (t) => `print (\\_. ${t.term()}); 1`,
  (t) => `let rec z = ${t.term()} in z + z`,
  (t) => `let g = max ${t.term()} in g ${t.term()}`,
  (t) => `let c = Some in case c ${t.term()} of Some y => -y`,
  (t) => `dlet ^d ${t.term()} (ask ^d + pushPrompt (id ^tp) ${t.term()})`,
  (t) => `if ${t.term()} == 1 && ${t.term()} > 0 || false then 1 else 2`,
];

test('the fast evaluator and the machine agree in answer, output, fault, place and steps', () => {
  let functions = 0;
  fc.assert(
    fc.property(integerTerm([...LIBRARY_FORMS, ...ESCAPING_FORMS], 4), (term) => {
      const program = programOf(`${LIBRARY_PREAMBLE}eval reset (alloc ^s := 0 in try ${term} handle ^e x => x)`);
      const fast = fastAnswer(program, 1500);
      expect(machineAnswer(program, 1500)).toEqual(fast);
      if (fast.status !== 'limit') expect(outcomeText(machineAnswer(program, 1500, 'source'))).toBe(outcomeText(fast));
      if (fast.status === 'value' && fast.value.includes('\\')) functions++;
    }),
    { seed: 5, numRuns: RUNS },
  );
  expect(functions).toBeGreaterThan(0.15 * RUNS);
});
