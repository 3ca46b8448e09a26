/** Turns the source of a piece of code into a JavaScript function, for one of its entries. */
import { HOLE } from '../../terms/build';
import type { Send } from '../../terms/terms';
import { Body } from './body';
import { supply } from './calls';
import type { Code } from './code';
import type { Context, Operand, Result, Slot, Source } from './code';
import type { Compiler } from './compiler';
import { LazyBody } from './lazy-body';
import { bindIn } from './operands';
import { slotAccess } from './values';
import type { Entry, EntryName, PromptValue, Value } from './values';
import { Writer } from './writer';

export function compileEntry(compiler: Compiler, code: Code, entry: EntryName): Entry {
  const { source } = code;
  compiler.evaluation.work(200);
  if (source.kind === 'coTerm') return coTermEntry(compiler, source.send);
  if (source.kind === 'native') throw new Error('native code is not compiled');
  const out = new Writer(compiler);
  const whole = source.kind === 'named' && (entry.startsWith('call') || source.arity === 1);
  const self: Slot = { kind: 'slot', name: compiler.freshName(), callee: source.kind === 'named' ? code : undefined };
  const arity = whole ? source.arity : Number(source.kind !== 'block');
  const parameters = Array.from({ length: arity }, (): Slot => ({ kind: 'slot', name: compiler.freshName() }));
  const names = parameters.map(({ name }) => name);
  const fromDriver = source.kind === 'context' || (source.kind === 'block' && source.onHeap);
  // By need there is no control, so one version of each function is enough.
  const onHeap = !compiler.byNeed && (fromDriver || entry.endsWith('OnHeap'));
  const body = new (compiler.byNeed ? LazyBody : Body)(out, onHeap, whole ? { code, parameters: names } : undefined);
  // Every loop passes through a function, so code that the driver starts need not look at the budget.
  if (!fromDriver) out.line('if (M.fuel < 0) M.refuel();');
  body.returning(write(body, source, whole, self, parameters));

  const all = [self.name, ...names];
  const loads = code.slots.map((name, index) => `const ${name} = ${slotAccess(self.name, index, code.slots.length)};`);
  // A long function has a large frame on the host's stack, so it counts for more.
  const before = `${fromDriver ? '' : `if (depth > ${String(compiler.depthLimit)}) return M.pause(self, ${all.join(', ')});`}
      const deeper = depth + ${String(1 + Math.floor((out.length + loads.length) / 50))};
      ${whole || source.kind !== 'named' ? loads.join(' ') : ''} ${body.loops ? 'again: for (;;)' : ''} {`;
  return out.finish(all, before, '}');
}

function write(
  body: Body,
  source: Exclude<Source, { kind: 'coTerm' | 'native' }>,
  whole: boolean,
  self: Slot,
  parameters: Slot[],
): Result {
  const [argument] = parameters as [Slot];
  switch (source.kind) {
    case 'block':
      return body.term(source.term, source.scope, undefined);
    case 'lambda':
      return body.enter(source.term, source.scope, parameters, undefined);
    case 'waiting':
      return supply(body, HOLE, source.operand, argument, undefined);
    case 'context':
      return resume(body, source.context, argument);
    case 'named': {
      if (!whole) return supply(body, HOLE, { kind: 'waiting', head: self, operands: [] }, argument, undefined);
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
      runtime.finish(value);
      return undefined;
    };
  return (_depth, frame, value: Value) => {
    const prompt = frame.a as PromptValue;
    if (runtime.returnTo(prompt)) return value;
    throw compiler.evaluation.faults.unboundReturn(send, prompt.term, services.brief(value));
  };
}
