import { chainItems, present } from '../../algorithms/recursion';
import { rowOf } from '../../builtins/builtins';
import { underParameters } from '../../terms/functions';
import { sizeOf } from '../../terms/term-properties';
import type { Builtin, Node } from '../../terms/terms';
import type { BodyWriter } from './body-writer';
import type { Code, Context, Operand, Result, Source, Waiting } from './code';
import { writeMatch } from './matching';
import { bindIn, lookUp, namesAhead, slotsOf } from './operands';
import { writeConstruct } from './operators';
import type { EntryName, Value } from './values';
import type { Writer } from './writer';

const INLINING = { nodes: 40, depth: 3, lines: 300 };

/** The code that takes over from a context once it has moved to the heap. */
export function contextCode({ compiler }: Writer, context: Context): Code {
  const operands = chainItems(context).flatMap((frame) => [
    ...frame.done,
    ...namesAhead(frame).map((key) => lookUp(frame.scope, key)),
  ]);
  return compiler.code({ kind: 'context', context }, slotsOf(operands));
}

/** Any call may start to unwind, and then this function leaves its context behind as a frame. */
export function writeCall({ out }: BodyWriter, call: string, context: Context): Result {
  out.countSteps();
  if (!context) {
    out.line(`return ${call};`);
    return undefined;
  }
  const result = out.define(call);
  out.line(
    `if (${result.name} === undefined) return M.discarding ? undefined : M.leave(${out.frame(contextCode(out, context), 'null')});`,
  );
  return result;
}

/** A tail call from code with no frames on the host's stack leaves none there either. */
function entryFor({ onHeap }: BodyWriter, entry: 'run' | 'call', context: Context): EntryName {
  return onHeap && !context ? `${entry}OnHeap` : entry;
}

/** Whether to write a small function's body in place of a call. */
function isInlined(
  { out, inlined, self }: BodyWriter,
  code: Code,
  source: Source & { kind: 'named' },
  context: Context,
): boolean {
  if (out.length >= INLINING.lines || sizeOf(source.body) > INLINING.nodes) return false;
  const { declarations } = out.compiler.evaluation;
  const { term, body, arity } = source;
  if (self?.code !== code)
    return inlined < INLINING.depth && term.kind === 'global' && !declarations.usedBy(term.id).includes(term.id);
  // Engines do not inline recursion, so it is unrolled once. Where frames are captured, more kinds of them cost more.
  return (
    context !== undefined && inlined === 0 && arity > 0 && !declarations.reaches(body, ({ kind }) => kind === 'capture')
  );
}

/** A definition or `let rec`, with all its arguments. */
export function writeNamedCall(
  body: BodyWriter,
  head: Operand,
  operands: readonly Operand[],
  context: Context,
): Result {
  const { out, self } = body;
  const code = present(head.kind === 'waiting' ? undefined : head.callee);
  const { source } = code;
  if (source.kind === 'named' && isInlined(body, code, source, context)) {
    const scope = source.term.kind === 'recursive' ? bindIn(source.scope, source.term.name, head) : source.scope;
    out.steps++;
    body.inlined++;
    const result = body.enter(source.body, scope, operands, context);
    body.inlined--;
    return result;
  }
  const values = [head, ...operands].map((operand) => out.text(operand));
  if (self?.code !== code || context) {
    const callee =
      self?.code === code && !body.onHeap ? 'self' : `${out.constant(code)}.${entryFor(body, 'call', context)}`;
    return writeCall(body, `${callee}(deeper, ${values.join(', ')})`, context);
  }
  const copies = values.slice(1).map((value) => out.define(value).name);
  out.countSteps();
  out.line(`${self.parameters.map((name, i) => `${name} = ${present(copies[i])}; `).join('')}continue again;`);
  body.loops = true;
  return undefined;
}

export function writeApplication(
  body: BodyWriter,
  at: Node,
  callee: Operand,
  argument: Operand,
  context: Context,
): Result {
  const { out } = body;
  if (callee.kind === 'waiting') return supply(body, at, callee, argument, context);
  if (callee.callee) return supply(body, at, { kind: 'waiting', head: callee, operands: [] }, argument, context);
  const [fun, value] = [out.text(callee), out.text(argument)];
  const failure = out.failure([callee, argument], (a, b) => out.compiler.evaluation.faults.notAFunction(at, a, b));
  const code = out.define(`${fun}.code`).name;
  out.line(`if (${code} === undefined) ${failure};`);
  return writeCall(body, `${code}.${entryFor(body, 'run', context)}(deeper, ${fun}, ${value})`, context);
}

/** Gives one more argument to a function that is known here. */
export function supply(body: BodyWriter, at: Node, waiting: Waiting, argument: Operand, context: Context): Result {
  const { out } = body;
  const { head } = waiting;
  const operands = [...waiting.operands, argument];
  if (head.kind === 'constructor') return writeConstruct(out, at, head.tag, operands);
  if (head.kind === 'builtin') return body.builtin(head, argument, context);
  const source = head.callee?.source;
  if (source?.kind !== 'named') throw new Error('only a named function waits for arguments');
  if (operands.length === source.arity) return writeNamedCall(body, head, operands, context);
  // `f a b` is `(f a) b`: if a does not match, the program is stuck before b is evaluated.
  const lambda = present(underParameters(source.body, operands.length).lambdas.at(-1));
  const { faults } = out.compiler.evaluation;
  const steps = out.steps + operands.length;
  writeMatch(
    out,
    lambda.parameter,
    argument,
    undefined,
    () => `${out.failure([argument], (value) => faults.mismatch(lambda, lambda.parameter, value), steps)};`,
  );
  return { ...waiting, operands };
}

export function writeBuiltin(out: Writer, callee: Builtin, argument: Operand): Operand {
  const { runtime, services } = out.compiler;
  const { mostParts } = rowOf(callee);
  const call = (value: Value): Value => services.builtin(callee, services.termOf(value, mostParts), runtime);
  const value = out.text(argument);
  out.countSteps();
  return out.define(`${out.constant(call)}(${value})`);
}
