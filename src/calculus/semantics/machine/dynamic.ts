/** The transitions for dynamic binding. Each binding is a frame of the stack, so M stays empty. */
import { backtrack, boundFor } from '../../runtime/dynamic-binding';
import type { Evaluation } from '../../runtime/evaluation';
import { isDlet } from '../../terms/dynamic';
import type { Frame } from '../../terms/frames';
import type { DynamicForm } from '../../terms/terms';
import { childAt } from '../../terms/tree';
import { samePrompt } from './state';
import type { Meta, Stack, Transition } from './state';

export function reduceDynamic(term: DynamicForm, stack: Stack, meta: Meta, evaluation: Evaluation): Transition {
  // ⟨dlet â = V in W, F*⟩reduce ⇝ ⟨F*, W⟩apply
  if (isDlet(term)) return { rule: 'unbind', control: { phase: 'apply', term: childAt(term, 2), stack, meta } };
  // A bound Δ has been substituted away by now.
  if (term.form === 'restore') throw evaluation.faults.freeName(term, term.segment);

  const prompt = childAt(term, 0);
  const between: Frame[] = [];
  let link = stack.frames;
  for (; link && !samePrompt(boundFor(term, link.head), prompt); link = link.tail) between.push(link.head);
  evaluation.work(between.length / 4);
  if (!link) throw evaluation.faults.unboundVariable(term, prompt);
  // ⟨â, F*[dlet â = V in E]⟩reduce ⇝ ⟨F*[dlet â = V in E], V⟩apply (Fig. 29)
  if (term.form === 'read')
    return { rule: 'read', control: { phase: 'apply', term: childAt(link.head.term, 1), stack, meta } };
  // ⟨â W, F*[dlet â = V in E]⟩reduce ⇝ ⟨let r = V W in dlet â = V in E[r], F*⟩refocus (Figs. 31, 47 and 58)
  const outer = { frames: link.tail, end: stack.end };
  return {
    rule: 'backtrack',
    control: { phase: 'refocus', term: backtrack(term, between, link.head), stack: outer, meta },
  };
}
