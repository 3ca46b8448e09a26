/** Pieces of compiled code, and what the compiler knows about them and about the values that they use. */
import type { Chain } from '../../algorithms/recursion';
import type { Named } from '../../terms/functions';
import type { Builtin, Constructor, Lambda, Send, Term } from '../../terms/terms';
import { Closure } from './values';
import type { Entries, Entry, EntryName, Frame, Value } from './values';

/** What the compiler knows of a value: where it will be at run time, and sometimes more. */
export type Operand = Slot | Known | Waiting;

/** A JavaScript variable. It has the same name in every function that captures it. */
export interface Slot {
  readonly kind: 'slot';
  readonly name: string;
  readonly type?: 'boolean' | 'prompt';
  /** For the `f a` of `f a b`: if the variable `waits` is true, this is still f, which will take both at once. */
  readonly deferred?: { readonly waits: string; readonly argument: string };
  /** The code of the named function that it holds. */
  readonly callee?: Code;
}

export interface Known {
  readonly kind: 'known';
  readonly value: Value;
  readonly callee?: Code;
}

/** A function with some of its arguments. No closure is made for it unless it is stored or passed on. */
export interface Waiting {
  readonly kind: 'waiting';
  readonly head: Slot | Known | Builtin | { readonly kind: 'constructor'; readonly tag: Constructor };
  readonly operands: readonly Operand[];
}

/** From keys (see `coKey`) to operands. */
export type Scope = Chain<readonly [string, Operand]>;

/** A frame known at compile time: a term whose first strict children have become `done`, and whose next is the hole. */
export interface Pending {
  readonly term: Term;
  readonly scope: Scope;
  readonly strict: readonly number[];
  readonly done: readonly Operand[];
}

/** Innermost first. */
export type Context = Chain<Pending>;

/** The operand that holds a term's value; `undefined` once the code has returned or jumped away. */
export type Result = Operand | undefined;

/** What a piece of code was compiled from. It is also how a closure or a frame is turned back into a term. */
export type Source =
  | { readonly kind: 'lambda'; readonly term: Lambda; readonly scope: Scope }
  | { readonly kind: 'named'; readonly term: Named; readonly body: Term; readonly arity: number; readonly scope: Scope }
  | { readonly kind: 'waiting'; readonly operand: Waiting }
  /** Takes no argument. `onHeap` code runs only once the host's stack is empty. */
  | { readonly kind: 'block'; readonly term: Term; readonly scope: Scope; readonly onHeap: boolean }
  | { readonly kind: 'context'; readonly context: Context }
  | { readonly kind: 'native' }
  /** A frame `V :: … :: □`, which holds its first and last cells. */
  | { readonly kind: 'cells' }
  /** A frame that holds an `Interrupted`. */
  | { readonly kind: 'demand' }
  | { readonly kind: 'coTerm'; readonly send: Send };

function compilingOnce(name: EntryName): Entry {
  return (depth, self, ...operands) => {
    const code = codeOf(self);
    return (code[name] = code.compile(code, name))(depth, self, ...operands);
  };
}

const [RUN, CALL] = [compilingOnce('run'), compilingOnce('call')];
const [RUN_ON_HEAP, CALL_ON_HEAP] = [compilingOnce('runOnHeap'), compilingOnce('callOnHeap')];

/** Each entry compiles itself when it is first used, so code that never runs costs nothing. */
export class Code implements Entries {
  run = RUN;
  call = CALL;
  runOnHeap = RUN_ON_HEAP;
  callOnHeap = CALL_ON_HEAP;
  /** Whether `call` takes two arguments, which saves the closure between them. */
  readonly takesTwo: boolean;
  /** Its closure, if it has no slots. */
  readonly bare: Closure = new Closure(this, null, null, null, null);

  constructor(
    readonly source: Source,
    readonly slots: readonly string[],
    readonly compile: (code: Code, entry: EntryName) => Entry,
  ) {
    this.takesTwo =
      source.kind === 'lambda' ? source.term.body.kind === 'lambda' : source.kind === 'named' && source.arity === 2;
  }

  /** Each entry will be compiled again. */
  forget(): void {
    this.run = RUN;
    this.call = CALL;
    this.runOnHeap = RUN_ON_HEAP;
    this.callOnHeap = CALL_ON_HEAP;
  }
}

/** `Code` is the only implementation of `Entries`. */
export function codeOf({ code }: Closure | Frame): Code {
  return code as Code;
}
