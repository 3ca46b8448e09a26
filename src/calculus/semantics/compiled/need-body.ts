import { present, unhandled } from '../../algorithms/recursion';
import { variable } from '../../terms/build';
import { isRefutable } from '../../terms/patterns';
import type { Binary, Builtin, Lambda, Term } from '../../terms/terms';
import { writeCall } from './calls';
import type { Context, Operand, Pending, Result, Scope } from './code';
import { LazyBody, looksInside, patternsOf } from './lazy-body';
import { Thunk } from './values';

/** Compiles by need. A thunk keeps its value, and there is no control. */
export class NeedBody extends LazyBody {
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
    if (patterns.some(looksInside)) return [0, 0];
    return term.kind === 'case' || patterns.some(isRefutable) ? [0] : [];
  }

  protected override child(frame: Pending, index: number, context: Context): Result {
    const [subject] = frame.done;
    const patterns = patternsOf(frame.term);
    if (!subject || patterns.length === 0) return super.child(frame, index, context);
    const { forcing } = this.out.compiler;
    return this.call((depth, value) => forcing.drive(depth, forcing.matching(patterns, value)), [subject], context);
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
}
