/** Evaluates pure λ-terms by need, as far as a λ or an unknown variable. It is Sestoft's lazy machine, with its stacks on the heap. */
import { BYTES_PER_OBJECT, outOfSteps } from '../../program/budget';
import type { Evaluation } from '../../runtime/evaluation';
import { APPLY, Cell, CONSTANT, Environment, LAMBDA, UNFOLD, VARIABLE } from './lazy-code';

/** Steps between two looks at the budget. */
const OBJECTS_PER_STEP = 4;
const SLICE = 50_000;

/** An argument that waits for a λ, or a cell that waits for its value. */
class Pending {
  constructor(
    readonly cell: Cell,
    readonly isUpdate: boolean,
    readonly rest: Pending | null,
  ) {}
}

export class LazyMachine {
  /** β steps and unfoldings. With sharing there are never more than the normal order takes. */
  steps = 0;
  private nextLook = 0;

  constructor(private readonly evaluation: Evaluation) {}

  force(start: Cell): void {
    let { code, environment } = start;
    let stack: Pending | null = new Pending(start, true, null);
    let { steps, nextLook } = this;
    start.environment = null;
    while (stack !== null) {
      const { kind } = code;
      if (kind === APPLY) {
        const { argument } = code;
        const cell =
          argument.kind === VARIABLE
            ? lookUp(environment, argument.index)
            : argument.kind === CONSTANT
              ? (argument.cell as Cell)
              : new Cell(argument, environment);
        stack = new Pending(cell, false, stack);
        code = code.inner;
      } else if (kind <= CONSTANT) {
        const cell: Cell = kind === VARIABLE ? lookUp(environment, code.index) : (code.cell as Cell);
        ({ code, environment } = cell);
        if (code.kind >= LAMBDA) continue;
        stack = new Pending(cell, true, stack);
        // No cell needs its own value, so what only this one kept may be collected meanwhile.
        cell.environment = null;
      } else if (kind === UNFOLD) {
        if (++steps > nextLook) nextLook = this.look(steps);
        code = code.inner;
        environment = null;
      } else {
        const { cell, isUpdate }: Pending = stack;
        stack = stack.rest;
        if (isUpdate) {
          cell.code = code;
          cell.environment = environment;
          continue;
        }
        environment = new Environment(cell, environment);
        if (kind !== LAMBDA) continue;
        code = code.inner;
        if (++steps > nextLook) nextLook = this.look(steps);
      }
    }
    this.steps = steps;
  }

  private look(steps: number): number {
    const { budget } = this.evaluation;
    budget.allocated?.((steps - this.steps) * OBJECTS_PER_STEP * BYTES_PER_OBJECT);
    this.steps = Math.min(steps, budget.steps);
    if (steps > budget.steps) throw outOfSteps(budget.steps);
    budget.poll();
    return (this.nextLook = Math.min(steps + SLICE, budget.steps));
  }
}

function lookUp(environment: Environment | null, index: number): Cell {
  let link = environment as Environment;
  for (let left = index; left > 0; left--) link = link.rest as Environment;
  return link.cell;
}
