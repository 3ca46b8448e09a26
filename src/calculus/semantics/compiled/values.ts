/** What compiled code computes with. Each class has one shape, so that JavaScript engines keep its uses monomorphic. */
import type { Binder, DynamicForm, Prompt } from '../../terms/terms';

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
 * arguments. The `OnHeap` entries are for a caller that has no frames on the host's stack, so that control forms in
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
  /** `tag` is a number from `Tags`. */
  constructor(
    readonly tag: number,
    readonly a: unknown,
    readonly b: unknown,
    readonly c: unknown,
    readonly d: unknown,
  ) {}
}

export class Closure implements Slots {
  constructor(
    readonly code: Entries,
    readonly a: unknown,
    readonly b: unknown,
    readonly c: unknown,
    readonly d: unknown,
  ) {}
}

/** By need: a term with its variables, and once it has been forced, its value. */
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
