/** The answer of a `reduce`, by the fastest means that gives what the standard order would. */
import { outOfSteps, STEPS_BY_RULES } from '../../program/budget';
import type { Effects } from '../../runtime/effects';
import { asFailure } from '../../runtime/ending';
import type { Ending } from '../../runtime/ending';
import type { Evaluation } from '../../runtime/evaluation';
import type { Term } from '../../terms/terms';
import { Reducer } from '../reduction/reducer';
import type { Rules } from '../reduction/site';
import { dataOf } from './closed-data';
import { LazyMachine } from './lazy-machine';
import { pureNormalForm, suitsEvaluation } from './pure-normal-form';

/** After `byRules` steps a faster way is tried, and less and less often while it fails. */
export function normalForm(
  rules: Rules,
  start: Term,
  effects: Effects,
  evaluation: Evaluation,
  byRules = STEPS_BY_RULES,
): Ending {
  const reducer = new Reducer(rules, evaluation.macros.expandAll(start), effects, evaluation);
  const machine = new LazyMachine(evaluation);
  const most = evaluation.budget.steps;
  let shared: true | undefined;
  const ending = (result: Ending['result']): Ending => ({
    result,
    effects: reducer.effects,
    steps: Math.max(reducer.steps, machine.steps),
    shared,
  });
  try {
    let [tryAt, failed] = [byRules, 0];
    for (; !reducer.finished; reducer.step()) {
      if (reducer.steps === byRules && suitsEvaluation(start, evaluation)) {
        shared = true;
        const normal = pureNormalForm(start, machine, evaluation);
        return ending(() => normal);
      }
      if (reducer.steps >= most) throw outOfSteps(most);
      if (reducer.steps < tryAt || evaluation.program.by === 'cps') continue;
      const evaluated = reducer.evaluateClosed((term) => dataOf(term, most - reducer.steps, evaluation));
      if (evaluated) shared = true;
      failed = evaluated ? 0 : failed + 1;
      tryAt = reducer.steps + Math.max(1, byRules) * 4 ** failed;
      if (reducer.finished as boolean) break;
      if (reducer.steps >= most) throw outOfSteps(most);
    }
    const { term } = reducer;
    return ending(() => term);
  } catch (error) {
    return ending(asFailure(error));
  }
}
