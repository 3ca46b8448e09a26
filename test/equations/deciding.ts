/** Decides an equation that is given as text, and runs a counterexample as a user would. */
import { decideEquation } from '../../src/calculus/equations/equation';
import type { Budget } from '../../src/calculus/program/budget';
import { writtenTerms } from '../../src/calculus/program/program';
import type { Program } from '../../src/calculus/program/program';
import type { Counterexample, Notation } from '../../src/calculus/program/results';
import { Evaluation } from '../../src/calculus/runtime/evaluation';
import type { Term } from '../../src/calculus/terms/terms';
import { programOf, programsOf } from '../support/programs';
import { budget, fastAnswer } from '../support/running';

export const sidesOf = (program: Program) => writtenTerms(program) as [Term, Term];

export function decided(source: string, limits: Budget = budget(), notation: Notation = 'ascii') {
  const program = programOf(source);
  return decideEquation(...sidesOf(program), new Evaluation(program, limits, notation));
}

/** Why the programs are no counterexample when pasted into the file, if they are none. It throws if one has an error. */
export function flawOf(counterexample: Counterexample, preamble: string, by = ''): string | undefined {
  const source = counterexample.map((term) => `eval ${by && 'by name:'} ${term}`).join('\n');
  const answers = programsOf(`${preamble}\n${source}`).map((program) => fastAnswer(program, 1_000_000));
  const seen = answers.map((each) => JSON.stringify([each.status === 'value' ? each.value : null, each.output]));
  if (answers.some(({ status }) => status === 'limit')) return `a limit: ${source}`;
  if (answers.some((each) => each.status === 'value' && each.normalForm && each.value.includes('\\')))
    return `a function: ${source}`;
  return seen[0] === seen[1] ? `no difference: ${source}` : undefined;
}
