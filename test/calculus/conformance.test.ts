import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { programsOf } from '../support/programs';
import { conformance, fastAnswer, machineAnswer } from '../support/running';
import { LONG } from '../support/runs';

const sources = [
  ...['basics', 'calculus', 'operators', 'effects', 'library', 'need-by-control', 'dynamic'].map(
    (name) => [name, conformance(name)] as const,
  ),
  ['the benchmark', readFileSync(new URL('../../bench/programs.lmu', import.meta.url), 'utf8')] as const,
];

/** The machine takes hundreds of times as long as the fast evaluator, so a short run leaves it the shorter statements. */
const MOST_MACHINE_STEPS = LONG ? Infinity : 200_000;

describe.each(sources)('%s', (_, source) => {
  test.for(programsOf(source).map((program, index) => [index + 1, program] as const))(
    'statement %i holds, and the machine gives the same answer in the same number of steps',
    ([, program], { skip }) => {
      const fast = fastAnswer(program);
      expect(fast).toMatchObject({ holds: true });
      skip(fast.steps > MOST_MACHINE_STEPS, 'it holds, and the machine is left to a long run');
      expect(machineAnswer(program)).toEqual(fast);
    },
  );
});
