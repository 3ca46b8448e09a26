import { HOLE, variable } from '../../terms/build';
import type { Effects } from '../../runtime/computation';
import type { Evaluation } from '../../runtime/evaluation';
import { underParameters } from '../../terms/functions';
import { isRefutable } from '../../terms/patterns';
import type { Binary, Global, Send, Term } from '../../terms/terms';
import { Body } from './body';
import type { Result } from './body';
import { supply } from './calls';
import { Code } from './code';
import type { Entry, EntryName, Source } from './code';
import { Forcing, native } from './forcing';
import { LazyBody } from './lazy-body';
import { bindIn } from './operands';
import type { Context, Known, Operand, Slot } from './operands';
import { Runtime } from './runtime';
import { Services } from './services';
import { Closure, Frame, slotAccess } from './values';
import type { PromptValue, Value } from './values';
import { Writer } from './writer';

/** Fits in the stack that any JavaScript engine starts with. */
const SAFE_HOST_CALLS = 1000;

let namesUsed = 0;

/** The fast evaluator: it compiles each function to JavaScript when it is first called. */
export class Compiler {
  readonly runtime: Runtime;
  readonly services: Services;
  readonly forcing = new Forcing(this);
  readonly byNeed: boolean;
  private readonly depthLimit: number;
  private readonly globals = new Map<Term, Known>();
  private readonly appends = new Map<Binary, Code>();

  constructor(
    readonly evaluation: Evaluation,
    effects: Effects,
  ) {
    const top = this.code({ kind: 'coTerm', send: { kind: 'send', target: { kind: 'top' }, term: HOLE } }, []);
    this.runtime = new Runtime(evaluation, new Frame(top, null, null, null, null, null));
    this.depthLimit = evaluation.budget.hostCalls ?? SAFE_HOST_CALLS;
    this.byNeed = evaluation.program.by === 'need';
    this.services = new Services(evaluation, effects);
  }

  /** `[*] t`, for a closed t. */
  run(term: Term): Value {
    const code = this.code({ kind: 'block', term, scope: undefined, onHeap: true }, []);
    return this.runtime.drive(new Closure(code, null, null, null, null));
  }

  /** By need: the value forced in full, or as far as printing goes. */
  forced(value: Value, mayCut: boolean): Term {
    let term: Term = HOLE;
    const { forcing } = this;
    function* work(): ReturnType<Forcing['builtin']> {
      term = yield* forcing.inFull(value, mayCut);
      return value;
    }
    this.runtime.drive(
      new Closure(
        native((depth) => forcing.drive(depth, work())),
        null,
        null,
        null,
        null,
      ),
    );
    return term;
  }

  /** How many arguments a named function takes at once. By need, one that a pattern must force is the last. */
  arityFor(body: Term, arity: number): number {
    const forced = this.byNeed
      ? underParameters(body, arity).lambdas.findIndex(({ parameter }) => isRefutable(parameter))
      : -1;
    return forced < 0 ? arity : forced + 1;
  }

  /** A JavaScript name. */
  freshName(): string {
    return `v${String(namesUsed++)}`;
  }

  /** A name for terms that no user can write. */
  privateName(): string {
    return `%${String(namesUsed++)}`;
  }

  isPrivate(name: string): boolean {
    return name.includes('%');
  }

  code(source: Source, slots: readonly string[]): Code {
    return new Code(source, slots, (code, entry) => this.compile(code, entry));
  }

  /** A library function is compiled again for each place that uses it, so that its faults point there. */
  global(term: Global): Known {
    const body = this.evaluation.declarations.unfold(term);
    let known = this.globals.get(body);
    if (!known) {
      const callee = this.code(
        { kind: 'named', term, body, arity: this.arityFor(body, term.arity), scope: undefined },
        [],
      );
      known = { kind: 'known', value: new Closure(callee, null, null, null, null), callee };
      this.globals.set(body, known);
    }
    return known;
  }

  /** By need: the code of the thunks `xs ++ ys` in which this `++` goes on. They all share it, or each cell would compile. */
  appending(term: Binary): Code {
    let code = this.appends.get(term);
    if (!code) {
      const [xs, ys] = [this.freshName(), this.freshName()];
      const scope = bindIn(bindIn(undefined, 'xs', { kind: 'slot', name: xs }), 'ys', { kind: 'slot', name: ys });
      const rest: Binary = { ...term, left: variable('xs'), right: variable('ys') };
      code = this.code({ kind: 'block', term: rest, scope, onHeap: false }, [xs, ys]);
      this.appends.set(term, code).set(rest, code);
    }
    return code;
  }

  private compile(code: Code, entry: EntryName): Entry {
    const { source } = code;
    this.evaluation.work(200);
    if (source.kind === 'coTerm') return this.coTerm(source.send);
    if (source.kind === 'native') throw new Error('native code is not compiled');
    const out = new Writer(this);
    const whole = source.kind === 'named' && (entry.startsWith('call') || source.arity === 1);
    const self: Slot = { kind: 'slot', name: this.freshName(), callee: source.kind === 'named' ? code : undefined };
    const arity = whole ? source.arity : Number(source.kind !== 'block');
    const parameters = Array.from({ length: arity }, (): Slot => ({ kind: 'slot', name: this.freshName() }));
    const names = parameters.map(({ name }) => name);
    const fromDriver = source.kind === 'context' || (source.kind === 'block' && source.onHeap);
    // By need there is no control, so one version of each function is enough.
    const onHeap = !this.byNeed && (fromDriver || entry.endsWith('OnHeap'));
    const body = new (this.byNeed ? LazyBody : Body)(out, onHeap, whole ? { code, parameters: names } : undefined);
    // Every loop passes through a function, so code that the driver starts need not look at the budget.
    if (!fromDriver) out.line('if (M.fuel < 0) M.refuel();');
    body.returning(this.write(body, source, whole, self, parameters));

    const all = [self.name, ...names];
    const loads = code.slots.map(
      (name, index) => `const ${name} = ${slotAccess(self.name, index, code.slots.length)};`,
    );
    // A long function has a large frame on the host's stack, so it counts for more.
    const before = `${fromDriver ? '' : `if (depth > ${String(this.depthLimit)}) return M.pause(self, ${all.join(', ')});`}
      const deeper = depth + ${String(1 + Math.floor((out.length + loads.length) / 50))};
      ${whole || source.kind !== 'named' ? loads.join(' ') : ''} ${body.loops ? 'again: for (;;)' : ''} {`;
    return out.finish(all, before, '}');
  }

  private write(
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
        return this.resume(body, source.context, argument);
      case 'named': {
        if (!whole) return supply(body, HOLE, { kind: 'waiting', head: self, operands: [] }, argument, undefined);
        const { term, scope } = source;
        body.out.steps++;
        const inner = term.kind === 'recursive' ? bindIn(scope, term.name, self) : scope;
        return body.enter(source.body, inner, parameters, undefined);
      }
    }
  }

  private resume(body: Body, context: Context, value: Operand): Result {
    let result: Result = value;
    for (let link = context; link && result; link = link.tail) {
      result = body.proceed({ ...link.head, done: [...link.head.done, result] }, link.tail);
    }
    return result;
  }

  private coTerm(send: Send): Entry {
    const { runtime, services } = this;
    if (send.target.kind === 'top')
      return (_depth, _frame, value: Value) => {
        runtime.finish(value);
        return undefined;
      };
    return (_depth, frame, value: Value) => {
      const prompt = frame.a as PromptValue;
      if (runtime.returnTo(prompt)) return value;
      throw this.evaluation.faults.unboundReturn(send, prompt.term, services.brief(value));
    };
  }
}
