import { present, unhandled } from '../../algorithms/recursion';
import { variable } from '../../terms/build';
import { isRefutable } from '../../terms/patterns';
import { isPlainData, isValue } from '../../terms/term-properties';
import type { Binary, Builtin, Lambda, Pattern, Term } from '../../terms/terms';
import { Body } from './body';
import { writeCall } from './calls';
import type { Context, Operand, Pending, Result, Scope, Source } from './code';
import { lookUp, operandsOf, slotsOf } from './operands';
import { generalOperation } from './operators';
import { Thunk } from './values';
import type { Unwinding, Value } from './values';
import { packed } from './writer';

/** Compiles by need. A variable or a field may hold a thunk; the result of a term never is one. */
export class LazyBody extends Body {
  /** A pattern is matched by a `let`, which can force its subject. */
  protected override parameter(lambda: Lambda): Lambda {
    if (!isRefutable(lambda.parameter)) return lambda;
    const name = this.out.compiler.privateName();
    const { parameter: pattern, body, place } = lambda;
    this.out.steps--;
    return {
      ...lambda,
      parameter: { kind: 'bind', name },
      body: { kind: 'let', pattern, value: variable(name), body, place },
    };
  }

  override builtin(callee: Builtin, argument: Operand, context: Context): Result {
    const { forcing } = this.out.compiler;
    return this.call((depth, value) => forcing.drive(depth, forcing.builtin(callee, value)), [argument], context);
  }

  /** A subject with nested patterns is listed twice: to evaluate it, and to force what the patterns look at. */
  protected override strictChildren(term: Term): readonly number[] {
    if (term.kind === 'apply' || (term.kind === 'binary' && term.operator === '++')) return [0];
    if (term.kind === 'construct') return [];
    const patterns = patternsOf(term);
    if (patterns.length === 0) return super.strictChildren(term);
    if (patterns.some((pattern) => pattern.kind === 'fields' && pattern.fields.some(isRefutable))) return [0, 0];
    return term.kind === 'case' || patterns.some(isRefutable) ? [0] : [];
  }

  protected override child(frame: Pending, index: number, context: Context): Result {
    const [subject] = frame.done;
    const patterns = patternsOf(frame.term);
    if (!subject || patterns.length === 0) return super.child(frame, index, context);
    const { forcing } = this.out.compiler;
    return this.call((depth, value) => forcing.drive(depth, forcing.matching(patterns, value)), [subject], context);
  }

  protected override immediate(term: Term, scope: Scope): Operand | undefined {
    const operand = super.immediate(term, scope);
    const mayBeThunk = term.kind === 'variable' && operand?.kind === 'slot' && !operand.callee && !operand.type;
    return mayBeThunk ? undefined : operand;
  }

  protected override reduce(term: Term, scope: Scope, operands: readonly Operand[], context: Context): Result {
    const { out } = this;
    const delayed = (part: Term): Operand => this.delay(part, scope);
    switch (term.kind) {
      case 'variable':
      case 'recursive': {
        const value = out.text(delayed(term));
        return writeCall(
          this,
          `${value} instanceof ${out.constant(Thunk)} ? ${out.constant(out.compiler.forcing.force)}(deeper, ${value}) : ${value}`,
          context,
        );
      }
      case 'apply':
        return super.reduce(term, scope, [present(operands[0]), delayed(term.argument)], context);
      case 'construct':
        return super.reduce(term, scope, term.fields.map(delayed), context);
      case 'let':
        return super.reduce(term, scope, [operands[0] ?? delayed(term.value)], context);
      case 'binary':
        if (term.operator === '++') return this.append(term, [present(operands[0]), delayed(term.right)], context);
        return term.operator === '==' || term.operator === '!='
          ? this.compare(term, operands, context)
          : super.reduce(term, scope, operands, context);
      case 'mu':
      case 'binder':
        out.line(`${out.failure([], () => out.compiler.evaluation.faults.controlByNeed(term))};`);
        return undefined;
      case 'dynamic':
      case 'global':
      case 'literal':
      case 'prompt':
      case 'builtin':
      case 'lambda':
      case 'negate':
      case 'if':
      case 'case':
      case 'macro':
      case 'placeholder':
        return super.reduce(term, scope, operands, context);
      default:
        return unhandled(term);
    }
  }

  private delay(term: Term, scope: Scope): Operand {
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
    return out.define(`new ${out.constant(Thunk)}(${out.constant(code)}, ${packed(code.slots)})`);
  }

  /** The operator on forced operands, as one step. */
  private operation(term: Binary): (a: Value, b: Value) => Value {
    const { out } = this;
    out.countSteps();
    const general = generalOperation(out, term);
    return (a, b) => {
      const result =
        typeof a === 'number' && typeof b === 'number' && term.operator !== '++'
          ? (a === b) === (term.operator === '==')
          : general(a, b);
      out.compiler.runtime.fuel--;
      return result;
    };
  }

  private compare(term: Binary, operands: readonly Operand[], context: Context): Result {
    const { forcing } = this.out.compiler;
    const operate = this.operation(term);
    return this.call(
      (depth, a, b) =>
        typeof a === 'object'
          ? forcing.drive(
              depth,
              forcing.comparing(a, b, () => operate(a, b)),
            )
          : operate(a, b),
      operands,
      context,
    );
  }

  private append(term: Binary, operands: readonly Operand[], context: Context): Result {
    const { compiler } = this.out;
    const [operate, later] = [this.operation(term), compiler.appending(term)];
    return this.call(
      (depth, a, b) => compiler.forcing.append(depth, a, b, later, (forced) => operate(a, forced)),
      operands,
      context,
    );
  }

  private call(
    run: (depth: number, first: Value, second: Value) => Value | Unwinding,
    operands: readonly Operand[],
    context: Context,
  ): Result {
    const values = operands.map((operand) => this.out.text(operand));
    return writeCall(this, `${this.out.constant(run)}(deeper, ${values.join(', ')})`, context);
  }
}

function patternsOf(term: Term): Pattern[] {
  if (term.kind === 'let') return [term.pattern];
  return term.kind === 'case' ? term.arms.map(({ pattern }) => pattern) : [];
}
