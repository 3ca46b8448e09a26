/** What compiled code computes with. Each class has one shape, so that JavaScript engines keep its uses monomorphic. */
import type { Binary, Binder, DynamicForm, Prompt } from '../../terms/terms';

/** An integer is a `number` exactly when it is a safe one. */
export type Value = number | bigint | string | boolean | Data | Closure | PromptValue;

/** A slot holds a value, the stack of a co-variable, or the segment of a segment variable. */
export type Stored = Value | Frame | Binding | DynamicBinding | null;

/** The host's stack is being moved to the heap: each caller adds its frame and returns this in turn. */
export type Unwinding = undefined;

/** `depth` counts the host's stack, and `self` holds the slots. */
export type Entry = (depth: number, self: Closure | Frame, ...operands: Value[]) => Value | Unwinding;

/**
 * `run` applies a closure to one argument, or returns one value to a frame. `call` gives a named function all its
 * arguments, or `\x y. t` both. The `OnHeap` entries are for a caller that has no frames on the host's stack, so that control forms in
 * them need not unwind it.
 */
export type EntryName = 'run' | 'call' | 'runOnHeap' | 'callOnHeap';

/** All that running needs of a piece of `Code`. */
export type Entries = Record<EntryName, Entry>;

/** Four slots. When there is more to hold, the last is an array of the rest. */
export interface Slots {
  readonly a: unknown;
  readonly b: unknown;
  readonly c: unknown;
  readonly d: unknown;
}

export class Data implements Slots {
  /** `tag` is a number from `Tags`. By name, the `c` of a `::` is the term that built it, or null, for faults and printing. */
  constructor(
    readonly tag: number,
    readonly a: unknown,
    readonly b: unknown,
    readonly c: unknown,
    readonly d: unknown,
  ) {}
}

/** `Data` of at most two fields, in three quarters of the room. Most of what programs allocate is such. */
export class SmallData implements Data {
  declare readonly c: undefined;
  declare readonly d: undefined;

  constructor(
    readonly tag: number,
    readonly a: unknown,
    public b: unknown,
  ) {}
}
// With `extends`, it would have to set all four slots.
Object.setPrototypeOf(SmallData.prototype, Data.prototype);

export class Closure implements Slots {
  constructor(
    readonly code: Entries,
    readonly a: unknown,
    readonly b: unknown,
    readonly c: unknown,
    readonly d: unknown,
  ) {}
}

/** A delayed term with its variables; by need, once it has been forced, its value. */
export class Thunk extends Closure {
  value: Value | undefined = undefined;
  running = false;
}

/** Part of a stack that has moved to the heap. The last frame is a co-term, with its prompt, if any, in `a`. */
export class Frame implements Slots {
  constructor(
    readonly code: Entries,
    public next: Frame | null,
    readonly a: unknown,
    readonly b: unknown,
    readonly c: unknown,
    readonly d: unknown,
  ) {}
}

/** By name: a demand for the parts of a value, of which one is being evaluated. */
export interface Interrupted {
  readonly resume: (depth: number, value: Value) => Value | Unwinding;
  /** The whole value, with this in place of that part. */
  readonly around: (inside: Value) => Value;
  /** If the whole is the pair of an operator's operands. */
  readonly operator?: Binary;
  /** Whether the whole is the statement's answer. */
  readonly isAnswer?: boolean;
}

export class PromptValue {
  constructor(readonly term: Prompt) {}
}

/** An entry of the dynamic environment, innermost first; or of a captured segment, outermost first. */
export class Binding {
  constructor(
    readonly prompt: PromptValue,
    readonly returnOnly: boolean,
    readonly binder: Binder,
    readonly stack: Frame,
    readonly next: Binding | null,
  ) {}
}

/** `dlet â = V`, with the stack around it. As with `Binding`, those of a segment are outermost first. */
export class DynamicBinding {
  constructor(
    readonly dlet: DynamicForm,
    readonly prompt: PromptValue,
    readonly value: Value,
    readonly stack: Frame,
    readonly next: DynamicBinding | null,
  ) {}
}

// An engine guesses from the first objects what each slot holds and that it never changes, and throws compiled code away
// when it was wrong. These show it the truth beforehand.
for (const any of [0, 0.5, '', null]) {
  const code = null as unknown as Entries;
  new SmallData(0, any, any).b = 1;
  new Frame(code, null, any, any, any, any).next = new Frame(code, null, any, any, any, any);
  void [new Data(0, any, any, any, any), new Closure(code, any, any, any, any)];
}

const SLOT_NAMES = ['a', 'b', 'c', 'd'] as const;

/** The four constructor arguments that hold `items`. */
export function pack<T>(items: readonly T[], nothing: T, rest: (items: readonly T[]) => T): [T, T, T, T] {
  const [a = nothing, b = nothing, c = nothing, d = nothing] = items;
  return [a, b, c, items.length > SLOT_NAMES.length ? rest(items.slice(3)) : d];
}

export function unpack({ a, b, c, d }: Slots, count: number): Stored[] {
  return (count > SLOT_NAMES.length ? [a, b, c, ...(d as unknown[])] : [a, b, c, d].slice(0, count)) as Stored[];
}

export function fieldOf(data: Data, index: number, count: number): Value {
  return (
    count > SLOT_NAMES.length && index >= 3 ? (data.d as Value[])[index - 3] : data[SLOT_NAMES[index] ?? 'a']
  ) as Value;
}

/** Only to put a thunk's value in its place, which no program can observe. */
export function setField(data: Data, index: number, count: number, value: Value): void {
  if (count > SLOT_NAMES.length && index >= 3) (data.d as Value[])[index - 3] = value;
  else (data as Record<keyof Slots, unknown>)[SLOT_NAMES[index] ?? 'a'] = value;
}

export function withField({ tag, a, b, c, d }: Data, index: number, count: number, value: Value): Data {
  const copy = new Data(tag, a, b, c, count > SLOT_NAMES.length ? [...(d as Value[])] : d);
  setField(copy, index, count, value);
  return copy;
}

/** The JavaScript that reads one of `count` items. */
export function slotAccess(holder: string, index: number, count: number): string {
  return count > SLOT_NAMES.length && index >= 3
    ? `${holder}.d[${String(index - 3)}]`
    : `${holder}.${SLOT_NAMES[index] ?? ''}`;
}

export function fromInteger(integer: bigint): number | bigint {
  const small = Number(integer);
  return Number.isSafeInteger(small) ? small : integer;
}
