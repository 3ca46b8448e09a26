import type { Effects } from '../../runtime/effects';
import type { Evaluation } from '../../runtime/evaluation';
import type { State } from '../../semantics/machine/state';
import type { Term } from '../../terms/terms';

/** What a point at any level of the machine reads off its state. */
export abstract class MachinePoint {
  protected constructor(
    protected readonly evaluation: Evaluation,
    protected readonly state: State,
  ) {}

  get tick(): number {
    return this.state.tick;
  }

  get effects(): Effects {
    return this.state.effects;
  }

  get value(): Term | undefined {
    const { control } = this.state;
    return control.phase === 'done' ? control.value : undefined;
  }
}
