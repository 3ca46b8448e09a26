/**
 * Closures and environments (Felleisen, §3). The machine runs only code in an environment. But a closure travels as the
 * term that it unloads to, so that patterns, builtins, laziness and faults read it as they do in every other semantics.
 */
import { recurse } from '../../algorithms/recursion';
import type { Recursion } from '../../algorithms/recursion';
import { HOLE } from '../../terms/build';
import type { Frame } from '../../terms/frames';
import { substitute } from '../../terms/substitution';
import type { Context } from '../../terms/substitution';
import { freeNames, isClosed, NO_NAMES } from '../../terms/term-properties';
import type { Command, Node, Term } from '../../terms/terms';
import { mapChildren, withChild } from '../../terms/tree';
import { plugMeta, plugStack } from '../machine/state';
import type { Meta, Stack } from '../machine/state';

/** What a co-variable or a segment variable stands for: the α = K of the slides. */
export type Captured = Context & ({ readonly stack: Stack } | { readonly segment: Meta });

/** By the keys of `coKey`. */
export type Environment = ReadonlyMap<string, Term | Captured>;

export interface Closure {
  readonly code: Term;
  readonly environment: Environment;
}

type Unloaded = Term & { readonly closure?: Closure };

export const EMPTY: Environment = new Map();

/** The closure that this term was unloaded from, if any. */
export function closureOf(term: Unloaded): Closure | undefined {
  return term.closure;
}

/** A part of some code, to be run. A closure that was put there brings its own environment. */
export function opened(term: Term, around: Environment = EMPTY): Closure {
  return closureOf(term) ?? { code: term, environment: environmentFor(term, around) };
}

/** e[x ↦ V], with only the names that the code mentions, so that a closure keeps nothing else alive. */
export function environmentFor(code: Node, outer: Environment, added: Environment = EMPTY): Environment {
  if (isClosed(code)) return EMPTY;
  const environment = new Map<string, Term | Captured>();
  for (const key of freeNames(code)) {
    const bound = added.get(key) ?? outer.get(key);
    if (bound) environment.set(key, bound);
  }
  return environment;
}

/** t{e}. A variable is looked up, and data is closed field by field, so that a pattern finds closures in it. */
export function close(root: Term, environment: Environment): Term {
  function* visit(node: Node): Recursion<Node> {
    const term = node as Term;
    if (closureOf(term) || (isClosed(term) && term.kind !== 'recursive')) return term;
    if (term.kind === 'variable') return (environment.get(term.name) as Term | undefined) ?? term;
    return term.kind === 'construct' ? yield* mapChildren(term, visit) : unloaded(term, environment);
  }
  return recurse(visit(root)) as Term;
}

/** A frame, with the environment of the code that waits in it: Felleisen's `arg N ρ` and `fun F`. */
export function frameOf(code: Term, hole: number, environment: Environment): Frame {
  return { term: unloaded(withChild(code, hole, HOLE), environment), hole };
}

function unloaded(code: Term, around: Environment): Unloaded {
  const environment = environmentFor(code, around);
  const term = substitute(code, environment);
  // `f x` is data if f is a constructor, and data is no closure.
  return term.kind === code.kind ? { ...term, closure: { code, environment } } : term;
}

export function capturedStack(stack: Stack): Captured {
  return { kind: 'context', free: NO_NAMES, stack, plug: (term) => plugStack(stack, term as Term) };
}

export function capturedSegment(segment: Meta): Captured {
  return { kind: 'context', free: NO_NAMES, segment, plug: (command) => plugMeta(segment, command as Command) };
}
