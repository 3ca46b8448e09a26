/** Which part of a term the standard order reduces first: the one that evaluation would. */
import type { Evaluation } from '../../runtime/evaluation';
import { Stuck } from '../../runtime/faults';
import type { Demand } from '../../runtime/laziness';
import { strictChildren } from '../../terms/frames';
import { isValue } from '../../terms/term-properties';
import type { Node } from '../../terms/terms';
import { childAt, isCommand } from '../../terms/tree';

/** By name, the statement's answer is needed in full, as it is for `eval`. */
export function demandOf(node: Node, { laziness, macros }: Evaluation, isAnswer = false): Demand | undefined {
  if (node.kind === 'binder') return [1];
  if (node.kind === 'capture') return undefined;
  if (node.kind === 'mu' || isCommand(node)) return [0];
  if (!laziness) {
    const hole = strictChildren(node, macros).find((index) => !isValue(childAt(node, index)));
    return hole === undefined ? undefined : [hole];
  }
  try {
    return isAnswer && node.kind === 'construct' ? laziness.inFull(node, Infinity) : laziness.demand(node);
  } catch (error) {
    // A list that ends in no list. The node waits for ever, and the rest of the term can still be reduced.
    if (error instanceof Stuck) return [];
    throw error;
  }
}
