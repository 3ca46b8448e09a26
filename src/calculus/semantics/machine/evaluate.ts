import { outOfSteps } from '../../program/budget';
import type { Effects } from '../../runtime/effects';
import { asFailure } from '../../runtime/ending';
import type { Ending } from '../../runtime/ending';
import type { Evaluation } from '../../runtime/evaluation';
import type { Term } from '../../terms/terms';
import { initialState, transition } from './step';

/** Runs the machine to its end, for call-by-name, which the compiled evaluator does not cover. */
export function evaluateOnMachine(term: Term, effects: Effects, evaluation: Evaluation): Ending {
  let state = { ...initialState(term), effects };
  let steps = 0;
  try {
    while (state.control.phase !== 'done') {
      const next = transition(state, evaluation);
      if (next.rule !== undefined && next.rule !== 'expand' && ++steps > evaluation.budget.steps)
        throw outOfSteps(--steps);
      state = next;
    }
    const { value } = state.control;
    return { result: () => value, effects: state.effects, steps };
  } catch (error) {
    return { result: asFailure(error), effects: state.effects, steps };
  }
}
