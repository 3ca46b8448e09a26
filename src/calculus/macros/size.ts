import { count, LimitReached, SIZE_LIMITS } from '../program/budget';
import type { Declarations } from '../program/declarations';
import { sizeOf } from '../terms/term-properties';
import type { Node, Term } from '../terms/terms';
import { children } from '../terms/tree';

/** A term expands to `nodes` nodes, and to `copies[i]` copies of its i-th parameter. */
interface Growth {
  nodes: number;
  readonly copies: number[];
}

/** Refuses a program whose macros expand too far. It counts without expanding, so 2⁶⁰ costs nothing. */
export function checkExpansionSize(declarations: Declarations): void {
  const known = new Map<string, Growth>();

  function growthOfMacro(id: string): Growth {
    const { body, parameters } = declarations.macro(id);
    const growth = known.get(id) ?? growthOf(body, parameters);
    known.set(id, growth);
    return growth;
  }

  function growthOf(term: Term, parameters: readonly string[]): Growth {
    const growth: Growth = { nodes: 0, copies: parameters.map(() => 0) };
    const pending: [Node, number][] = [[term, 1]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [node, times] = next;
      const inner = node.kind === 'macro' ? growthOfMacro(node.id) : undefined;
      const parameter = node.kind === 'variable' ? parameters.indexOf(node.name) : -1;
      if (parameter >= 0) growth.copies[parameter] = (growth.copies[parameter] ?? 0) + times;
      growth.nodes += times * (1 + (inner?.nodes ?? 0));
      children(node).forEach((child, i) => pending.push([child, times * Math.max(1, inner?.copies[i] ?? 1)]));
    }
    return growth;
  }

  // The steps of a derivation are taken one at a time, so only the largest counts.
  const steps = new Set(declarations.writtenSteps());
  let [added, byStep] = [0, 0];
  for (const term of declarations.terms()) {
    const more = growthOf(term, []).nodes - sizeOf(term);
    if (steps.has(term)) byStep = Math.max(byStep, more);
    else added += more;
  }
  if (added + byStep > SIZE_LIMITS.expansionNodes) {
    throw new LimitReached('size', `the macros expand to more than ${count(SIZE_LIMITS.expansionNodes, 'node')}`);
  }
}
