/** Finds the operands of names, and the JavaScript variables that a closure or a frame must keep. */
import { present } from '../../algorithms/recursion';
import { freeNames } from '../../terms/term-properties';
import type { Node } from '../../terms/terms';
import { boundIn, children } from '../../terms/tree';
import type { Operand, Pending, Scope } from './code';

export function bindIn(scope: Scope, key: string, operand: Operand): Scope {
  return { head: [key, operand], tail: scope };
}

export function lookUp(scope: Scope, key: string): Operand {
  let link = scope;
  while (link && link.head[0] !== key) link = link.tail;
  return present(link).head[1];
}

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

/** `let rec x = t` where t is no function: each use of x evaluates t again. */
export function isAbbreviation(operand: Operand): boolean {
  const source = operand.kind === 'waiting' ? undefined : operand.callee?.source;
  return source?.kind === 'named' && source.arity === 0;
}
