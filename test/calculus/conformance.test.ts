import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { programsOf } from '../support/programs';
import { conformance, fastAnswer, machineAnswer } from '../support/running';

const sources = [
  ...['basics', 'calculus', 'operators', 'effects', 'need-by-control'].map(
    (name) => [name, conformance(name)] as const,
  ),
  ['the benchmark', readFileSync(new URL('../../bench/programs.lmu', import.meta.url), 'utf8')] as const,
];

describe.each(sources)('%s', (_, source) => {
  test.each(programsOf(source).map((program, index) => [index + 1, program] as const))(
    'statement %i holds, and the machine gives the same answer in the same number of steps',
    (_number, program) => {
      const fast = fastAnswer(program);
      expect(fast).toMatchObject({ holds: true });
      expect(machineAnswer(program)).toEqual(fast);
    },
  );
});
