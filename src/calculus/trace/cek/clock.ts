import type { Evaluation } from '../../runtime/evaluation';
import type { State } from '../../semantics/machine/state';
import { initialState } from '../../semantics/machine/step';
import { contract, settleCore } from '../machine/stepping';
import { unlessStuck } from '../running-ahead';

/** Levels keep a place by the ticks of the λμ̂₀ machine, so that one runs beside the environment machine to tell them. */
export class Clock {
  private constructor(
    private readonly evaluation: Evaluation,
    private readonly state: State,
  ) {}

  static start(evaluation: Evaluation): Clock {
    return new Clock(evaluation, settled(initialState(evaluation.program.term), evaluation));
  }

  /** At the next core step. */
  get tick(): number {
    return this.state.tick;
  }

  after(steps: number): Clock {
    const { evaluation } = this;
    let { state } = this;
    for (let left = steps; left > 0 && state.control.phase !== 'done'; left--) {
      const from = state;
      state = settled(unlessStuck(() => contract(from, evaluation)) ?? from, evaluation);
    }
    return steps === 0 ? this : new Clock(evaluation, state);
  }
}

function settled(state: State, evaluation: Evaluation): State {
  return unlessStuck(() => settleCore(state, evaluation)) ?? state;
}
