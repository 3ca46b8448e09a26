import type { Level } from '../server/protocol';
import type { Choice, Intent, Move, StepView } from '../server/protocol/stepper';

/** Where the user is in a run. */
export class Position {
  /** The step that each level was left at since the last move, so that a round trip ends where it began. */
  private readonly left = new Map<Level, number>();
  shown: number;
  /** In the order of their steps. */
  choices: readonly Choice[] = [];

  /** `chosen` outlasts an edit that makes the run shorter for a while. */
  constructor(
    public level: Level,
    private chosen: number,
  ) {
    this.shown = chosen;
  }

  requestFor(intent: Intent): { level: Level; move: Move; choices: readonly Choice[] } {
    return { ...this.moveFor(intent), choices: this.choicesAfter(intent) };
  }

  private choicesAfter(intent: Intent): readonly Choice[] {
    if (intent.to === 'choose') return [...this.choices.filter(({ step }) => step < intent.choice.step), intent.choice];
    return intent.to === 'standard' ? [] : this.choices;
  }

  private moveFor(intent: Intent): { level: Level; move: Move } {
    const { level, shown } = this;
    switch (intent.to) {
      case 'stay':
        return { level, move: { to: 'step', step: this.chosen } };
      case 'choose':
        return { level, move: { to: 'step', step: intent.choice.step + 1 } };
      case 'standard':
        // The two runs are the same up to the first choice.
        return { level, move: { to: 'step', step: Math.min(shown, this.choices[0]?.step ?? shown) } };
      case 'neighbour':
      case 'control':
        return { level, move: { to: intent.to, from: shown, direction: intent.direction } };
      case 'redex':
        return { level, move: { to: 'redex', from: intent.first ? -1 : shown, direction: intent.direction } };
      case 'over':
      case 'out':
      case 'match':
        return { level, move: { ...intent, from: shown } };
      case 'level': {
        const step = intent.step ?? (intent.level === level ? shown : this.left.get(intent.level));
        const move: Move = step === undefined ? { to: 'samePlace', level, step: shown } : { to: 'step', step };
        return { level: intent.level, move };
      }
      case 'step':
      case 'end':
      case 'samePlace':
        return { level, move: intent };
    }
  }

  arrive(intent: Intent, { level, step }: StepView): void {
    if (intent.to === 'level') this.left.set(this.level, this.shown);
    else if (step !== this.shown || level !== this.level) this.left.clear();
    if (intent.to !== 'stay') this.chosen = step;
    this.choices = this.choicesAfter(intent);
    this.level = level;
    this.shown = step;
  }

  /** After an edit, the other levels' steps and the chosen redexes may be gone. */
  forgetRun(): void {
    this.choices = [];
    this.left.clear();
  }
}
