/** The bindings of `dlet` at run time. Nothing can capture a stack in this calculus, so no frame here is read back. */
import type { Evaluation } from '../../runtime/evaluation';
import type { DynamicForm } from '../../terms/terms';
import { native } from './forcing';
import type { Runtime } from './runtime';
import { DynamicBinding, Frame } from './values';
import type { Entries, PromptValue, Value } from './values';

/** All but `find` use the stack, so they run only when the whole context is on the heap. */
export class DynamicEnvironment {
  private innermost: DynamicBinding | null = null;
  /** The stack right inside a binding, which ends it: the step `unbind`. */
  private readonly unbinding: Frame;
  /** `let r = □ in …`, which goes back to the stack and the bindings that a look-up left. */
  private readonly resuming: Entries;

  constructor(
    private readonly evaluation: Evaluation,
    private readonly runtime: Runtime,
  ) {
    const unbind = native((_depth, _frame, value) => {
      const { stack, next } = this.innermost as DynamicBinding;
      return this.proceed(stack, next, value);
    });
    this.unbinding = new Frame(unbind, null, null, null, null, null);
    this.resuming = native((_depth, { a, b }, value) => this.proceed(a as Frame, b as DynamicBinding, value));
  }

  bind(dlet: DynamicForm, prompt: PromptValue, value: Value): void {
    const { now } = this.runtime;
    this.innermost = new DynamicBinding(dlet, prompt, value, now.stack, this.innermost);
    now.stack = this.unbinding;
  }

  find(prompt: PromptValue, passesReturnOnly: boolean): DynamicBinding | null {
    let [binding, passed] = [this.innermost, 0];
    for (; binding; binding = binding.next, passed++)
      if (binding.prompt === prompt && !(passesReturnOnly && binding.dlet.form === 'dlet_r')) break;
    if (passed > 16) this.evaluation.work(passed / 16);
    return binding;
  }

  /** Goes back to before a binding was made. Gives Δ, the bindings since, if it is wanted. */
  backtrack(found: DynamicBinding, collects: boolean): DynamicBinding | null {
    const { now } = this.runtime;
    let segment: DynamicBinding | null = null;
    let isTail = now.stack === this.unbinding;
    for (let binding = this.innermost; binding && binding !== found; binding = binding.next) {
      isTail &&= binding.stack === this.unbinding;
      if (collects) segment = new DynamicBinding(binding.dlet, binding.prompt, binding.value, this.unbinding, segment);
    }
    now.stack = isTail ? found.stack : new Frame(this.resuming, found.stack, now.stack, this.innermost, null, null);
    this.innermost = found.next;
    return segment;
  }

  /** `[Δ]` */
  restore(segment: DynamicBinding | null): void {
    let count = 0;
    for (let each = segment; each; each = each.next, count++) this.bind(each.dlet, each.prompt, each.value);
    if (count > 16) this.evaluation.work(count / 16);
  }

  private proceed(stack: Frame, bindings: DynamicBinding | null, value: Value): Value {
    this.runtime.fuel--;
    this.runtime.now.stack = stack;
    this.innermost = bindings;
    return value;
  }
}
