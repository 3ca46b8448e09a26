/** The state of lowering one statement: the names in scope, and what has been found so far. */
import type { AstNode } from 'langium';
import type { Node, Place, Term } from '../../calculus/terms/terms';
import type { Anchor, Namespace, Occurrence, Problem, SourceTerm, Span, StatementKind } from '../workspace/analysis';
import { FORMS } from '../checks/calculi';
import type { Feature, FeatureUse } from '../checks/calculi';
import type { Unknown } from '../checks/unknown';
import type { Purpose } from '../checks/unused';
import { keyOf } from '../scoping/top-level-names';
import type { Entity } from '../scoping/top-level-names';
import type { SyntaxProblem } from '../syntax/messages';
import type { Syntax } from '../syntax/parse';
import type { Token } from '../syntax/scanner';

/** The key under which `$` finds the library's `dollar`. */
export const DOLLAR = '$';

/** The top-level names that a statement sees. */
export type Globals<Found extends Entity = Entity> = (key: string) => Found | undefined;

/** A use of a top-level name. */
export interface Reference extends Span {
  readonly key: string;
}

/** A name that is about to come into scope. */
export interface Binding {
  readonly token: Token;
  readonly namespace: Namespace;
}

export interface Setting {
  readonly kind: StatementKind;
  /** The owner of places; none in the library. */
  readonly owner: string | undefined;
  readonly globals: Globals;
}

export class Context {
  readonly occurrences: Occurrence[] = [];
  readonly anchors: Anchor[] = [];
  readonly terms: SourceTerm[] = [];
  readonly references: Reference[] = [];
  readonly forms: FeatureUse[] = [];
  readonly problems: Problem[] = [];
  readonly unknowns = new Map<Problem, Unknown>();
  readonly purposes = new Map<Occurrence, Purpose>();
  readonly incompleteCases: Problem[] = [];
  /** The top-level names looked up, found or not. */
  readonly keys = new Set<string>();
  syntaxProblem: SyntaxProblem | undefined;
  private readonly binders = new Map<string, Occurrence[]>();

  constructor(
    readonly syntax: Syntax<AstNode>,
    readonly setting: Setting,
  ) {
    this.syntaxProblem = syntax.problem;
  }

  error({ start, end }: Span, message: string): Problem {
    const problem: Problem = { start, end, severity: 'error', message };
    this.problems.push(problem);
    return problem;
  }

  /** Records a form that not every calculus has. Whether this one does is settled later, for each importing file. */
  uses(feature: Feature, at: Span | undefined): void {
    if (at) this.forms.push({ ...feature, start: at.start, end: at.end });
  }

  /** A syntax error that the grammar lets through. */
  malformed({ start, end }: Span, message: string): void {
    this.syntaxProblem ??= { start, end, message };
  }

  /** Gives a new node its place. */
  placed<Built extends Node>(node: Built, { start, end }: Span): Built {
    const { owner } = this.setting;
    if (owner !== undefined) (node as { place?: Place }).place = { owner, start, end };
    return node;
  }

  /** Gives a new term its place, and records it with the tokens that head it. */
  term(term: Term, { start, end }: Span, heads: readonly Span[] = []): SourceTerm {
    const source = { start, end, term: this.placed(term, { start, end }) };
    this.terms.push(source);
    for (const head of heads) this.anchors.push({ start: head.start, end: head.end, heads: source });
    return source;
  }

  /** Lowers something with these names in scope. */
  within<Result>(bindings: readonly Binding[], scope: Span, lower: () => Result, purpose: Purpose = {}): Result {
    const stacks = bindings.map(({ token, namespace }) => {
      if (namespace === 'prompt') this.uses(FORMS.promptParameter, token);
      const key = keyOf(namespace, token.value);
      const stack = this.binders.get(key) ?? [];
      this.binders.set(key, stack);
      const binder = this.occur(token, namespace, { role: 'binder', scope });
      this.purposes.set(binder, purpose);
      stack.push(binder);
      return stack;
    });
    const result = lower();
    for (const stack of stacks) stack.pop();
    return result;
  }

  binderOf({ value }: Token, namespace: Namespace): Occurrence | undefined {
    return this.binders.get(keyOf(namespace, value))?.at(-1);
  }

  global(key: string, { start, end }: Span): Entity | undefined {
    const entity = this.setting.globals(key);
    this.keys.add(key);
    if (entity) this.references.push({ start, end, key });
    return entity;
  }

  occur({ start, end, value: name }: Token, namespace: Namespace, facts: Partial<Occurrence> = {}): Occurrence {
    const occurrence: Occurrence = { start, end, name, namespace, role: 'use', ...facts };
    this.occurrences.push(occurrence);
    return occurrence;
  }
}
