/** The answer of a `reduce`, by the fastest means that gives what the standard order would. */
import { recurse } from '../../algorithms/recursion';
import type { Recursion } from '../../algorithms/recursion';
import { outOfSteps, STEPS_BY_RULES } from '../../program/budget';
import { goesByName } from '../../program/program';
import type { Effects } from '../../runtime/effects';
import { asFailure } from '../../runtime/ending';
import type { Ending } from '../../runtime/ending';
import type { Evaluation } from '../../runtime/evaluation';
import type { Node, Term } from '../../terms/terms';
import { descendants, mapChildren } from '../../terms/tree';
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
  const { program } = evaluation;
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
      const whole =
        reducer.steps === byRules && goesByName(program) ? byEvaluation(start, machine, evaluation) : undefined;
      if (whole)
        return { result: () => whole.data, effects, steps: Math.max(reducer.steps, whole.steps), shared: true };
      if (reducer.steps >= most) throw outOfSteps(most);
      if (reducer.steps < tryAt || program.by !== 'value') continue;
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

/** By name the rules copy terms, so this starts again from the term as it was written. It has no effects to repeat. */
function byEvaluation(term: Term, machine: LazyMachine, evaluation: Evaluation): ReturnType<typeof dataOf> {
  const fields = [...descendants(term, ({ kind }) => kind === 'construct')] as Term[];
  const isPure = (field: Term): boolean =>
    field.kind === 'construct' || field.kind === 'literal' || suitsEvaluation(field, evaluation);
  if (!fields.every(isPure)) return dataOf(term, evaluation.budget.steps, evaluation);
  function* visit(node: Node): Recursion<Node> {
    if (node.kind === 'construct' || node.kind === 'literal') return yield* mapChildren(node, visit);
    return pureNormalForm(node as Term, machine, evaluation);
  }
  return { data: recurse(visit(term)) as Term, steps: machine.steps };
}
