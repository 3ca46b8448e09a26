import { present, recurse, unhandled } from '../algorithms/recursion';
import type { Recursion } from '../algorithms/recursion';
import { Stuck } from '../runtime/faults';
import { isPromptName } from '../terms/terms';
import type { Command, Pattern, Place, Term } from '../terms/terms';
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
  /** Its name, if it is one of the library's definitions. */
  readonly library?: string;
}

type Binding = readonly [key: string, type: Type];
type Checking = Recursion<void>;

/** The typing rules. The type that is needed goes down the term, so a conflict shows at the smallest part. */
export class Checker {
  /** The types of each name's binders, innermost last. That of a co-variable is the type that it takes. */
  private readonly scope = new Map<string, Type[]>();

  constructor(
    private readonly subject: Subject,
    private readonly solver: Solver,
    private readonly typeOfGlobal: (id: string) => Type,
  ) {}

  /** Throws `Stuck` if the subject cannot have this type. */
  check(needed: Type): void {
    recurse(this.term(this.subject.term, needed, this.subject.place));
  }

  private *term(term: Term, needed: Type, outer: Place | undefined): Checking {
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
        yield this.within([[term.name, needed]], this.term(term.body, needed, at));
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
        yield this.term(term.consequent, needed, at);
        yield this.term(term.alternative, needed, at);
        break;
      case 'let':
      case 'case': {
        const matched = solver.fresh();
        yield this.term(term.kind === 'let' ? term.value : term.subject, matched, at);
        for (const { pattern, body } of term.kind === 'let' ? [term] : term.arms) {
          yield this.within(this.pattern(pattern, matched, at), this.term(body, needed, at));
        }
        break;
      }
      case 'mu':
        yield this.within([[coKey(term.name), needed]], this.command(term.command, at));
        break;
      case 'dynamic':
        throw new Error('a statement with dynamic binding is refused before it is typed');
      case 'binder':
        this.equate(yield* this.answerType(term.prompt, at), needed, at);
        yield this.command(term.command, at);
        break;
      case 'variable':
        this.equate(this.lookUp(term.name), needed, at);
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

  /** A command has no type, and nor has a segment: the prompts in it keep theirs wherever it is put back. */
  private *command(command: Command, outer: Place | undefined): Checking {
    const at = command.place ?? outer;
    if (command.kind === 'reinstate') yield this.command(command.command, at);
    else if (command.kind === 'capture') yield this.term(command.body, yield* this.answerType(command.prompt, at), at);
    else {
      const { target, term } = command;
      if (target.kind === 'dynamic') yield this.term(term, yield* this.answerType(target.prompt, at), at);
      else if (target.kind === 'static') yield this.term(term, this.lookUp(coKey(target.name)), at);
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

  private pattern(root: Pattern, matched: Type, at: Place | undefined): Binding[] {
    const { solver } = this;
    const bindings: Binding[] = [];
    const pending: [Pattern, Type][] = [[root, matched]];
    for (const [pattern, type] of pending) {
      if (pattern.kind === 'constant') this.equate(type, constantType(pattern.value, solver), at);
      else if (pattern.kind === 'bind') {
        if (isPromptName(pattern.name)) this.equate(type, solver.make(PROMPT, [solver.fresh()]), at);
        bindings.push([pattern.name, type]);
      } else if (pattern.kind === 'fields') {
        const { parameters, result } = constructorSignature(pattern.tag, solver);
        this.equate(type, result, at);
        pattern.fields.forEach((field, i) => pending.push([field, present(parameters[i])]));
      }
    }
    return bindings;
  }

  private *within(bindings: readonly Binding[], body: Checking): Checking {
    for (const [key, type] of bindings) this.bindersOf(key).push(type);
    yield body;
    for (const [key] of bindings) this.bindersOf(key).pop();
  }

  /** A `free` name gets its type where it is first met. */
  private lookUp(key: string): Type {
    const binders = this.bindersOf(key);
    if (binders.length === 0) binders.push(this.solver.fresh());
    return present(binders.at(-1));
  }

  private bindersOf(key: string): Type[] {
    const binders = this.scope.get(key) ?? [];
    this.scope.set(key, binders);
    return binders;
  }

  private equate(found: Type, needed: Type, at: Place | undefined): void {
    const conflict = this.solver.unify(found, needed);
    if (!conflict) return;
    const { library } = this.subject;
    const where = library === undefined ? '' : ` for the library's ${library}`;
    throw new Stuck(`no type${where}: ${explain(conflict, found, needed, this.solver.prompts)}`, at);
  }
}
