import { present, recurse } from '../../algorithms/recursion';
import type { Recursion } from '../../algorithms/recursion';
import { rowOf } from '../../builtins/builtins';
import { variable } from '../../terms/build';
import { underParameters } from '../../terms/functions';
import { isRefutable } from '../../terms/patterns';
import { isPlainData, isValue } from '../../terms/term-properties';
import { CONS } from '../../terms/terms';
import type { Apply, Binary, Lambda, Pattern, Term } from '../../terms/terms';
import { childAt } from '../../terms/tree';
import { entryFor, writeCall } from './calls';
import type { Context, Operand, Pending, Result, Scope, Waiting } from './code';
import { LazyBody, looksInside, patternsOf } from './lazy-body';
import { bindIn } from './operands';
import { writeConstruct } from './operators';
import { CONS_TAG } from './tags';
import { Data, Thunk } from './values';

/** Compiles by name. A thunk runs at each use, in that use's context, and the frames are those of the machine by name. */
export class NameBody extends LazyBody {
  override applyLambda(lambda: Lambda, scope: Scope, argument: Operand): Result {
    const name = this.out.compiler.privateName();
    const term: Apply = { kind: 'apply', callee: lambda, argument: variable(name) };
    return this.term(term, bindIn(scope, name, argument), undefined);
  }

  override applyWaiting(callee: Waiting, argument: Operand): Result {
    const term: Apply = { kind: 'apply', callee: variable('f'), argument: variable('x') };
    return this.reduce(term, bindIn(bindIn(undefined, 'f', callee), 'x', argument), [callee], undefined);
  }

  protected override strictChildren(term: Term): readonly number[] {
    if (term.kind === 'construct' || (term.kind === 'let' && !isRefutable(term.pattern))) return [];
    if (term.kind !== 'apply') return super.strictChildren(term);
    if (term.callee.kind !== 'lambda') return [0];
    return isRefutable(term.callee.parameter) ? [1] : [];
  }

  protected override child(frame: Pending, index: number, context: Context): Result {
    const { out } = this;
    const { term, scope, done } = frame;
    const { demands } = out.compiler;
    const part = childAt(term, index);
    if (term.kind === 'binary' && term.operator === '++' && index === 1) {
      const [left, right] = [out.text(present(done[0])), out.text(this.delay(part, scope))];
      return writeCall(
        this,
        `${left}.tag === ${String(CONS_TAG)} ? ${right} : ${this.forced(right, context)}`,
        context,
      );
    }
    const wanted = term.kind === 'apply' && index === 1 ? demandOf(term, done[0]) : patternsOf(term);
    if (wanted === 'everything')
      return this.call((depth, value) => demands.inFull(depth, value), [this.delay(part, scope)], context);
    if (!wanted.some(looksInside)) return super.child(frame, index, context);
    return this.call((depth, value) => demands.matching(depth, wanted, value), [this.delay(part, scope)], context);
  }

  protected override reduce(term: Term, scope: Scope, operands: readonly Operand[], context: Context): Result {
    if (term.kind === 'variable' || term.kind === 'recursive')
      return writeCall(this, this.forced(this.out.text(this.delay(term, scope)), context), context);
    if (term.kind === 'construct') return this.delay(term, scope);
    if (term.kind === 'apply') return this.application(term, scope, operands, context);
    if (term.kind === 'let') return super.reduce(term, scope, [operands[0] ?? this.delay(term.value, scope)], context);
    if (term.kind === 'binary' && term.operator === '++') return this.append(term, operands, context);
    const compares = term.kind === 'binary' && (term.operator === '==' || term.operator === '!=');
    return compares && !operands.some((operand) => operand.kind === 'known' && typeof operand.value !== 'object')
      ? this.compare(term, operands, context)
      : super.reduce(term, scope, operands, context);
  }

  /** A constructor is a value whatever its fields are, so it is built at once. */
  protected override delay(root: Term, scope: Scope): Operand {
    const { out } = this;
    const other = (term: Term): Operand => super.delay(term, scope);
    function* build(term: Term): Recursion<Operand> {
      if (term.kind !== 'construct' || (isPlainData(term) && isValue(term))) return other(term);
      const fields: Operand[] = [];
      for (const field of term.fields) fields.push(yield build(field));
      if (term.tag.name !== CONS.name) return writeConstruct(out, term, term.tag, fields);
      const cell = [...fields.map((field) => out.text(field)), out.constant(term), 'null'];
      return out.define(out.allocation('Data', String(CONS_TAG), ...cell));
    }
    return recurse(build(root));
  }

  private forced(value: string, context: Context): string {
    const call = `${value}.code.${entryFor(this, 'call', context)}(deeper, ${value})`;
    return `${value} instanceof ${this.out.constant(Thunk)} ? ${call} : ${value}`;
  }

  private application(term: Apply, scope: Scope, operands: readonly Operand[], context: Context): Result {
    if (term.callee.kind === 'lambda')
      return this.enter(term.callee, scope, [operands[0] ?? this.delay(term.argument, scope)], context);
    if (operands.length === 2) return super.reduce(term, scope, operands, context);
    const wanted = demandOf(term, operands[0]);
    return wanted === 'everything' || wanted.some(isRefutable)
      ? this.proceed({ term, scope, strict: [0, 1], done: operands }, context)
      : super.reduce(term, scope, [...operands, this.delay(term.argument, scope)], context);
  }

  private compare(term: Binary, operands: readonly Operand[], context: Context): Result {
    const { demands } = this.out.compiler;
    const operate = this.operation(term);
    return this.call(
      (depth, a, b) => (typeof a === 'object' ? demands.comparing(depth, term, a, b, operate) : operate(a, b)),
      operands,
      context,
    );
  }

  private append(term: Binary, operands: readonly Operand[], context: Context): Result {
    const { compiler } = this.out;
    const later = compiler.appending(term);
    const operate = this.operation(term, (a, b) =>
      a instanceof Data && a.tag === CONS_TAG ? compiler.demands.append(a, b, later) : undefined,
    );
    return this.call((_, a, b) => operate(a, b), operands, context);
  }
}

/** What a function that is known here needs of its argument. Any other sees to that itself. */
function demandOf(term: Apply, callee: Operand | undefined): readonly Pattern[] | 'everything' {
  if (!callee) return term.callee.kind === 'lambda' ? [term.callee.parameter] : [];
  const [head, given] = callee.kind === 'waiting' ? [callee.head, callee.operands.length] : [callee, 0];
  if (head.kind === 'builtin') return rowOf(head).needs === 'nothing' ? [] : 'everything';
  const source = head.kind === 'constructor' ? undefined : head.callee?.source;
  return source?.kind === 'named' ? [present(underParameters(source.body, given + 1).lambdas[given]).parameter] : [];
}
