/** Dynamic binding (Downen and Ariola, Figs. 29 and 31). A `dlet` is a frame, so the machine's own transitions find it. */
import { present } from '../../algorithms/recursion';
import type { DynamicRule } from '../../runtime/dynamic-binding';
import type { Evaluation } from '../../runtime/evaluation';
import { substitute } from '../../terms/substitution';
import type { DynamicForm } from '../../terms/terms';
import { reduceDynamic } from '../machine/dynamic';
import { opened } from './closures';
import type { Environment } from './closures';
import { evaluating, returning } from './state';
import type { Continuation, Transition } from './state';

/** `backtrack` makes a term of the frames that it moves, so those go on unloaded. */
export function dynamicRule(
  code: DynamicForm,
  environment: Environment,
  rest: Continuation,
  run: Evaluation,
): Transition {
  const { rule, control } = reduceDynamic(substitute(code, environment) as DynamicForm, rest.stack, rest.meta, run);
  const after = present('stack' in control ? control : undefined);
  return {
    move: rule as DynamicRule,
    steps: 1,
    control: after.phase === 'apply' ? returning(after.term, after) : evaluating(opened(after.term), after),
  };
}
