import { present } from '../../algorithms/recursion';
import type { Effects } from '../../runtime/effects';
import { asFailure } from '../../runtime/ending';
import type { Ending } from '../../runtime/ending';
import type { Evaluation } from '../../runtime/evaluation';
import { NO_OUTPUT } from '../../runtime/output';
import type { Term } from '../../terms/terms';
import { Compiler } from './compiler';
import { compileEntry } from './entries';

/** Evaluates a closed term by value, name or need. Except by need, it counts the same steps as the machine, and ends in the same term. */
export function evaluate(term: Term, { lastPrompt }: Effects, evaluation: Evaluation): Ending {
  const compiler = new Compiler(evaluation, { output: NO_OUTPUT, lastPrompt }, compileEntry);
  const { runtime, services } = compiler;
  const attempt = (run: () => Ending['result']): Ending['result'] => {
    try {
      return run();
    } catch (error) {
      return asFailure(error);
    }
  };
  const ended = attempt(() => {
    const value = compiler.run(term);
    if (compiler.by === 'value') return (room): Term => services.termOf(value, room);
    if (compiler.by === 'name') return (): Term => present(evaluation.laziness).forPrinting(services.termOf(value));
    const forced = compiler.forced(value, evaluation.program.expected?.kind !== 'term');
    return (): Term => forced;
  });
  const result = attempt(() => {
    runtime.checkSteps();
    return ended;
  });
  return { result, effects: services.effects, steps: Math.min(runtime.steps, evaluation.budget.steps) };
}
