import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CALCULI } from '../../src/calculus/program/program';
import { programOf } from '../support/programs';
import { fastAnswer, machineAnswer } from '../support/running';
import { runs } from '../support/runs';
import { programsIn } from './programs';

const ending = ({ status, value, message, output, steps }) => ({ status, value, message, output, steps });

test.each(CALCULI.slice(1))('in %s, control in the fields of an answer by name is as on the machine', (calculus) => {
  const terms = programsIn(calculus).map((text) => text.replace(/.*\neval /, ''));
  const binder = calculus.includes('hat') ? 'mu ^a. [top]' : calculus.includes('tp') ? 'mu ^tp. [top]' : '';
  const property = fc.property(terms, terms, (first, second) => {
    const program = programOf(
      `calculus ${calculus}\neval by name: (${first}, [1 + mu top. [top] ${binder} ${second}])`,
    );
    const expected = machineAnswer(program, 3000);
    fc.pre(expected.status !== 'limit');
    expect(ending(fastAnswer(program))).toEqual(ending(expected));
  });
  fc.assert(property, { seed: calculus.length, numRuns: runs(8, 40) });
});
