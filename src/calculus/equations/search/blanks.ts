/**
 * The parts of a candidate that are not chosen yet. A blank is an ordinary constant, so every candidate runs. The
 * search sees what the run does with it, and only then tries other things in its place.
 */
import { recurse } from '../../algorithms/recursion';
import type { Recursion } from '../../algorithms/recursion';
import { construct, lambda, literal, variable, WILDCARD } from '../../terms/build';
import { freshName } from '../../terms/substitution';
import { freeNames } from '../../terms/term-properties';
import { NIL } from '../../terms/terms';
import type { Binary, Construct, Node, Term } from '../../terms/terms';
import { childAt, mapChildren } from '../../terms/tree';

/** The variables that the code in a blank's place may use. */
export type Scope = readonly string[];

/** Substitution keeps the very node of a constant, so a blank is known wherever it ends up. */
const scopes = new WeakMap<Node, Scope>();

const SCOPE_TAG = '#scope';

export function isBlank(node: Node): boolean {
  return scopes.has(node);
}

export function scopeOf(blank: Node): Scope {
  return scopes.get(blank) ?? [];
}

/** `(blank, x, y); value`, where any code may go. Its step shows that it was reached, and what its variables held. */
export function isBlankBody(node: Node): node is Binary & { readonly left: Construct } {
  return node.kind === 'binary' && node.left.kind === 'construct' && node.left.tag.name === SCOPE_TAG;
}

/** Makes blanks, each a number that neither the equation nor the candidate has yet. */
export class Supply {
  constructor(
    public last: bigint,
    private readonly taken: ReadonlySet<bigint>,
  ) {}

  number(): Term {
    do this.last++;
    while (this.taken.has(this.last));
    return literal(this.last);
  }

  value(scope: Scope): Term {
    return registered(this.number(), scope);
  }

  list(scope: Scope): Term {
    return registered(construct(NIL, []), scope);
  }

  body(scope: Scope): Term {
    const left = construct({ name: SCOPE_TAG, arity: scope.length + 1 }, [
      registered(literal(0n), scope),
      ...scope.map(variable),
    ]);
    return { kind: 'binary', operator: ';', left, right: this.value(scope) };
  }

  /** By name an argument is a computation. */
  argument(scope: Scope, lazy: boolean): Term {
    return lazy ? this.body(scope) : this.value(scope);
  }

  function(scope: Scope, hint = ['v', 'w', 'u'].find((name) => !scope.includes(name)) ?? 'v'): Term {
    const name = nameOutside(scope, hint);
    return lambda(name, this.body([...scope, name]));
  }
}

export function nameOutside(scope: Scope, hint: string): string {
  return freshName(hint, (name) => scope.includes(name));
}

function registered(blank: Term, scope: Scope): Term {
  scopes.set(blank, scope);
  return blank;
}

/** Leaves the `kept` blanks as they are for good, and fills one. */
export function filled(root: Term, kept: readonly Term[], blank?: Term, filling?: Term): Term {
  function* visit(node: Node): Recursion<Node> {
    const here = (isBlankBody(node) ? childAt(node.left, 0) : node) as Term;
    if (filling && here === blank) return filling;
    if (kept.includes(here)) return isBlankBody(node) ? yield visit(node.right) : { ...node };
    return yield* mapChildren(node, visit);
  }
  return recurse(visit(root)) as Term;
}

/** As a reader should see it: each blank body is its value, and a name that is not used is `_`. */
export function finished(root: Term): Term {
  function* visit(original: Node): Recursion<Node> {
    if (isBlankBody(original)) return yield visit(original.right);
    const node = yield* mapChildren(original, visit);
    if (node.kind === 'lambda' && node.parameter.kind === 'bind' && !freeNames(node.body).has(node.parameter.name))
      return { ...node, parameter: WILDCARD };
    if (node.kind === 'let' && node.pattern.kind === 'bind' && !freeNames(node.body).has(node.pattern.name))
      return { kind: 'binary', operator: ';', left: node.value, right: node.body };
    return node;
  }
  return recurse(visit(root)) as Term;
}
