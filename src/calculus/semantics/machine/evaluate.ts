import { outOfSteps } from '../../program/budget';
import type { Effects } from '../../runtime/effects';
import { asFailure } from '../../runtime/ending';
import type { Ending } from '../../runtime/ending';
import type { Evaluation } from '../../runtime/evaluation';
import type { Term } from '../../terms/terms';
import { EXPAND, initialState, transition } from './transitions';

/** Runs the machine to its end, for the strategy that has no faster evaluator. */
export function evaluateOnMachine(term: Term, effects: Effects, evaluation: Evaluation): Ending {
  let state = { ...initialState(term), effects };
  let steps = 0;
  try {
    while (state.control.phase !== 'done') {
      const next = transition(state, evaluation);
      if (next.rule !== undefined && next.rule !== EXPAND && ++steps > evaluation.budget.steps)
        throw outOfSteps(--steps);
      state = next;
    }
    const { value } = state.control;
    return { result: () => value, effects: state.effects, steps };
  } catch (error) {
    return { result: asFailure(error), effects: state.effects, steps };
  }
}
