/**
 * The rules of types with effects, where they differ from the simple ones. A term is checked in the order of evaluation,
 * and `now` follows the types of the binders around it. An arrow has those after and before its call.
 */
import { present, recurse } from '../algorithms/recursion';
import { literal } from '../terms/build';
import { arityOf } from '../terms/functions';
import { isValue } from '../terms/term-properties';
import type { Apply, Binder, Command, Lambda, Let, Place, Recursive, Send, Term } from '../terms/terms';
import { coKey } from '../terms/tree';
import { Checker } from './checker';
import type { Binding, Checking, Subject } from './checker';
import { nameOf } from './effect-coverage';
import { withSlot } from './environments';
import type { Environment, Environments, Slot, Slots } from './environments';
import type { Solver } from './solver';
import { ANSWER_PROMPT, ARROW, BOOL, PROMPT, resolve, TOP, TUPLE } from './type';
import type { Compound, Type } from './type';
import { visibleTypes } from './visible-types';

type At = Place | undefined;

/**
 * The type that a recursive name has within itself, for each use. A name stands for a computation, so this is an arrow
 * from `()`. A function does nothing until it has all its arguments, so each use has its own types for the arrows before.
 */
export function recursiveType(arity: number, environments: Environments, solver: Solver): () => Type {
  const unit = solver.make(TUPLE);
  const [result, ...parameters] = Array.from({ length: Math.max(1, arity) }, () => solver.fresh());
  if (arity > 0) return () => solver.arrows([unit, ...parameters], present(result));
  const ends = [0, 1].map(() => environments.packed(environments.fresh(solver), solver));
  const computation = solver.make(ARROW, [unit, present(result), ...ends]);
  return () => computation;
}

export class EffectChecker extends Checker {
  private now: Environment;

  /** `typeOfGlobal` gives an arrow from `()`, as `recursiveType` does. */
  constructor(
    subject: Subject,
    solver: Solver,
    typeOfGlobal: (id: string) => Type,
    private readonly environments: Environments,
  ) {
    super(subject, solver, typeOfGlobal);
    this.now = environments.fresh(solver);
  }

  /** `needed` is an arrow from `()`. */
  override check(needed: Type): void {
    recurse(this.computation(this.subject.term, needed, this.subject.place));
  }

  protected override *term(term: Term, needed: Type, outer: At): Checking {
    const { solver } = this;
    const at = term.place ?? outer;
    if (term.kind === 'lambda') yield this.lambda(term, needed, at);
    else if (term.kind === 'apply') yield this.application(term, needed, at);
    else if (term.kind === 'recursive') yield this.recursive(term, needed, at);
    else if (term.kind === 'let' && isValue(term.value)) yield this.polymorphicLet(term, needed, at);
    else if (term.kind === 'binder') yield this.binder(term, needed, at);
    else if (term.kind === 'global') this.equate(this.run(this.typeOfGlobal(term.id), at), needed, at);
    else if (term.kind === 'prompt') this.equate(solver.make(PROMPT, [solver.fresh()]), needed, at);
    else if (term.kind === 'mu') {
      const after = this.environments.fresh(solver);
      const context = solver.make(TUPLE, [needed, this.packed(after)]);
      yield this.within([[coKey(term.name), (): Type => context]], this.command(term.command, at));
      this.now = after;
    } else if (term.kind === 'binary' && (term.operator === '&&' || term.operator === '||')) {
      this.equate(solver.make(BOOL), needed, at);
      yield this.term(term.left, needed, at);
      yield this.branches([this.term(literal(true), needed, at), this.term(term.right, needed, at)], at);
    } else yield super.term(term, needed, outer);
  }

  protected override *branches(all: readonly Checking[], at: At): Checking {
    const before = this.now;
    let after: Environment | undefined;
    for (const branch of all) {
      this.now = before;
      yield branch;
      if (after) this.arrive(after, at);
      after = this.now;
    }
  }

  protected override *command(command: Command, outer: At): Checking {
    const at = command.place ?? outer;
    if (command.kind === 'send') return yield this.send(command, at);
    const { now, solver } = this;
    const atDelimiter = { ...now, nearest: new Map([...now.nearest, ...now.atDelimiter]) };
    if (command.kind === 'capture') {
      // Only a capture that puts its binder back at once is covered, so that binder has the type of the old one.
      const segment = this.packed(now);
      this.now = atDelimiter;
      const { command: inner } = command.body as Binder;
      return yield this.within([[coKey(command.segment), (): Type => segment]], this.command(inner, at));
    }
    // A segment goes back among binders of the types that were around it, but for the delimiter's own.
    const segment = this.environments.fresh(solver);
    this.equate(this.lookUp(coKey(command.segment), at), this.packed(segment), at);
    this.equateSlots(now.nearest, segment.atDelimiter, at);
    this.equateSlots(now.atDelimiter, segment.atDelimiter, at);
    const inside = [...segment.nearest].filter(([prompt]) => prompt !== this.environments.delimiter);
    this.now = { ...now, nearest: new Map([...now.nearest, ...inside]) };
    yield this.command(command.command, at);
  }

  protected override inPrint(types: readonly Type[]): readonly Type[] {
    return visibleTypes(types, this.environments.prompts);
  }

  private *send({ target, term }: Send, at: At): Checking {
    const { solver } = this;
    if (target.kind === 'top') return yield this.term(term, solver.promptType(TOP), at);
    const [value, place] = [solver.fresh(), term.place ?? at];
    if (target.kind === 'static') {
      const expected = this.environments.fresh(solver);
      this.equate(this.lookUp(coKey(target.name), at), solver.make(TUPLE, [value, this.packed(expected)]), at);
      yield this.term(term, value, at);
      return this.arrive(expected, place);
    }
    // The term may change the type of the very binder that its value goes to.
    yield this.term(term, value, at);
    const prompt = nameOf(target.prompt);
    const { type, due } = this.slot(prompt);
    this.equate(value, type, place, roleOf(prompt));
    if (due) this.fallDue(due, prompt, place);
  }

  private *binder({ prompt: named, command }: Binder, needed: Type, at: At): Checking {
    const { now: outside, solver } = this;
    const { delimiter, passed } = this.environments;
    const prompt = nameOf(named);
    let after = outside;
    if (prompt === delimiter) {
      // What is sent past this binder arrives with the delimiter that is outside it.
      for (const other of passed) this.fallDue(present(this.slot(other).due), other, at);
      const atDelimiter = new Map(passed.map((other) => [other, { ...this.slot(other), due: solver.fresh() }]));
      this.now = withSlot({ nearest: atDelimiter, atDelimiter }, prompt, { type: needed });
    } else {
      const due = delimiter === undefined ? undefined : solver.fresh();
      if (due) after = withSlot(outside, present(delimiter), { type: due });
      this.now = withSlot(outside, prompt, { type: needed, due });
    }
    yield this.command(command, at);
    this.now = after;
  }

  private *lambda({ parameter, body }: Lambda, needed: Type, at: At): Checking {
    const arrow = this.freshArrow(this.solver.fresh(), this.solver.fresh());
    this.equate(arrow, needed, at);
    yield this.within(this.pattern(parameter, present(arrow.parts[0]), at), this.computation(body, arrow, at));
  }

  /** Checks a term that runs when this arrow is called. */
  private *computation(term: Term, arrow: Type, at: At): Checking {
    const { result, after, before } = this.endsOf(arrow);
    const { now } = this;
    this.now = before;
    yield this.term(term, result, at);
    this.arrive(after, term.place ?? at);
    this.now = now;
  }

  private *application({ callee, argument }: Apply, needed: Type, at: At): Checking {
    const parameter = this.solver.fresh();
    const arrow = this.freshArrow(parameter, needed);
    yield this.term(callee, arrow, at);
    yield this.term(argument, parameter, at);
    this.run(arrow, at);
  }

  private *recursive(term: Recursive, needed: Type, at: At): Checking {
    const type = recursiveType(arityOf(term), this.environments, this.solver);
    const use: Binding = [term.name, (place): Type => this.run(type(), place)];
    const own = type();
    yield this.within([use], this.computation(term.body, own, at));
    this.equate(this.run(own, at), needed, at);
  }

  private *polymorphicLet({ pattern, value, body }: Let, needed: Type, at: At): Checking {
    const { solver } = this;
    const level = solver.level++;
    const matched = solver.fresh();
    const { now } = this;
    yield this.term(value, matched, at);
    const bindings = this.pattern(pattern, matched, at);
    [solver.level, this.now] = [level, now];
    const general = bindings.map(([key, use]): Binding => [key, (place) => solver.instantiate(use(place), level)]);
    yield this.within(general, this.term(body, needed, at));
  }

  /** Calls an arrow here, and gives its result. */
  private run(arrow: Type, at: At): Type {
    const { result, after, before } = this.endsOf(arrow);
    this.arrive(before, at);
    this.now = after;
    return result;
  }

  /** The binders around this point must have the expected types. */
  private arrive(expected: Environment, at: At): void {
    this.equateSlots(this.now.nearest, expected.nearest, at);
    this.equateSlots(this.now.atDelimiter, expected.atDelimiter, at);
  }

  private equateSlots(actual: Slots, expected: Slots, at: At): void {
    for (const [prompt, slot] of expected) {
      const { type, due } = present(actual.get(prompt));
      this.equate(slot.type, type, at, roleOf(prompt));
      if (due) this.equate(present(slot.due), due, at, dueRole(prompt));
    }
  }

  private fallDue(due: Type, prompt: string, at: At): void {
    this.equate(this.slot(present(this.environments.delimiter)).type, due, at, dueRole(prompt));
  }

  private slot(prompt: string): Slot {
    return present(this.now.nearest.get(prompt));
  }

  private packed(environment: Environment): Type {
    return this.environments.packed(environment, this.solver);
  }

  private freshArrow(parameter: Type, result: Type): Compound {
    const ends = [0, 1].map(() => this.packed(this.environments.fresh(this.solver)));
    return this.solver.make(ARROW, [parameter, result, ...ends]);
  }

  private endsOf(arrow: Type): { result: Type; after: Environment; before: Environment } {
    const [, result, after, before] = (resolve(arrow) as Compound).parts;
    const unpacked = (type: Type | undefined): Environment => this.environments.unpacked(present(type));
    return { result: present(result), after: unpacked(after), before: unpacked(before) };
  }
}

function roleOf(prompt: string): string {
  return prompt === ANSWER_PROMPT ? ', as the answer type' : `, for the binder of ${prompt}`;
}

function dueRole(prompt: string): string {
  return `, as the answer type with which a value may reach the binder of ${prompt}`;
}
