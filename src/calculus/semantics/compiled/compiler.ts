import type { Effects } from '../../runtime/effects';
import type { Evaluation } from '../../runtime/evaluation';
import { HOLE, variable } from '../../terms/build';
import { underParameters } from '../../terms/functions';
import { isRefutable } from '../../terms/patterns';
import type { Binary, Global, Term } from '../../terms/terms';
import { Cells } from './cells';
import { ClosureCodes } from './closure-codes';
import { Code } from './code';
import type { Known, Source } from './code';
import { DynamicEnvironment } from './dynamic-environment';
import { Demands } from './demands';
import { Expansions } from './expansions';
import { Forcing, native } from './forcing';
import { bindIn } from './operands';
import { Runtime } from './runtime';
import { Services } from './services';
import { Closure, Frame } from './values';
import type { Entry, EntryName, Value } from './values';

/** Fits in the stack that any JavaScript engine starts with. */
const SAFE_HOST_CALLS = 1000;

let namesUsed = 0;

/** What all the compiled code of one run shares. Each function is compiled to JavaScript when it is first called. */
export class Compiler {
  readonly runtime: Runtime;
  readonly services: Services;
  readonly forcing: Forcing;
  readonly dynamicEnvironment: DynamicEnvironment;
  readonly demands: Demands;
  readonly cells: Cells;
  readonly closureCodes = new ClosureCodes((source, slots) => this.code(source, slots));
  readonly expansions: Expansions;
  readonly by: 'value' | 'name' | 'need';
  readonly depthLimit: number;
  private readonly globals = new Map<Term, Known>();
  private readonly captures = new Map<Term, boolean>();
  private readonly compiledCold: Code[] = [];
  private readonly appends = new Map<Binary, Code>();

  constructor(
    readonly evaluation: Evaluation,
    effects: Effects,
    private readonly compile: (compiler: Compiler, code: Code, entry: EntryName) => Entry,
  ) {
    const top = this.code({ kind: 'coTerm', send: { kind: 'send', target: { kind: 'top' }, term: HOLE } }, []);
    this.runtime = new Runtime(evaluation, new Frame(top, null, null, null, null, null), () => {
      for (const code of this.compiledCold.splice(0)) code.forget();
    });
    this.depthLimit = evaluation.budget.hostCalls ?? SAFE_HOST_CALLS;
    const { by } = evaluation.program;
    this.by = by === 'name' || by === 'need' ? by : 'value';
    this.services = new Services(evaluation, effects);
    this.expansions = new Expansions(evaluation.macros, () => this.privateName());
    this.forcing = new Forcing(evaluation, this.runtime, this.services);
    this.cells = new Cells(evaluation, this.runtime, this.services);
    this.demands = new Demands(evaluation, this.runtime, this.services);
    this.dynamicEnvironment = new DynamicEnvironment(evaluation, this.runtime);
  }

  private readonly compileCode = (code: Code, entry: EntryName): Entry => {
    if (!this.runtime.hot) this.compiledCold.push(code);
    return this.compile(this, code, entry);
  };

  /** `[*] t`, for a closed t. */
  run(term: Term): Value {
    const code = this.code({ kind: 'block', term, scope: undefined, onHeap: true }, []);
    return this.runtime.drive(code.bare);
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
    const forced =
      this.by === 'need'
        ? underParameters(body, arity).lambdas.findIndex(({ parameter }) => isRefutable(parameter))
        : -1;
    return forced < 0 ? arity : forced + 1;
  }

  mayCapture(body: Term): boolean {
    const known =
      this.captures.get(body) ?? this.evaluation.declarations.reaches(body, ({ kind }) => kind === 'capture');
    this.captures.set(body, known);
    return known;
  }

  /** A JavaScript name. */
  freshName(): string {
    return `v${String(namesUsed++)}`;
  }

  /** A name for terms that no user can write. */
  privateName(): string {
    return `%${String(namesUsed++)}`;
  }

  code(source: Source, slots: readonly string[]): Code {
    return new Code(source, slots, this.compileCode);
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
      known = { kind: 'known', value: callee.bare, callee };
      this.globals.set(body, known);
    }
    return known;
  }

  /** Lazily: the code of the thunks `xs ++ ys` in which this `++` goes on. They all share it, or each cell would compile. */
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
}
