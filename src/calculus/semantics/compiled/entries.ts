/** Turns the source of a piece of code into a JavaScript function, for one of its entries. */
import type { Send } from '../../terms/terms';
import { Body } from './body';
import type { Code } from './code';
import type { Context, Operand, Result, Slot, Source } from './code';
import type { Compiler } from './compiler';
import { NameBody } from './name-body';
import { NeedBody } from './need-body';
import { bindIn } from './operands';
import { slotAccess } from './values';
import type { Entry, EntryName, PromptValue, Value } from './values';
import { Writer } from './writer';

const BODIES = { value: Body, name: NameBody, need: NeedBody };

export function compileEntry(compiler: Compiler, code: Code, entry: EntryName): Entry {
  const { source } = code;
  compiler.evaluation.work(200);
  if (source.kind === 'coTerm') return coTermEntry(compiler, source.send);
  if (source.kind === 'native' || source.kind === 'demand' || source.kind === 'cells')
    throw new Error('native code is not compiled');
  const out = new Writer(compiler);
  // By name, `call` takes arguments that are evaluated as far as their patterns look, and `run` does not.
  const whole = source.kind === 'named' && (entry.startsWith('call') || (source.arity === 1 && compiler.by !== 'name'));
  const self: Slot = { kind: 'slot', name: compiler.freshName(), callee: source.kind === 'named' ? code : undefined };
  const arity = whole
    ? source.arity
    : source.kind === 'lambda' && entry.startsWith('call')
      ? 2
      : Number(source.kind !== 'block');
  const parameters = Array.from({ length: arity }, (): Slot => ({ kind: 'slot', name: compiler.freshName() }));
  const names = parameters.map(({ name }) => name);
  const fromDriver = source.kind === 'context' || (source.kind === 'block' && source.onHeap);
  // By need there is no control, so one version of each function is enough.
  const onHeap = compiler.by !== 'need' && (fromDriver || entry.endsWith('OnHeap'));
  const body = new BODIES[compiler.by](out, onHeap, whole ? { code, parameters: names } : undefined);
  body.returning(write(body, source, whole, self, parameters));

  const all = [self.name, ...names];
  const loads = code.slots.map((name, index) => `const ${name} = ${slotAccess(self.name, index, code.slots.length)};`);
  // Every loop passes through a function that calls or uses control, so no other code need look at the budget.
  const checks = !fromDriver && !out.isLeaf;
  // A loop or a recursion that began in shared code moves over to the run's own.
  if (checks && whole && !compiler.runtime.hot)
    out.exitFirst(`${out.constant(code)}.${entry}(deeper, ${all.join(', ')})`, 'M.hot');
  // A long function has a large frame on the host's stack, so it counts for more.
  const before = `${checks ? `if (depth > ${String(compiler.depthLimit)}) return M.pause(self, ${all.join(', ')});` : ''}
      const deeper = depth + ${String(1 + Math.floor((out.length + loads.length) / 50))};
      ${whole || source.kind !== 'named' ? loads.join(' ') : ''}`;
  return out.finish(
    all,
    before,
    `${body.loops ? 'again: for (;;)' : ''} { ${checks ? 'if (M.fuel < 0) M.refuel();' : ''}`,
  );
}

function write(
  body: Body,
  source: Exclude<Source, { kind: 'coTerm' | 'native' | 'demand' | 'cells' }>,
  whole: boolean,
  self: Slot,
  parameters: Slot[],
): Result {
  const [argument] = parameters as [Slot];
  switch (source.kind) {
    case 'block':
      return body.term(source.term, source.scope, undefined);
    case 'lambda':
      if (parameters.length === 2) return body.enter(source.term, source.scope, parameters, undefined);
      return body.applyLambda(source.term, source.scope, argument);
    case 'waiting':
      return body.applyWaiting(source.operand, argument);
    case 'context':
      return resume(body, source.context, argument);
    case 'named': {
      if (!whole) return body.applyWaiting({ kind: 'waiting', head: self, operands: [] }, argument);
      const { term, scope } = source;
      body.out.steps++;
      const inner = term.kind === 'recursive' ? bindIn(scope, term.name, self) : scope;
      return body.enter(source.body, inner, parameters, undefined);
    }
  }
}

function resume(body: Body, context: Context, value: Operand): Result {
  let result: Result = value;
  for (let link = context; link && result; link = link.tail) {
    result = body.proceed({ ...link.head, done: [...link.head.done, result] }, link.tail);
  }
  return result;
}

function coTermEntry(compiler: Compiler, send: Send): Entry {
  const { runtime, services } = compiler;
  if (send.target.kind === 'top')
    return (_depth, _frame, value: Value) => {
      if (compiler.by === 'name') compiler.demands.answer(0, value);
      else runtime.finish(value);
      return undefined;
    };
  return (_depth, frame, value: Value) => {
    const prompt = frame.a as PromptValue;
    if (runtime.returnTo(prompt)) return value;
    throw compiler.evaluation.faults.unboundReturn(send, prompt.term, services.brief(value));
  };
}
