/** Takes out of a source step what an operator leaves in the term and the statement cannot notice. */
import { recurse } from '../algorithms/recursion';
import type { Recursion } from '../algorithms/recursion';
import type { Evaluation } from '../runtime/evaluation';
import { promptOf, samePrompt } from '../semantics/machine/state';
import { initialState } from '../semantics/machine/step';
import { isClosed, isPlainData, isValue } from '../terms/term-properties';
import type { Binder, Node, Term } from '../terms/terms';
import { mapChildren, marked, withChild } from '../terms/tree';
import { observationsOf } from './observations';
import { statesFrom } from './running-ahead';

const MOST_PURE_TRANSITIONS = 2000;

export function plainTerm(root: Node, evaluation: Evaluation): Node {
  function* visit(original: Node): Recursion<Node> {
    if (isPlainData(original)) return original;
    const node = yield* mapChildren(withOperandComputed(original, evaluation), visit);
    if (node.kind !== 'binder' || node.command.kind !== 'send') return node;
    const { command } = node;
    const unseen = samePrompt(promptOf(command), node.prompt) && isSeam(node, evaluation);
    return unseen ? marked(command.term, ...(node.marks ?? []), ...(command.marks ?? [])) : node;
  }
  const { verb, by } = evaluation.program;
  return verb === 'eval' && by !== 'need' ? recurse(visit(root)) : root;
}

/** A `mu_r` with which an operator joins a continuation to its caller, where the run is the same without it. */
export function isSeam({ keyword, origin }: Binder, evaluation: Evaluation): boolean {
  if (keyword !== 'mu_r' || !origin) return false;
  const { text, seams, unfinished } = observationsOf(evaluation);
  return !text && !seams && !unfinished;
}

/**
 * In `(mu_0 ^a. c) (s + 1)` the sum waits until c is done, and no macro has that shape. If it has no effect and cannot
 * fail, its value may as well be there already.
 */
export function withOperandComputed(node: Node, evaluation: Evaluation): Node {
  if (node.kind !== 'apply' || node.callee.kind !== 'binder' || node.origin?.kind !== 'operator') return node;
  const { argument } = node;
  const value = isValue(argument) || !isClosed(argument) ? undefined : pureValue(argument, evaluation);
  return value ? withChild(node, 1, value) : node;
}

/** The value of a term that soon has one, with no control and no effect. */
export function pureValue(term: Term, evaluation: Evaluation): Term | undefined {
  if (evaluation.declarations.lazy) return undefined;
  const start = initialState(term);
  for (const { control, effects, move } of statesFrom(start, MOST_PURE_TRANSITIONS, evaluation)) {
    if (move === 'mu' || control.phase === 'lookup' || effects !== start.effects) break;
    if (control.phase === 'done') return control.value;
  }
  return undefined;
}
