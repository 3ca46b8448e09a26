import { outOfSteps } from '../budget';
import type { Evaluation } from '../evaluation';
import type { Binder } from '../terms';
import type { Entry, Unwinding } from './code';
import { Binding } from './values';
import type { Closure, Frame, PromptValue, Value } from './values';

/** Steps between two looks at the budget. */
const SLICE = 100_000;

/** How deep compiled code may go on the host's stack before it moves its frames to the heap. */
export const DEPTH_LIMIT = 1000;

/**
 * The registers of the fast evaluator. Compiled code calls functions directly, on the host's stack. When it needs its
 * context as data, or gets too deep, the callers unwind and leave frames in `stack`, where they stay and are shared.
 */
export class Runtime {
  /** Steps left in this slice. Compiled code subtracts, and calls `refuel` when it is negative. */
  fuel = 0;
  stack: Frame;
  meta: Binding | null = null;
  private granted = 0;
  private innermost: Frame | null = null;
  private outermost: Frame | null = null;
  private task: Closure | null = null;
  private paused: (() => Value | Unwinding) | null = null;
  private answer: Value = 0;

  constructor(
    private readonly evaluation: Evaluation,
    top: Frame,
  ) {
    this.stack = top;
  }

  get steps(): number {
    return this.granted - this.fuel;
  }

  /** Runs a block to the program's answer. */
  drive(start: Closure): Value {
    let result = start.code.run(0, start);
    for (;;) {
      while (result !== undefined) {
        const frame = this.stack;
        this.stack = frame.next ?? frame;
        result = frame.code.run(0, frame, result);
      }
      const { innermost, outermost, task, paused } = this;
      if (innermost && outermost) {
        outermost.next = this.stack;
        this.stack = innermost;
        this.innermost = this.outermost = null;
      }
      if (task) {
        this.task = null;
        result = task.code.run(0, task);
      } else if (paused) {
        this.paused = null;
        result = paused();
      } else return this.answer;
    }
  }

  refuel(): void {
    this.checkSteps();
    this.evaluation.budget.poll();
    const slice = Math.min(SLICE, this.evaluation.budget.steps - this.granted);
    this.granted += slice;
    this.fuel += slice;
  }

  /** The budget holds exactly, because it is checked before any effect or answer is let out. */
  checkSteps(): void {
    const { steps } = this.evaluation.budget;
    if (this.steps > steps) throw outOfSteps(steps);
  }

  /** Starts unwinding, and runs the block once all frames are on the heap. */
  onHeap(block: Closure): Unwinding {
    this.task = block;
  }

  pause(entry: Entry, self: Closure, ...operands: Value[]): Unwinding {
    this.paused = (): Value | Unwinding => entry(0, self, ...operands);
  }

  /** Adds a caller's frame while unwinding. */
  leave(frame: Frame): Unwinding {
    if (this.outermost) this.outermost.next = frame;
    else this.innermost = frame;
    this.outermost = frame;
  }

  /** `[*] V` */
  finish(value: Value): Unwinding {
    if (this.meta) this.fuel--;
    this.answer = value;
  }

  /** `[â] V`. Says whether â has a binder. */
  returnTo(prompt: PromptValue): boolean {
    let binding = this.meta;
    while (binding && binding.prompt !== prompt) binding = binding.next;
    if (!binding) return false;
    this.fuel--;
    this.stack = binding.stack;
    this.meta = binding.next;
    return true;
  }

  /** `μᵣâ`, which is dropped right under `[â]`. */
  enterReturnOnly(prompt: PromptValue, binder: Binder): void {
    const { stack } = this;
    if (stack.next === null && stack.a === prompt) this.fuel--;
    else this.meta = new Binding(prompt, true, binder, stack, this.meta);
  }

  /** `[â]₀ Δ`. Gives Δ, or `undefined` if â has no binder. */
  capture(prompt: PromptValue): Binding | null | undefined {
    let segment: Binding | null = null;
    for (let binding = this.meta; binding; binding = binding.next) {
      if (binding.prompt === prompt && !binding.returnOnly) {
        this.stack = binding.stack;
        this.meta = binding.next;
        return segment;
      }
      segment = new Binding(binding.prompt, binding.returnOnly, binding.binder, binding.stack, segment);
    }
    return undefined;
  }

  /** `[Δ]` */
  reinstate(segment: Binding): void {
    let { meta } = this;
    let count = 0;
    for (let binding: Binding | null = segment; binding; binding = binding.next, count++) {
      meta = new Binding(binding.prompt, binding.returnOnly, binding.binder, binding.stack, meta);
    }
    this.meta = meta;
    if (count > 16) this.evaluation.work(count / 16);
  }
}
