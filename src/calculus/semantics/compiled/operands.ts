/** What the compiler knows of a value: where it will be at run time, and sometimes more. */
import { freeNames } from '../../terms/term-properties';
import { present } from '../../algorithms/recursion';
import type { Chain } from '../../algorithms/recursion';
import type { Builtin, Constructor, Node, Term } from '../../terms/terms';
import { boundIn, children } from '../../terms/tree';
import type { Code } from './code';
import type { Value } from './values';

export type Operand = Slot | Known | Waiting;

/** A JavaScript variable. It has the same name in every function that captures it. */
export interface Slot {
  readonly kind: 'slot';
  readonly name: string;
  readonly type?: 'boolean' | 'prompt';
  /** The code of the named function that it holds. */
  readonly callee?: Code;
}

export interface Known {
  readonly kind: 'known';
  readonly value: Value;
  readonly callee?: Code;
}

/** A function with some of its arguments. No closure is made for it unless it is stored or passed on. */
export interface Waiting {
  readonly kind: 'waiting';
  readonly head: Slot | Known | Builtin | { readonly kind: 'constructor'; readonly tag: Constructor };
  readonly operands: readonly Operand[];
}

/** From keys (see `coKey`) to operands. */
export type Scope = Chain<readonly [string, Operand]>;

export function bindIn(scope: Scope, key: string, operand: Operand): Scope {
  return { head: [key, operand], tail: scope };
}

export function lookUp(scope: Scope, key: string): Operand {
  let link = scope;
  while (link && link.head[0] !== key) link = link.tail;
  return present(link).head[1];
}

/** A frame known at compile time: a term whose first strict children have become `done`, and whose next is the hole. */
export interface Pending {
  readonly term: Term;
  readonly scope: Scope;
  readonly strict: readonly number[];
  readonly done: readonly Operand[];
}

/** Innermost first. */
export type Context = Chain<Pending>;

export function operandsOf(node: Node, scope: Scope): Operand[] {
  return [...freeNames(node)].map((key) => lookUp(scope, key));
}

/** The free names of the parts of a frame that are still to run. */
export function namesAhead({ term, strict, done }: Pending): string[] {
  const behind = new Set(strict.slice(0, done.length + 1));
  return children(term).flatMap((child, index) =>
    behind.has(index) ? [] : [...freeNames(child)].filter((key) => !boundIn(term, index).includes(key)),
  );
}

/** The variables that a closure or frame must hold in order to have these operands. */
export function slotsOf(operands: readonly Operand[]): string[] {
  const names = new Set<string>();
  const pending = operands.toReversed();
  for (let operand = pending.pop(); operand; operand = pending.pop()) {
    if (operand.kind === 'slot') names.add(operand.name);
    if (operand.kind !== 'waiting') continue;
    pending.push(...operand.operands.toReversed());
    if (operand.head.kind === 'slot') pending.push(operand.head);
  }
  return [...names];
}
