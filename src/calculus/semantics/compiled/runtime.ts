import { BYTES_PER_OBJECT, outOfSteps } from '../../program/budget';
import type { Evaluation } from '../../runtime/evaluation';
import type { Binder } from '../../terms/terms';
import { Binding } from './values';
import type { Closure, Entry, Frame, PromptValue, Unwinding, Value } from './values';

/** Steps between two looks at the budget. */
const SLICE = 100_000;

/**
 * What changes at every control step. Storing a new object in an old one costs the garbage collector a record each
 * time, so these live apart from the `Runtime`, in an object that is replaced before it grows old.
 */
class Registers {
  /** The ends of the frames left so far while unwinding. */
  innermost: Frame | null = null;
  outermost: Frame | null = null;
  /** What to run once that is over. */
  task: Closure | null = null;

  constructor(
    public stack: Frame,
    public meta: Binding | null,
  ) {}
}

const TURNS_PER_REGISTERS = 256;

/**
 * Runs compiled code, which calls functions directly, on the host's stack. When it needs its context as data, or gets
 * too deep, the callers unwind and leave frames in `now.stack`, where they stay and are shared.
 */
export class Runtime {
  /** Steps left in this slice. Compiled code subtracts, and calls `refuel` when it is negative. */
  fuel = 0;
  /** Objects made in this slice, if the budget wants to know. */
  made = 0;
  /** While unwinding for a `mu` that drops its context, no frames need be made. */
  discarding = false;
  /** Once a run has outlasted its first slice, it is worth code of its own. */
  hot = false;
  now: Registers;
  private granted = 0;
  private paused: (() => Value | Unwinding) | null = null;
  private answer: Value = 0;

  constructor(
    private readonly evaluation: Evaluation,
    top: Frame,
    private readonly onHot: () => void,
  ) {
    this.now = new Registers(top, null);
  }

  get steps(): number {
    return this.granted - this.fuel;
  }

  /** Runs a block to the program's answer. */
  drive(start: Closure): Value {
    let result = start.code.run(0, start);
    for (let turn = 1; ; turn = (turn + 1) % TURNS_PER_REGISTERS) {
      const { now } = this;
      if (result !== undefined) {
        const frame = now.stack;
        now.stack = frame.next ?? frame;
        if (turn === 0) this.now = new Registers(now.stack, now.meta);
        result = frame.code.run(0, frame, result);
        continue;
      }
      const { innermost, outermost, task } = now;
      if (innermost !== null && outermost !== null) {
        outermost.next = now.stack;
        now.stack = innermost;
        now.innermost = now.outermost = null;
      }
      const { paused } = this;
      if (task !== null) {
        now.task = null;
        this.discarding = false;
        result = task.code.run(0, task);
      } else if (paused !== null) {
        this.paused = null;
        result = paused();
      } else return this.answer;
    }
  }

  refuel(): void {
    this.checkSteps();
    this.evaluation.budget.allocated?.(this.made * BYTES_PER_OBJECT);
    this.made = 0;
    this.evaluation.budget.poll();
    if (this.granted > 0 && !this.hot) {
      this.hot = true;
      this.onHot();
    }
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
  onHeap(block: Closure, discarding: boolean): Unwinding {
    this.discarding = discarding;
    this.now.task = block;
  }

  pause(entry: Entry, self: Closure, ...operands: Value[]): Unwinding {
    this.paused = (): Value | Unwinding => entry(0, self, ...operands);
  }

  /** Adds a caller's frame while unwinding. */
  leave(frame: Frame): Unwinding {
    if (this.now.outermost) this.now.outermost.next = frame;
    else this.now.innermost = frame;
    this.now.outermost = frame;
  }

  /** `[*] V` */
  finish(value: Value): Unwinding {
    this.leaveBinders();
    this.answer = value;
  }

  /** The step that drops the binders around `[*] V`. */
  leaveBinders(): void {
    if (this.now.meta) this.fuel--;
    this.now.meta = null;
  }

  /** `[â] V`. Says whether â has a binder. */
  returnTo(prompt: PromptValue): boolean {
    let binding = this.now.meta;
    while (binding && binding.prompt !== prompt) binding = binding.next;
    if (!binding) return false;
    this.fuel--;
    this.now.stack = binding.stack;
    this.now.meta = binding.next;
    return true;
  }

  /** `μᵣâ`, which is dropped right under `[â]`. */
  enterReturnOnly(prompt: PromptValue, binder: Binder): void {
    const { stack } = this.now;
    if (stack.next === null && stack.a === prompt) this.fuel--;
    else this.now.meta = new Binding(prompt, true, binder, stack, this.now.meta);
  }

  /** `[â]₀ Δ`. Gives Δ, or `undefined` if â has no binder. */
  capture(prompt: PromptValue): Binding | null | undefined {
    let segment: Binding | null = null;
    for (let binding = this.now.meta; binding; binding = binding.next) {
      if (binding.prompt === prompt && !binding.returnOnly) {
        this.now.stack = binding.stack;
        this.now.meta = binding.next;
        return segment;
      }
      this.made++;
      segment = new Binding(binding.prompt, binding.returnOnly, binding.binder, binding.stack, segment);
    }
    return undefined;
  }

  /** `[Δ]` */
  reinstate(segment: Binding): void {
    let { meta } = this.now;
    let count = 0;
    for (let binding: Binding | null = segment; binding; binding = binding.next, count++) {
      meta = new Binding(binding.prompt, binding.returnOnly, binding.binder, binding.stack, meta);
    }
    this.now.meta = meta;
    this.made += count;
    if (count > 16) this.evaluation.work(count / 16);
  }
}
