import { outOfSteps } from '../../program/budget';
import type { Effects } from '../../runtime/effects';
import { asFailure } from '../../runtime/ending';
import type { Ending } from '../../runtime/ending';
import type { Evaluation } from '../../runtime/evaluation';
import type { Term } from '../../terms/terms';
import { Redexes, replug } from './redexes';
import type { Rules } from './site';

/** Reduces in the standard order until no rule applies. */
export function normalise(rules: Rules, start: Term, initial: Effects, evaluation: Evaluation): Ending {
  const redexes = new Redexes(rules, evaluation);
  let [term, effects, steps] = [evaluation.macros.expandAll(start), initial, 0];
  try {
    for (let redex = redexes.first(term, effects); redex; redex = redexes.first(term, effects), steps++) {
      if (steps >= evaluation.budget.steps) throw outOfSteps(steps);
      term = replug(redex.path, redex.term) as Term;
      effects = redex.effects ?? effects;
    }
    return { result: () => term, effects, steps };
  } catch (error) {
    return { result: asFailure(error), effects, steps };
  }
}
