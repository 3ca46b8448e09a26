import type { Named } from '../../terms/functions';
import type { Lambda, Send, Term } from '../../terms/terms';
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

/**
 * `run` applies a closure to one argument, or returns one value to a frame. `call` gives a named function all its
 * arguments. The `OnHeap` entries are for a caller that has no frames on the host's stack, so that control forms in
 * them need not unwind it.
 */
export type EntryName = 'run' | 'call' | 'runOnHeap' | 'callOnHeap';

function compilingOnce(name: EntryName): Entry {
  return (depth, self, ...operands) => (self.code[name] = self.code.compile(self.code, name))(depth, self, ...operands);
}

const [RUN, CALL] = [compilingOnce('run'), compilingOnce('call')];
const [RUN_ON_HEAP, CALL_ON_HEAP] = [compilingOnce('runOnHeap'), compilingOnce('callOnHeap')];

/** Each entry compiles itself when it is first used, so code that never runs costs nothing. */
export class Code implements Record<EntryName, Entry> {
  run = RUN;
  call = CALL;
  runOnHeap = RUN_ON_HEAP;
  callOnHeap = CALL_ON_HEAP;

  constructor(
    readonly source: Source,
    readonly slots: readonly string[],
    readonly compile: (code: Code, entry: EntryName) => Entry,
  ) {}
}
