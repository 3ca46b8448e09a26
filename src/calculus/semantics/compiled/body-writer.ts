/** What calls and control forms need of the function body that they are written into. */
import type { Builtin, Lambda, Term } from '../../terms/terms';
import type { Code } from './code';
import type { Context, Operand, Result, Scope } from './code';
import type { Writer } from './writer';

export interface BodyWriter {
  readonly out: Writer;
  /** Whether the host's stack is known to be empty, so that control forms can work on the registers at once. */
  readonly onHeap: boolean;
  /** The named function being compiled, if the code takes all its arguments at once. */
  readonly self?: { readonly code: Code; readonly parameters: readonly string[] };
  /** Set when a tail call to this same function has become a jump. */
  loops: boolean;
  /** How many definitions deep the code being written has been inlined. */
  inlined: number;
  term(term: Term, scope: Scope, context: Context): Result;
  /** One β step for each argument, and then the function's body. */
  enter(term: Term, outer: Scope, operands: readonly Operand[], context: Context): Result;
  /** A λ applied in tail position. */
  applyLambda(lambda: Lambda, scope: Scope, argument: Operand): Result;
  builtin(callee: Builtin, argument: Operand, context: Context): Result;
  /** Returns the result from the JavaScript function. */
  returning(result: Result): undefined;
}
