/** Checks the steps that a statement's author wrote, each against the term before it. */
import { decideEquation } from '../equations/equation';
import type { Answer, StepVerdict } from '../program/results';
import type { Evaluation } from '../runtime/evaluation';

export function checkDerivation(evaluation: Evaluation): Answer {
  let { term } = evaluation.program;
  const derivation = (evaluation.program.derivation ?? []).map((step): StepVerdict => {
    const [before, after] = [term, (term = step.term ?? term)];
    const found = decideEquation(before, after, evaluation);
    return found.verdict === 'holds' ? found : { ...found, at: step.whole };
  });
  const holds = derivation.every(({ verdict }) => verdict === 'holds');
  const counterexample = derivation.flatMap((each) =>
    'counterexample' in each && each.counterexample ? [each.counterexample] : [],
  )[0];
  return {
    status: 'value',
    value: evaluation.printer.value(term).text,
    output: [],
    steps: 0,
    holds,
    derivation,
    counterexample,
  };
}
