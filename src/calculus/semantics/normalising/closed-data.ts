/** The standard order takes a closed term to the data that evaluation gives, so the fast evaluator may take it there. */
import { rowOf } from '../../builtins/builtins';
import { LimitReached } from '../../program/budget';
import { goesByName } from '../../program/program';
import { NO_EFFECTS } from '../../runtime/effects';
import { Evaluation } from '../../runtime/evaluation';
import { freeNames, isClosed, isPlainData, isValue } from '../../terms/term-properties';
import type { Node, Term } from '../../terms/terms';
import { coKey } from '../../terms/tree';
import { evaluate } from '../compiled/evaluate';

/** Nothing if the term is not such a one, or takes more than so many steps. */
export function dataOf(term: Term, steps: number, outer: Evaluation): { data: Term; steps: number } | undefined {
  const { program, budget, printer, declarations } = outer;
  const lazy = goesByName(program);
  const isUnfit = (node: Node): boolean =>
    hasText(node) || (lazy ? node.kind === 'mu' || node.kind === 'binder' : leavesTerm(node, term));
  if (!isClosed(term) || declarations.reaches(term, isUnfit)) return undefined;
  // With no effects, by need gives what by name does. An expected answer has it forced in full.
  const asked = { verb: 'eval', by: lazy ? 'need' : 'value', term, expected: { kind: 'term', term } } as const;
  const evaluation = new Evaluation({ ...program, ...asked }, { ...budget, steps }, printer.notation);
  const ending = evaluate(term, NO_EFFECTS, evaluation);
  const { result } = ending;
  if (result instanceof LimitReached && result.limit !== 'steps') throw result;
  const data = typeof result === 'function' ? result(Infinity) : undefined;
  return data && isPlainData(data) && isValue(data) ? { data, steps: ending.steps } : undefined;
}

/** An effect must happen in its turn, and reduction rewrites the text that `show` reads. */
function hasText(node: Node): boolean {
  return node.kind === 'builtin' && (rowOf(node).effect === true || node.name === 'show');
}

/** Whether it could take or drop the context of the `whole` term. One that goes straight to a prompt is stuck before that. */
function leavesTerm(node: Node, whole: Term): boolean {
  if (node.kind === 'send') return node.target.kind === 'top';
  if (node.kind !== 'mu' || whole.kind === 'binder') return false;
  const { command, name } = node;
  if (command.kind === 'capture') return false;
  return command.kind !== 'send' || command.target.kind !== 'dynamic' || freeNames(command).has(coKey(name));
}
