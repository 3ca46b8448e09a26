/** Picks the transition of the environment machine that applies to a state. */
import { NO_EFFECTS } from '../../runtime/effects';
import type { Effects } from '../../runtime/effects';
import type { Evaluation } from '../../runtime/evaluation';
import { HOLE } from '../../terms/build';
import { isClosed, isValue } from '../../terms/term-properties';
import type { Term } from '../../terms/terms';
import { isEvaluated } from '../machine/step';
import { close, EMPTY } from './closures';
import type { Closure } from './closures';
import { bindCoVariable, leaveStack, pushMark } from './control';
import { evaluating } from './state';
import type { Continuation, State, Transition } from './state';
import { advance, fillFrame, lookUp, returnValue } from './transitions';

/** ⟨t, ∅, stop⟩ */
export function initialState(code: Term): State {
  const stack = { frames: undefined, end: { kind: 'send', target: { kind: 'top' }, term: HOLE } } as const;
  const control = evaluating({ code, environment: EMPTY }, { stack, meta: undefined });
  return { control, effects: NO_EFFECTS, steps: 0 };
}

/** The next state. It throws `Stuck` where there is none, and must not be asked for one after `done`. */
export function transition(state: State, evaluation: Evaluation): State {
  evaluation.work();
  const { control, move, called, steps = 0, effects = state.effects } = next(state, evaluation);
  return { control, move, called, effects, steps: state.steps + steps };
}

function next({ control, effects, steps }: State, evaluation: Evaluation): Transition {
  switch (control.phase) {
    case 'eval':
      return evaluate(control, control, effects, evaluation);
    case 'ret': {
      const { value, stack, meta } = control;
      if (value.kind === 'variable') throw evaluation.faults.freeName(value, value.name);
      if (!stack.frames) return leaveStack(value, control, steps, evaluation);
      const rest = { stack: { frames: stack.frames.tail, end: stack.end }, meta };
      return fillFrame(stack.frames.head, value, rest, effects, evaluation);
    }
    case 'done':
      return { move: 'unload', control };
  }
}

function evaluate(closure: Closure, rest: Continuation, effects: Effects, evaluation: Evaluation): Transition {
  const { code, environment } = closure;
  if (code.kind === 'mu') return bindCoVariable(code, environment, rest, evaluation);
  if (code.kind === 'binder') return pushMark(code, environment, rest, evaluation);
  if (code.kind === 'variable' && environment.has(code.name)) return lookUp(code, environment, rest, evaluation);
  if (isEvaluated(code, evaluation)) {
    const value = close(code, environment);
    // `x :: y` is a value only if y turns out to be a list.
    if (isClosed(code) || evaluation.laziness || isValue(value)) return returnValue(code, value, rest);
  }
  return advance(closure, -1, rest, effects, evaluation);
}
