import { present, recurse } from '../algorithms/recursion';
import type { Recursion } from '../algorithms/recursion';
import { variable } from '../terms/build';
import { arityOf, callOf, isNamed, underParameters } from '../terms/functions';
import type { Call, Named } from '../terms/functions';
import { match } from '../terms/patterns';
import { binderName, substitute, substituteVariable } from '../terms/substitution';
import { freeNames, isValue } from '../terms/term-properties';
import type { Global, MacroUse, Node, Origin, Pattern, Place, Recursive, Term } from '../terms/terms';
import { descendants, mapChildren } from '../terms/tree';
import { goesByName, writtenTerms } from './program';
import type { Declaration, Definition, Macro, Program } from './program';
import { SUGAR } from './sugar';

/** A program's definitions and macros, and the unfolding of the former. */
export class Declarations {
  private readonly unfolded = new Map<Place | undefined, Map<string, Term>>();
  private readonly inside = new Map<Place, Place>();
  private readonly recursive = new Map<string, boolean>();
  private readonly tiedBodies = new Map<Term, Global>();
  private readonly operators = new Map<string, boolean>();

  constructor(private readonly program: Program) {}

  get lazy(): boolean {
    return goesByName(this.program) || this.program.by === 'need';
  }

  all(): Declaration[] {
    return [...this.program.declarations.values()];
  }

  /** The statement's own terms, then the declarations' bodies. */
  terms(includeLibrary = true): Term[] {
    const bodies = this.all()
      .filter(({ library }) => includeLibrary || !library)
      .map(({ body }) => body);
    return [...writtenTerms(this.program), ...bodies];
  }

  writtenSteps(): Term[] {
    return this.program.derivation?.flatMap(({ term }) => term ?? []) ?? [];
  }

  definition(id: string): Definition {
    return present(this.program.declarations.get(id)) as Definition;
  }

  macro(id: string): Macro {
    const { declarations, spare } = this.program;
    return present(SUGAR.get(id) ?? declarations.get(id) ?? spare?.find((macro) => macro.id === id)) as Macro;
  }

  /** The body of a named function or abbreviation. Library code takes the place of this use, so faults point there. */
  unfold(named: Named): Term {
    if (named.kind === 'recursive') return substituteVariable(named.body, named.name, named);
    const { id, body, library } = this.definition(named.id);
    const place = library ? this.placeInside(named) : undefined;
    const atPlace = this.unfolded.get(place) ?? new Map<string, Term>();
    const origin: Origin | undefined = this.isOperator(id) ? { kind: 'operator', id } : undefined;
    const term = atPlace.get(id) ?? this.tied(named, annotate(body, place, origin));
    this.unfolded.set(place, atPlace.set(id, term));
    return term;
  }

  /** The place that the library code of this use takes: that of the user's call, and what it was that they called. */
  placeInside({ id, place }: Global | MacroUse): Place | undefined {
    if (!place || place.callee !== undefined || !this.program.declarations.get(id)?.library) return place;
    const inside = this.inside.get(place) ?? { ...place, callee: id };
    this.inside.set(place, inside);
    return inside;
  }

  /** By need, a value that is defined by itself is a `let rec`, so that it is shared with its own parts. */
  private tied({ id, name, arity, place }: Global, body: Term): Term {
    if (this.program.by !== 'need' || arity > 0 || !this.usedBy(id).includes(id)) return body;
    function* visit(node: Node): Recursion<Node> {
      return node.kind === 'global' && node.id === id ? variable(id) : yield* mapChildren(node, visit);
    }
    const inner = substituteVariable(recurse(visit(body)) as Term, id, variable(binderName(name)));
    if (this.definition(id).visible) this.tiedBodies.set(inner, { kind: 'global', id, name, arity });
    return { kind: 'recursive', name: binderName(name), body: inner, place: body.place ?? place };
  }

  /** The definition that unfolds to this `let rec`, if the file can name it. */
  definitionTiedAs({ body }: Recursive): Global | undefined {
    return this.tiedBodies.get(body);
  }

  /** Whether unfolding it can lead to itself. */
  isRecursive(named: Named): boolean {
    if (named.kind === 'recursive') return freeNames(named.body).has(named.name);
    const { id } = named;
    const known =
      this.recursive.get(id) ??
      this.reaches(this.definition(id).body, (node) => node.kind === 'global' && node.id === id);
    this.recursive.set(id, known);
    return known;
  }

  /** Whether such a node is in the term, or in a declaration that it leads to. */
  reaches(term: Node, wanted: (node: Node) => boolean): boolean {
    const bodies = new Set<Node>([term]);
    for (const body of bodies) {
      for (const node of descendants(body)) {
        if (wanted(node)) return true;
        const used =
          node.kind === 'global' || node.kind === 'macro' ? this.program.declarations.get(node.id) : undefined;
        if (used) bodies.add(used.body);
      }
    }
    return false;
  }

  /** The definitions and macros that a declaration names. */
  usedBy(id: string): string[] {
    const body = this.program.declarations.get(id)?.body;
    return body
      ? [...descendants(body)].flatMap((node) => (node.kind === 'global' || node.kind === 'macro' ? node.id : []))
      : [];
  }

  /** The pattern that a call's last argument meets, if its head is a λ or a named function. */
  parameterFor({ head, applications: { length } }: Call): Pattern | undefined {
    const body = head.kind === 'global' ? this.definition(head.id).body : head.kind === 'recursive' ? head.body : head;
    return underParameters(body, length).lambdas[length - 1]?.parameter;
  }

  /** The λ that a named function stands for, after any arguments that it has. Other values stay as they are. */
  asLambda(value: Term): Term {
    const { head, applications } = callOf(value);
    if (!isNamed(head) || applications.length >= arityOf(head)) return value;
    let term = this.unfold(head);
    for (const { argument } of applications) {
      const matched = term.kind === 'lambda' ? match(term.parameter, argument) : undefined;
      if (term.kind !== 'lambda' || matched?.kind !== 'matched') return value;
      term = substitute(term.body, matched.bindings);
    }
    return term;
  }

  /**
   * A control operator is a definition that starts with μ and only moves values and contexts around; or one that is not
   * recursive and computes its way to a μ that addresses a prompt. In the library, so is one that just hands its
   * arguments to another. Source traces take a call of any of these in one step.
   */
  isOperator(id: string): boolean {
    const known = this.operators.get(id);
    if (known !== undefined) return known;
    this.operators.set(id, false);
    const { body, arity, library, name } = this.definition(id);
    const inner = underParameters(body, arity).body;
    const { head, applications } = callOf(inner);
    const delegates =
      library &&
      head.kind === 'global' &&
      applications.length === head.arity &&
      applications.every(({ argument }) => isValue(argument)) &&
      this.isOperator(head.id);
    const operator =
      delegates ||
      (inner.kind === 'mu' && ![...descendants(inner)].some(computes)) ||
      ([...descendants(inner, computes)].some(addressesPrompt) &&
        !this.isRecursive({ kind: 'global', id, name, arity }));
    this.operators.set(id, operator);
    return operator;
  }
}

function addressesPrompt(node: Node): boolean {
  if (node.kind !== 'mu') return false;
  const { command } = node;
  return command.kind === 'capture' || (command.kind === 'send' && command.target.kind === 'dynamic');
}

function computes({ kind }: Node): boolean {
  return kind === 'binary' || kind === 'negate' || kind === 'if' || kind === 'case' || kind === 'let';
}

/** A copy in which every node has the origin, and the place unless it has its own. */
export function annotate(term: Term, place: Place | undefined, origin: Origin | undefined): Term {
  function* visit(node: Node): Recursion<Node> {
    return { ...(yield* mapChildren(node, visit)), place: node.place ?? place, origin };
  }
  return (place ?? origin) ? (recurse(visit(term)) as Term) : term;
}
