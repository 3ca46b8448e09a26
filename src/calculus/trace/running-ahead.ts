/** Runs the machine past the point of a trace, to learn how that point is best shown. */
import { LimitReached } from '../program/budget';
import type { Evaluation } from '../runtime/evaluation';
import { Stuck } from '../runtime/faults';
import type { State } from '../semantics/machine/state';
import { transition } from '../semantics/machine/step';

/** This state and those after it, until the run ends, is stuck, or has made `most` transitions. */
export function* statesFrom(from: State, most: number, evaluation: Evaluation): Generator<State> {
  for (let state: State | undefined = from; state && state.tick <= from.tick + most;) {
    yield state;
    const last: State = state;
    state = last.control.phase === 'done' ? undefined : unlessStuck(() => transition(last, evaluation));
  }
}

export function unlessStuck<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch (error) {
    // The trace itself reports these, if it gets so far.
    if (error instanceof Stuck || (error instanceof LimitReached && error.limit === 'size')) return undefined;
    throw error;
  }
}

/** Whether a core step starts from this state. */
export function startsStep({ control }: State): boolean {
  return control.phase === 'lookup' ? !control.passed : control.phase === 'reduce' && control.term.kind !== 'macro';
}
