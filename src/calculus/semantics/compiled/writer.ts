import type { Stuck } from '../../runtime/faults';
import type { Term } from '../../terms/terms';
import type { Code, Known, Operand, Slot, Source } from './code';
import type { Compiler } from './compiler';
import { slotsOf } from './operands';
import { Binding, Closure, Data, Frame, pack, PromptValue } from './values';
import type { Entry, Value } from './values';

/**
 * Collects the text of one JavaScript function. Nothing that the user wrote reaches that text except as a safe
 * integer: variables are numbered, and everything else is passed in as a constant.
 */
export class Writer {
  /** Steps taken since `M.fuel` was last brought up to date. */
  steps = 0;
  private readonly lines: string[] = [];
  private readonly constants = new Map<unknown, string>();

  constructor(readonly compiler: Compiler) {}

  get length(): number {
    return this.lines.length;
  }

  line(text: string): void {
    this.lines.push(text);
  }

  constant(value: unknown): string {
    if (typeof value === 'number' || typeof value === 'boolean') return `(${String(value)})`;
    const name = this.constants.get(value) ?? `k${String(this.constants.size)}`;
    this.constants.set(value, name);
    return name;
  }

  define(expression: string, known: Pick<Slot, 'type' | 'callee'> = {}): Slot {
    const name = this.compiler.freshName();
    this.line(`const ${name} = ${expression};`);
    return { kind: 'slot', name, ...known };
  }

  /** An expression for an operand. It is a plain name unless the operand is `waiting`. */
  text(operand: Operand): string {
    if (operand.kind === 'slot') return operand.name;
    if (operand.kind === 'known') return this.constant(operand.value);
    return this.text(this.closure({ kind: 'waiting', operand }, [operand]));
  }

  /** A closure that holds what `operands` need. One that needs nothing is made only once. */
  closure(source: Source, operands: readonly Operand[]): Slot | Known {
    const code = this.compiler.code(source, slotsOf(operands));
    const callee = source.kind === 'named' ? code : undefined;
    if (code.slots.length === 0) return { kind: 'known', value: new Closure(code, null, null, null, null), callee };
    return this.define(`new Closure(${this.constant(code)}, ${packed(code.slots)})`, { callee });
  }

  frame(code: Code, next: string): string {
    return `new Frame(${this.constant(code)}, ${next}, ${packed(code.slots)})`;
  }

  countSteps(): void {
    if (this.steps > 0) this.line(`M.fuel -= ${String(this.steps)};`);
    this.steps = 0;
  }

  /** An expression that throws the fault. */
  failure(operands: readonly Operand[], fault: (...values: Term[]) => Stuck, steps = this.steps): string {
    const { compiler } = this;
    const fail = (...values: Value[]): never => {
      compiler.runtime.fuel -= steps;
      throw fault(...values.map((value) => compiler.services.brief(value)));
    };
    return `${this.constant(fail)}(${operands.map((operand) => this.text(operand)).join(', ')})`;
  }

  finish(parameters: readonly string[], before: string, after: string): Entry {
    const constants = [...this.constants.values()].map((name, index) => `const ${name} = K[${String(index)}];`);
    // The number keeps the engine from sharing what it learns between functions that happen to read alike.
    const text = `"use strict"; // ${this.compiler.freshName()}
      const { M, Data, Closure, Frame, Binding, PromptValue } = R; ${constants.join(' ')}
      return (function self(depth, ${parameters.join(', ')}) { ${before}\n${this.lines.join('\n')}\n${after} });`;
    const make = new Function('R', 'K', text) as (shared: object, constants: unknown[]) => Entry;
    return make({ M: this.compiler.runtime, Data, Closure, Frame, Binding, PromptValue }, [...this.constants.keys()]);
  }
}

export function packed(items: readonly string[]): string {
  return pack(items, 'null', (rest) => `[${rest.join(', ')}]`).join(', ');
}
