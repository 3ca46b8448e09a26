import { present, recurse, unhandled } from '../algorithms/recursion';
import type { Recursion } from '../algorithms/recursion';
import { Stuck } from '../runtime/faults';
import { isPromptName } from '../terms/terms';
import type { Arm, Command, Pattern, Place, Term } from '../terms/terms';
import { coKey } from '../terms/tree';
import { explain } from './conflicts';
import { builtinType, constantType, constructorSignature, operatorSignature } from './signatures';
import type { Signature } from './signatures';
import type { Solver } from './solver';
import { BOOL, INT, PROMPT, TOP } from './type';
import type { Type } from './type';

/** A term without macros, and whom to blame for its parts that have no place. */
export interface Subject {
  readonly term: Term;
  readonly place: Place | undefined;
  /** Of a definition. */
  readonly name?: string;
  /** Its name, if it is one of the library's definitions, and that of the one that the user called on the way to it. */
  readonly library?: string;
  readonly called?: string;
}

/** A name's type at one use, which is at this place. */
export type Use = (at: Place | undefined) => Type;
export type Binding = readonly [key: string, use: Use];
export type Checking = Recursion<void>;

/** The typing rules. The type that is needed goes down the term, so a conflict shows at the smallest part. */
export class Checker {
  /** The types of each name's binders, innermost last. That of a co-variable is the type that it takes. */
  private readonly scope = new Map<string, Use[]>();

  constructor(
    protected readonly subject: Subject,
    protected readonly solver: Solver,
    protected readonly typeOfGlobal: (id: string) => Type,
  ) {}

  /** Throws `Stuck` if the subject cannot have this type. */
  check(needed: Type): void {
    recurse(this.term(this.subject.term, needed, this.subject.place));
  }

  protected *term(term: Term, needed: Type, outer: Place | undefined): Checking {
    const { solver } = this;
    const at = term.place ?? outer;
    switch (term.kind) {
      case 'lambda': {
        const [parameter, result] = [solver.fresh(), solver.fresh()];
        this.equate(solver.arrows([parameter], result), needed, at);
        yield this.within(this.pattern(term.parameter, parameter, at), this.term(term.body, result, at));
        break;
      }
      case 'recursive':
        yield this.within([[term.name, (): Type => needed]], this.term(term.body, needed, at));
        break;
      case 'apply': {
        const argument = solver.fresh();
        yield this.term(term.callee, solver.arrows([argument], needed), at);
        yield this.term(term.argument, argument, at);
        break;
      }
      case 'construct':
        yield this.operands(constructorSignature(term.tag, solver), term.fields, needed, at);
        break;
      case 'binary':
        yield this.operands(operatorSignature(term.operator, solver), [term.left, term.right], needed, at);
        break;
      case 'negate':
        yield this.operands({ parameters: [needed], result: solver.make(INT) }, [term.operand], needed, at);
        break;
      case 'if':
        yield this.term(term.condition, solver.make(BOOL), at);
        yield this.branches([this.term(term.consequent, needed, at), this.term(term.alternative, needed, at)], at);
        break;
      case 'let':
      case 'case': {
        const matched = solver.fresh();
        yield this.term(term.kind === 'let' ? term.value : term.subject, matched, at);
        const arms = term.kind === 'let' ? [term] : term.arms;
        yield this.branches(
          arms.map((arm) => this.arm(arm, matched, needed, at)),
          at,
        );
        break;
      }
      case 'mu':
        yield this.within([[coKey(term.name), (): Type => needed]], this.command(term.command, at));
        break;
      case 'dynamic':
        throw new Error('a statement with dynamic binding is refused before it is typed');
      case 'binder':
        this.equate(yield* this.answerType(term.prompt, at), needed, at);
        yield this.command(term.command, at);
        break;
      case 'variable':
        this.equate(this.lookUp(term.name, at), needed, at);
        break;
      case 'global':
        this.equate(this.typeOfGlobal(term.id), needed, at);
        break;
      case 'literal':
        this.equate(constantType(term.value, solver), needed, at);
        break;
      case 'prompt':
        this.equate(solver.make(PROMPT, [solver.promptType(term.name)]), needed, at);
        break;
      case 'builtin':
        this.equate(builtinType(term, solver), needed, at);
        break;
      case 'macro':
      case 'placeholder':
        throw new Error(`a ${term.kind} has no typing rule`);
      default:
        unhandled(term);
    }
  }

  /** A run takes one of these. */
  protected *branches(all: readonly Checking[], _at: Place | undefined): Checking {
    for (const branch of all) yield branch;
  }

  private *arm({ pattern, body }: Arm, matched: Type, needed: Type, at: Place | undefined): Checking {
    yield this.within(this.pattern(pattern, matched, at), this.term(body, needed, at));
  }

  /** A command has no type, and nor has a segment: the prompts in it keep theirs wherever it is put back. */
  protected *command(command: Command, outer: Place | undefined): Checking {
    const at = command.place ?? outer;
    if (command.kind === 'reinstate') yield this.command(command.command, at);
    else if (command.kind === 'capture') yield this.term(command.body, yield* this.answerType(command.prompt, at), at);
    else {
      const { target, term } = command;
      if (target.kind === 'dynamic') yield this.term(term, yield* this.answerType(target.prompt, at), at);
      else if (target.kind === 'static') yield this.term(term, this.lookUp(coKey(target.name), at), at);
      else yield this.term(term, this.solver.promptType(TOP), at);
    }
  }

  /** The `a` of a `prompt a`. */
  private *answerType(prompt: Term, at: Place | undefined): Generator<Checking, Type, void> {
    const answer = this.solver.fresh();
    yield this.term(prompt, this.solver.make(PROMPT, [answer]), at);
    return answer;
  }

  /** With fewer operands than parameters, it is a function of the rest. */
  private *operands(signature: Signature, operands: readonly Term[], needed: Type, at: Place | undefined): Checking {
    const { parameters, result } = signature;
    this.equate(this.solver.arrows(parameters.slice(operands.length), result), needed, at);
    for (const [i, operand] of operands.entries()) yield this.term(operand, present(parameters[i]), at);
  }

  protected pattern(root: Pattern, matched: Type, at: Place | undefined): Binding[] {
    const { solver } = this;
    const bindings: Binding[] = [];
    const pending: [Pattern, Type][] = [[root, matched]];
    for (const [pattern, type] of pending) {
      if (pattern.kind === 'constant') this.equate(type, constantType(pattern.value, solver), at);
      else if (pattern.kind === 'bind') {
        if (isPromptName(pattern.name)) this.equate(type, solver.make(PROMPT, [solver.fresh()]), at);
        bindings.push([pattern.name, (): Type => type]);
      } else if (pattern.kind === 'fields') {
        const { parameters, result } = constructorSignature(pattern.tag, solver);
        this.equate(type, result, at);
        pattern.fields.forEach((field, i) => pending.push([field, present(parameters[i])]));
      }
    }
    return bindings;
  }

  protected *within(bindings: readonly Binding[], body: Checking): Checking {
    for (const [key, use] of bindings) this.bindersOf(key).push(use);
    yield body;
    for (const [key] of bindings) this.bindersOf(key).pop();
  }

  /** A `free` name gets its type where it is first met. */
  protected lookUp(key: string, at: Place | undefined): Type {
    const binders = this.bindersOf(key);
    if (binders.length === 0) {
      // No `let` around its first use may generalise it.
      const type: Type = { ...this.solver.fresh(), level: 1 };
      binders.push(() => type);
    }
    return present(binders.at(-1))(at);
  }

  private bindersOf(key: string): Use[] {
    const binders = this.scope.get(key) ?? [];
    this.scope.set(key, binders);
    return binders;
  }

  /** `role` says what the two types are of, if not of the term at this place. */
  protected equate(found: Type, needed: Type, at: Place | undefined, role = ''): void {
    const conflict = this.solver.unify(found, needed);
    if (!conflict) return;
    const { library } = this.subject;
    const where = library === undefined ? '' : ` for the library's ${library}`;
    const reason = explain(conflict, found, needed, this.solver.prompts, (types) => this.inPrint(types));
    throw new Stuck(`no type${where}: ${reason}${role}`, at);
  }

  protected inPrint(types: readonly Type[]): readonly Type[] {
    return types;
  }
}
