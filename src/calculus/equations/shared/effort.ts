/** Shares a statement's budget among the ways to decide an equation. No clock is read, so their order never varies. */
import { outOfSteps } from '../../program/budget';
import type { Program } from '../../program/program';
import { Evaluation } from '../../runtime/evaluation';

/** Work that can be put aside at each `yield`. It returns what it has shown, if anything. */
export type Attempt<Result> = Generator<undefined, Result | undefined, undefined>;

/** What one attempt has used. The steps of all the attempts at an equation count against one budget. */
export class Effort {
  work = 0;

  constructor(
    private readonly host: Evaluation,
    private readonly all: { steps: number } = { steps: 0 },
  ) {}

  spend(units: number): void {
    this.work += units;
    this.host.work(units);
  }

  step(): void {
    const { steps } = this.host.budget;
    if (++this.all.steps > steps) throw outOfSteps(steps);
  }

  /** One whose work is counted here. */
  evaluation(program: Program): Evaluation {
    const evaluation = new Evaluation(program, this.host.budget, this.host.printer.notation);
    evaluation.work = (units = 1): void => this.spend(units);
    return evaluation;
  }
}
