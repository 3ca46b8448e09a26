import { chainItems, present } from '../../algorithms/recursion';
import { rowOf } from '../../builtins/builtins';
import type { Definition } from '../../program/program';
import { underParameters } from '../../terms/functions';
import { isCons, sizeOf } from '../../terms/term-properties';
import type { Builtin, Node } from '../../terms/terms';
import { descendants } from '../../terms/tree';
import type { BodyWriter } from './body-writer';
import type { Code, Context, Operand, Pending, Result, Slot, Source, Waiting } from './code';
import { writeMatch } from './matching';
import { bindIn, isAbbreviation, lookUp, namesAhead, slotsOf } from './operands';
import { writeConstruct } from './operators';
import type { EntryName, Value } from './values';
import type { Writer } from './writer';

const INLINING = { nodes: 40, depth: 3, lines: 300 };
const UNROLLING = { levels: 4, nodes: 200 };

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
  out.isLeaf = false;
  if (!context) {
    out.exit(call);
    return undefined;
  }
  const result = out.define(call);
  const frame = out.frame(contextCode(out, context), 'null');
  out.exit(`M.discarding ? undefined : M.leave(${frame})`, `${result.name} === undefined`);
  return result;
}

/** A tail call from code with no frames on the host's stack leaves none there either. */
export function entryFor({ onHeap }: BodyWriter, entry: 'run' | 'call', context: Context): EntryName {
  return onHeap && !context ? `${entry}OnHeap` : entry;
}

function namesItself({ id, body }: Definition): boolean {
  for (const node of descendants(body)) if (node.kind === 'global' && node.id === id) return true;
  return false;
}

/** Whether to write a small function's body in place of a call. */
function isInlined(
  { out, inlined, self }: BodyWriter,
  code: Code,
  source: Source & { kind: 'named' },
  context: Context,
): boolean {
  if (out.length >= INLINING.lines || sizeOf(source.body) > INLINING.nodes) return false;
  const { compiler } = out;
  const { term, body, arity } = source;
  if (self?.code !== code) {
    if (inlined >= INLINING.depth || term.kind !== 'global') return false;
    const { declarations } = compiler.evaluation;
    if (!declarations.isRecursive(term)) return true;
    // Each λ and frame of a copy is compiled in its turn. If those could inline the recursion too, it would never end.
    const inDefinition = self?.code.source.kind === 'named' && self.code.source.term.kind === 'global';
    return inDefinition && !namesItself(declarations.definition(term.id));
  }
  // Engines do not inline recursion, so it is unrolled. Where frames are captured, more kinds of them cost more.
  const levels = compiler.runtime.hot ? levelsToUnroll(source) : 1;
  return context !== undefined && inlined < levels && arity > 0 && !compiler.mayCapture(body);
}

/** Each level multiplies the copies of the body by the number of its calls to itself. */
function levelsToUnroll({ term, body }: Source & { kind: 'named' }): number {
  const isItself = (node: Node): boolean =>
    term.kind === 'global'
      ? node.kind === 'global' && node.id === term.id
      : node.kind === 'variable' && node.name === term.name;
  const calls = [...descendants(body)].filter(isItself).length;
  let [levels, copies] = [1, 1 + calls];
  while (levels < UNROLLING.levels && (copies += calls ** (levels + 1)) * sizeOf(body) <= UNROLLING.nodes) levels++;
  return levels;
}

/** The frame `V :: □`, if that is the whole context. */
function onlyCell(context: Context): Pending | undefined {
  if (!context || context.tail) return undefined;
  return isCons(context.head.term) && context.head.done.length === 1 ? context.head : undefined;
}

/** Whether `at` is the `f a` of `f a b`, and b takes no steps. */
function hasSecondArgument({ out }: BodyWriter, at: Node, context: Context): boolean {
  if (out.compiler.by !== 'value' || !context) return false;
  const { term, scope, done } = context.head;
  if (term.kind !== 'apply' || term.callee !== at || done.length > 0) return false;
  const { argument } = term;
  if (argument.kind === 'variable') return !isAbbreviation(lookUp(scope, argument.name));
  return argument.kind === 'lambda' || argument.kind === 'literal';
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
  const cell = self?.code === code && !body.onHeap ? onlyCell(context) : undefined;
  if (!cell && source.kind === 'named' && isInlined(body, code, source, context)) {
    const scope = source.term.kind === 'recursive' ? bindIn(source.scope, source.term.name, head) : source.scope;
    out.steps++;
    body.inlined++;
    const result = body.enter(source.body, scope, operands, context);
    body.inlined--;
    return result;
  }
  const values = [head, ...operands].map((operand) => out.text(operand));
  if (self?.code !== code || (context && !cell)) {
    const callee =
      self?.code === code && !body.onHeap ? 'self' : `${out.constant(code)}.${entryFor(body, 'call', context)}`;
    return writeCall(body, `${callee}(deeper, ${values.join(', ')})`, context);
  }
  if (cell) out.addCell(out.text(present(cell.done[0])), cell.term);
  const copies = values.slice(1).map((value) => out.define(value).name);
  out.countSteps();
  out.line(`${self.parameters.map((name, i) => `${name} = ${present(copies[i])}; `).join('')}continue again;`);
  body.loops = true;
  out.isLeaf = false;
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
  const withOne = `${code}.${entryFor(body, 'run', context)}(deeper, ${fun}, ${value})`;
  if (callee.kind === 'slot' && callee.deferred) {
    const { waits, argument: first } = callee.deferred;
    const withTwo = `${code}.${entryFor(body, 'call', context)}(deeper, ${fun}, ${first}, ${value})`;
    return writeCall(body, `${waits} ? ${withTwo} : ${withOne}`, context);
  }
  if (!hasSecondArgument(body, at, context)) return writeCall(body, withOne, context);
  const waits = out.define(`${code}.takesTwo`).name;
  const result = writeCall(body, `${waits} ? ${fun} : ${withOne}`, context) as Slot;
  return { ...result, deferred: { waits, argument: value } };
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
  const { mostParts, shortcut } = rowOf(callee);
  const call = (value: Value): Value =>
    (shortcut && services.byShortcut(shortcut, value, runtime)) ??
    services.builtin(callee, services.termOf(value, mostParts), runtime);
  const value = out.text(argument);
  out.countSteps();
  return out.define(`${out.constant(call)}(${value})`);
}
