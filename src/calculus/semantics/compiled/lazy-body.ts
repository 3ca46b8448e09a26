import { isPlainData, isValue } from '../../terms/term-properties';
import type { Binary, Pattern, Term } from '../../terms/terms';
import { isRefutable } from '../../terms/patterns';
import { Body } from './body';
import { writeCall } from './calls';
import type { Context, Operand, Result, Scope, Source } from './code';
import { lookUp, operandsOf, slotsOf } from './operands';
import { generalOperation } from './operators';
import { Thunk } from './values';
import type { Unwinding, Value } from './values';
import { packed } from './writer';

/** What by name and by need share. A variable or a field may hold a thunk; the result of a term never is one. */
export abstract class LazyBody extends Body {
  protected override immediate(term: Term, scope: Scope): Operand | undefined {
    const operand = super.immediate(term, scope);
    const mayBeThunk = term.kind === 'variable' && operand?.kind === 'slot' && !operand.callee && !operand.type;
    return mayBeThunk ? undefined : operand;
  }

  protected delay(term: Term, scope: Scope): Operand {
    const { out } = this;
    if (term.kind === 'variable') return lookUp(scope, term.name);
    const immediate =
      isValue(term) && (term.kind !== 'construct' || isPlainData(term)) ? this.immediate(term, scope) : undefined;
    if (immediate) return immediate;
    const source: Source =
      term.kind === 'recursive'
        ? { kind: 'named', term, body: term.body, arity: 0, scope }
        : { kind: 'block', term, scope, onHeap: false };
    const code = out.compiler.code(source, slotsOf(operandsOf(term, scope)));
    return out.define(out.allocation(out.constant(Thunk), out.constant(code), packed(code.slots)));
  }

  /** The operator on operands that are evaluated far enough, as one step. `special` has the first say. */
  protected operation(
    term: Binary,
    special?: (a: Value, b: Value) => Value | undefined,
  ): (a: Value, b: Value) => Value {
    const { out } = this;
    out.countSteps();
    const general = generalOperation(out, term);
    return (a, b) => {
      const result =
        typeof a === 'number' && typeof b === 'number' && term.operator !== '++'
          ? (a === b) === (term.operator === '==')
          : (special?.(a, b) ?? general(a, b));
      out.compiler.runtime.fuel--;
      return result;
    };
  }

  /** Calls code that is written by hand, and that may evaluate thunks. */
  protected call(
    run: (depth: number, first: Value, second: Value) => Value | Unwinding,
    operands: readonly Operand[],
    context: Context,
  ): Result {
    const values = operands.map((operand) => this.out.text(operand));
    return writeCall(this, `${this.out.constant(run)}(deeper, ${values.join(', ')})`, context);
  }
}

export function patternsOf(term: Term): Pattern[] {
  if (term.kind === 'let') return [term.pattern];
  return term.kind === 'case' ? term.arms.map(({ pattern }) => pattern) : [];
}

/** Whether a pattern looks at more than the root of its subject. */
export function looksInside(pattern: Pattern): boolean {
  return pattern.kind === 'fields' && pattern.fields.some(isRefutable);
}
