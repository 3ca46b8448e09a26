import type { Named } from '../functions';
import type { Lambda, Send, Term } from '../terms';
import type { Context, Scope, Waiting } from './operands';
import type { Closure, Frame, Value } from './values';

/** The host's stack is being moved to the heap: each caller adds its frame and returns this in turn. */
export type Unwinding = undefined;

/** `depth` counts the host's stack, and `self` holds the slots. */
export type Entry = (depth: number, self: Closure | Frame, ...operands: Value[]) => Value | Unwinding;

/** What a piece of code was compiled from. It is also how a closure or a frame is turned back into a term. */
export type Source =
  | { readonly kind: 'lambda'; readonly term: Lambda; readonly scope: Scope }
  | { readonly kind: 'named'; readonly term: Named; readonly body: Term; readonly arity: number; readonly scope: Scope }
  | { readonly kind: 'waiting'; readonly operand: Waiting }
  /** Takes no argument. `onHeap` code runs only once the host's stack is empty. */
  | { readonly kind: 'block'; readonly term: Term; readonly scope: Scope; readonly onHeap: boolean }
  | { readonly kind: 'context'; readonly context: Context }
  | { readonly kind: 'native' }
  | { readonly kind: 'coTerm'; readonly send: Send };

export type EntryName = 'run' | 'call';

/** Each entry compiles itself when it is first used, so code that never runs costs nothing. */
export class Code {
  /** Applies a closure to one argument, or returns one value to a frame. */
  run: Entry;
  /** Calls a named function with all its arguments. */
  call: Entry;

  constructor(
    readonly source: Source,
    readonly slots: readonly string[],
    compile: (code: Code, entry: EntryName) => Entry,
  ) {
    this.run = (...operands): Value | Unwinding => (this.run = compile(this, 'run'))(...operands);
    this.call = (...operands): Value | Unwinding => (this.call = compile(this, 'call'))(...operands);
  }
}
