import type { Budget } from './budget';
import { SIZE_LIMITS } from './budget';
import { NO_EFFECTS } from './computation';
import { Evaluation } from './evaluation';
import { evaluate } from './fast/evaluate';
import { checkExpansionSize } from './macros/size';
import { asFailure, conclude } from './outcome';
import type { Ending } from './outcome';
import type { Program } from './program';
import type { Answer, Notation } from './results';
import { Stuck } from './stuck';

/** Runs a statement, and compares the result with what it expects. */
export function answer(program: Program, budget: Budget, notation: Notation): Answer {
  const evaluation = new Evaluation(program, budget, notation);
  return answerFrom(refusal(evaluation) ?? evaluate(program.term, NO_EFFECTS, evaluation), evaluation);
}

export function answerFrom(ending: Ending, evaluation: Evaluation): Answer {
  return conclude(
    ending,
    evaluation,
    (term, effects) => evaluate(term, effects, evaluation),
    SIZE_LIMITS.valueCharacters,
  );
}

/** The ending of a statement that cannot start. */
export function refusal({ program, declarations }: Evaluation): Ending | undefined {
  try {
    checkExpansionSize(declarations);
    if (program.verb !== 'eval' || program.by !== 'value') throw new Stuck('not supported yet', undefined);
    return undefined;
  } catch (error) {
    return { result: asFailure(error), effects: NO_EFFECTS, steps: 0 };
  }
}
