import type { Stuck } from '../../runtime/faults';
import type { Term } from '../../terms/terms';
import type { Code, Known, Operand, Slot, Source } from './code';
import type { Compiler } from './compiler';
import { ownMaker, sharedMaker } from './loading';
import { slotsOf } from './operands';
import { CONS_TAG } from './tags';
import { Binding, Closure, Data, Frame, pack, PromptValue, SmallData } from './values';
import type { Entry, Value } from './values';

const CLASSES = { Data, SmallData, Closure, Frame, Binding, PromptValue };

/** A function can have only so many parameters. */
const NAMED_CONSTANTS = 1000;

interface Exit {
  readonly value: string;
  readonly condition?: string;
}

/**
 * Collects the text of one JavaScript function. Nothing that the user wrote reaches that text except as a safe
 * integer: variables are numbered, and everything else is passed in as a constant.
 */
export class Writer {
  /** Steps taken since `M.fuel` was last brought up to date. */
  steps = 0;
  /** Whether the code so far makes no call, no jump and no use of control. */
  isLeaf = true;
  private buildsCells = false;
  private readonly lines: (string | Exit)[] = [];
  private readonly constants = new Map<unknown, string>();

  constructor(readonly compiler: Compiler) {}

  get length(): number {
    return this.lines.length;
  }

  line(text: string): void {
    this.lines.push(text);
  }

  /** Leaves the function with this value. */
  exit(value: string, condition?: string): void {
    this.lines.push({ value, condition });
  }

  /** The same, before all the lines so far. */
  exitFirst(value: string, condition: string): void {
    this.lines.unshift({ value, condition });
  }

  /** An expression that makes an object, and counts it if the budget wants to know. */
  allocation(constructor: string, ...slots: string[]): string {
    const made = `new ${constructor}(${slots.join(', ')})`;
    return this.compiler.evaluation.budget.allocated ? `(M.made++, ${made})` : made;
  }

  /** Puts `item :: □` around whatever the function will give. See `Cells`. */
  addCell(item: string, at: Term): void {
    this.buildsCells = true;
    const { name } = this.define(this.allocation('SmallData', String(CONS_TAG), item, 'null'));
    this.line(`if (last === null) first = ${name}; else last.b = ${name}; last = ${name}; at = ${this.constant(at)};`);
  }

  constant(value: unknown): string {
    if (typeof value === 'number' || typeof value === 'boolean') return `(${String(value)})`;
    const index = String(this.constants.size);
    const name = this.constants.get(value) ?? (this.constants.size < NAMED_CONSTANTS ? `k${index}` : `K[${index}]`);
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
    const code = this.compiler.closureCodes.for(source, operands);
    const callee = source.kind === 'named' ? code : undefined;
    if (code.slots.length === 0) return { kind: 'known', value: code.bare, callee };
    return this.define(this.allocation('Closure', this.constant(code), packed(slotsOf(operands))), { callee });
  }

  frame(code: Code, next: string): string {
    return this.allocation('Frame', this.constant(code), next, packed(code.slots));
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

  /** `before` runs once, and `opening` starts the block of the lines. */
  finish(parameters: readonly string[], before: string, opening: string): Entry {
    const { compiler, buildsCells } = this;
    const lines = this.lines.map((line) => {
      if (typeof line === 'string') return line;
      const exit = buildsCells ? `{ result = ${line.value}; break turns; }` : `return ${line.value};`;
      return line.condition ? `if (${line.condition}) ${exit}` : exit;
    });
    const block = `${opening}\n${lines.join('\n')}\n}`;
    const body = buildsCells
      ? `let first = null, last = null, at = null, result; turns: { ${block} }
        return last === null ? result : ${this.constant(compiler.cells)}.close(first, last, at, result);`
      : block;
    const values = [...this.constants.keys()];
    const names = [...this.constants.values()].slice(0, NAMED_CONSTANTS);
    const text = `return (function self(depth, ${parameters.join(', ')}) { ${before} ${body} });`;
    const make = (compiler.runtime.hot ? ownMaker : sharedMaker)(
      ['M', 'K', ...Object.keys(CLASSES), ...names].join(),
      text,
    );
    return make(compiler.runtime, values, ...Object.values(CLASSES), ...values.slice(0, NAMED_CONSTANTS));
  }
}

export function packed(items: readonly string[]): string {
  return pack(items, 'null', (rest) => `[${rest.join(', ')}]`).join(', ');
}
