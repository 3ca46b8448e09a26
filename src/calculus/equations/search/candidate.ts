/** A value for each free variable and a context, which together make two closed programs of an equation's sides. */
import { recurse } from '../../algorithms/recursion';
import type { Recursion } from '../../algorithms/recursion';
import { HOLE } from '../../terms/build';
import { substitute } from '../../terms/substitution';
import type { Node, Term } from '../../terms/terms';
import { mapChildren } from '../../terms/tree';
import type { Supply } from './blanks';

/** What a prompt is for, which decides its binder and the operators that are tried on it. */
export type Role = 'delimiter' | 'exception' | 'state' | 'operation' | 'variable';

export interface Effect {
  readonly prompt: string;
  readonly role: Role;
}

/** A part of a context. */
export interface Layer {
  /** With one `HOLE`. */
  readonly term: Term;
  /** Whether its value has that of the hole as its first field. */
  readonly wraps?: boolean;
  /** It binds a co-variable or a prompt, so it is not taken away to make a counterexample smaller. */
  readonly binds?: boolean;
}

export interface Candidate {
  readonly values: ReadonlyMap<string, Term>;
  /** The layers that the search chose, innermost first. */
  readonly inner: readonly Layer[];
  /** Around those, the binders of the free co-variables and of the prompts. */
  readonly outer: readonly Layer[];
  /** The prompts that `outer` binds. */
  readonly effects: readonly Effect[];
  /** The last number that a blank was given. */
  readonly last: bigint;
}

/** One thing to try in a blank's place. The cheapest candidates are run first. */
export interface Filling {
  readonly cost: number;
  readonly make: (supply: Supply) => Term;
  /** The prompt that it uses, which then needs a binder. */
  readonly effect?: Effect;
}

export function mapTerms(candidate: Candidate, change: (term: Term) => Term): Candidate {
  const layers = (each: readonly Layer[]): Layer[] => each.map((layer) => ({ ...layer, term: change(layer.term) }));
  const values = new Map([...candidate.values].map(([name, value]) => [name, change(value)]));
  return { ...candidate, values, inner: layers(candidate.inner), outer: layers(candidate.outer) };
}

/** The context may capture co-variables. */
export function inContext({ inner, outer }: Candidate, term: Term): Term {
  return [...inner, ...outer].reduce((inside, layer) => {
    function* visit(node: Node): Recursion<Node> {
      return node === HOLE ? inside : yield* mapChildren(node, visit);
    }
    return recurse(visit(layer.term)) as Term;
  }, term);
}

export function programOf(candidate: Candidate, side: Term): Term {
  return inContext(candidate, substitute(side, candidate.values));
}
