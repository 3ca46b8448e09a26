import { chainItems, present, unhandled } from '../../algorithms/recursion';
import type { Stuck } from '../../runtime/faults';
import { HOLE } from '../../terms/build';
import { strictChildren } from '../../terms/frames';
import { arityOf } from '../../terms/functions';
import { isPlainData, isValue } from '../../terms/term-properties';
import type { Binary, Builtin, Case, If, Lambda, MacroUse, Recursive, Term } from '../../terms/terms';
import { childAt } from '../../terms/tree';
import type { BodyWriter } from './body-writer';
import { supply, writeApplication, writeBuiltin, writeCall, writeNamedCall } from './calls';
import type { Context, Operand, Pending, Result, Scope, Waiting } from './code';
import { writeControl } from './control';
import { writeDynamic } from './dynamic';
import { writeMatch, writePromptCheck } from './matching';
import { bindIn, isAbbreviation, lookUp, operandsOf } from './operands';
import { writeBinary, writeConstruct, writeNegation } from './operators';
import type { Writer } from './writer';

/** Beyond these, a subterm becomes a function of its own, which bounds this compiler's recursion and the engine's. */
const MOST_NESTING = 40;
const MOST_FRAMES = 10;

/** Compiles the terms of one function. A term with an empty context is in tail position. */
export class Body implements BodyWriter {
  loops = false;
  inlined = 0;
  private nesting = 0;

  constructor(
    readonly out: Writer,
    readonly onHeap: boolean,
    readonly self?: BodyWriter['self'],
  ) {}

  returning(result: Result): undefined {
    if (!result) return;
    const value = this.out.text(result);
    this.out.countSteps();
    this.out.exit(value);
  }

  term(term: Term, scope: Scope, context: Context): Result {
    const immediate = this.immediate(term, scope);
    if (immediate) return immediate;
    if (this.nesting >= MOST_NESTING || chainItems(context).length >= MOST_FRAMES) {
      const block = this.out.closure({ kind: 'block', term, scope, onHeap: false }, operandsOf(term, scope));
      const value = this.out.text(block);
      return writeCall(this, `${value}.code.run(deeper, ${value})`, context);
    }
    this.nesting++;
    const strict = this.strictChildren(term);
    const result = this.proceed({ term, scope, strict, done: [] }, context);
    this.nesting--;
    return result;
  }

  /** Evaluates the rest of a frame's strict children, and reduces it. */
  proceed(frame: Pending, context: Context): Result {
    const done = [...frame.done];
    for (const index of frame.strict.slice(done.length)) {
      const head = { ...frame, done: [...done] };
      const operand = this.child(head, index, { head, tail: context });
      if (!operand) return undefined;
      done.push(operand);
    }
    return this.reduce(frame.term, frame.scope, done, context);
  }

  enter(term: Term, outer: Scope, operands: readonly Operand[], context: Context): Result {
    const { out } = this;
    let [inner, scope] = [term, outer];
    for (const argument of operands) {
      const lambda = this.parameter(inner as Lambda);
      const mismatch = (value: Term): Stuck => out.compiler.evaluation.faults.mismatch(lambda, lambda.parameter, value);
      scope = writeMatch(out, lambda.parameter, argument, scope, () => `${out.failure([argument], mismatch)};`);
      inner = lambda.body;
      out.steps++;
    }
    return this.term(inner, scope, context);
  }

  applyLambda(lambda: Lambda, scope: Scope, argument: Operand): Result {
    return this.enter(lambda, scope, [argument], undefined);
  }

  /** The whole of the code of a function that waits for arguments. */
  applyWaiting(callee: Waiting, argument: Operand): Result {
    return supply(this, HOLE, callee, argument, undefined);
  }

  /** The λ to compile in place of this one. */
  protected parameter(lambda: Lambda): Lambda {
    return lambda;
  }

  builtin(callee: Builtin, argument: Operand, _context: Context): Result {
    return writeBuiltin(this.out, callee, argument);
  }

  protected strictChildren(term: Term): readonly number[] {
    const strict = strictChildren(term, this.out.compiler.evaluation.macros);
    // The body of a `dlet` runs once the binding is made.
    return term.kind === 'dynamic' ? strict.slice(0, 1) : strict;
  }

  protected child(frame: Pending, index: number, context: Context): Result {
    return this.term(childAt(frame.term, index), frame.scope, context);
  }

  /** The values that take no steps and no frames. */
  protected immediate(term: Term, scope: Scope): Operand | undefined {
    const { out } = this;
    const { services } = out.compiler;
    switch (term.kind) {
      case 'variable': {
        const operand = lookUp(scope, term.name);
        return isAbbreviation(operand) ? undefined : operand;
      }
      case 'global':
        return term.arity > 0 ? out.compiler.global(term) : undefined;
      case 'recursive':
        return isValue(term) ? this.recursive(term, scope) : undefined;
      case 'prompt':
        return { kind: 'known', value: services.prompt(term) };
      case 'builtin':
        return { kind: 'waiting', head: term, operands: [] };
      case 'lambda':
        return out.closure({ kind: 'lambda', term, scope }, operandsOf(term, scope));
      case 'literal':
      case 'apply':
      case 'construct':
      case 'binary':
      case 'negate':
      case 'if':
      case 'let':
      case 'case':
      case 'mu':
      case 'binder':
      case 'dynamic':
      case 'macro':
      case 'placeholder':
        return isPlainData(term) && isValue(term) ? { kind: 'known', value: services.valueOf(term) } : undefined;
      default:
        return unhandled(term);
    }
  }

  private recursive(term: Recursive, scope: Scope): Operand {
    return this.out.closure(
      { kind: 'named', term, body: term.body, arity: this.out.compiler.arityFor(term.body, arityOf(term)), scope },
      operandsOf(term, scope),
    );
  }

  protected reduce(term: Term, scope: Scope, operands: readonly Operand[], context: Context): Result {
    const { out } = this;
    const { faults } = out.compiler.evaluation;
    const [first, second] = operands as readonly [Operand, Operand];
    switch (term.kind) {
      case 'variable':
        return writeNamedCall(this, lookUp(scope, term.name), [], context);
      case 'global':
        return writeNamedCall(this, out.compiler.global(term), [], context);
      case 'recursive':
        return writeNamedCall(this, this.recursive(term, scope), [], context);
      case 'apply':
        return writeApplication(this, term, first, second, context);
      case 'construct':
        return writeConstruct(out, term, term.tag, operands);
      case 'negate':
        return writeNegation(out, term, first);
      case 'binary':
        return this.binary(term, scope, first, second, context);
      case 'if':
        return this.conditional(term, first, context, (truth) =>
          this.term(truth ? term.consequent : term.alternative, scope, context),
        );
      case 'let': {
        const mismatch = (): string =>
          `${out.failure([first], (value) => faults.mismatch(term, term.pattern, value))};`;
        const inner = writeMatch(out, term.pattern, first, scope, mismatch);
        out.steps++;
        return this.term(term.body, inner, context);
      }
      case 'case':
        return this.selection(term, scope, first, context);
      case 'macro':
        return this.macro(term, scope, operands, context);
      case 'mu':
      case 'binder':
        return writeControl(this, term, scope, context);
      case 'dynamic':
        return writeDynamic(this, term, scope, operands[0], context);
      case 'literal':
      case 'prompt':
      case 'builtin':
      case 'lambda':
      case 'placeholder':
        throw new Error(`${term.kind} is not compiled`);
      default:
        return unhandled(term);
    }
  }

  private binary(term: Binary, scope: Scope, left: Operand, right: Operand, context: Context): Result {
    const { operator } = term;
    if (operator === '&&' || operator === '||') {
      return this.conditional(term, left, context, (truth) =>
        truth === (operator === '&&') ? this.term(term.right, scope, context) : { kind: 'known', value: truth },
      );
    }
    if (operator !== ';') return writeBinary(this.out, term, left, right);
    this.out.steps++;
    return this.term(term.right, scope, context);
  }

  private conditional(term: If | Binary, test: Operand, context: Context, branch: (truth: boolean) => Result): Result {
    const { out } = this;
    const value = out.text(test);
    if (test.kind !== 'slot' || test.type !== 'boolean') {
      const failure = out.failure([test], (found) => out.compiler.evaluation.faults.condition(term, found));
      out.line(`if (${value} !== true && ${value} !== false) ${failure};`);
    }
    return this.branches(context, (arm) => {
      out.line(`if (${value})`);
      arm(() => branch(true));
      arm(() => branch(false));
    });
  }

  private selection(term: Case, scope: Scope, subject: Operand, context: Context): Result {
    const { out } = this;
    const failure = out.failure([subject], (found) => out.compiler.evaluation.faults.noArm(term, found));
    return this.branches(context, (arm) => {
      for (const { pattern, body } of term.arms) {
        const label = out.compiler.freshName();
        out.line(`${label}:`);
        arm(() =>
          this.term(
            body,
            writeMatch(out, pattern, subject, scope, () => `break ${label};`),
            context,
          ),
        );
      }
      out.line(`${failure};`);
    });
  }

  /** Each arm is a block that starts with one step, and that returns or hands its value to the code after them all. */
  private branches(context: Context, write: (arm: (body: () => Result) => void) => void): Result {
    const { out } = this;
    const name = out.compiler.freshName();
    const steps = out.steps + 1;
    out.line(`let ${name}; ${name}: {`);
    write((body) => {
      out.line('{');
      out.steps = steps;
      const result = body();
      if (result && context) {
        const value = out.text(result);
        out.countSteps();
        out.line(`${name} = ${value}; break ${name};`);
      } else this.returning(result);
      out.line('}');
    });
    out.line('}');
    out.steps = 0;
    return context && { kind: 'slot', name };
  }

  private macro(use: MacroUse, outer: Scope, prompts: readonly Operand[], context: Context): Result {
    const { out } = this;
    const { faults } = out.compiler.evaluation;
    let scope = outer;
    const checked = prompts.map((operand) =>
      writePromptCheck(out, operand, () => `${out.failure([operand], (value) => faults.notAPrompt(use, value))};`),
    );
    const expansion = out.compiler.expansions.of(use);
    for (const [index, name] of expansion.prompts.entries()) scope = bindIn(scope, name, present(checked[index]));
    for (const [key, inner] of expansion.renamed) scope = bindIn(scope, inner, lookUp(outer, key));
    return this.term(expansion.term, scope, context);
  }
}
