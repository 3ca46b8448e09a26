/** lmu's own transitions, which Fig. 62 does not have: for `mu_r`, data, named functions, macros and lazy answers. */
import { present } from '../../algorithms/recursion';
import type { Evaluation } from '../../runtime/evaluation';
import type { Split } from '../../terms/frames';
import { reapplied } from '../../terms/functions';
import { withTerm } from '../../terms/parts';
import { isPrompt } from '../../terms/patterns';
import type { Apply, Binder, MacroUse, Send, Term } from '../../terms/terms';
import { pushFrames } from './state';
import type { Meta, Stack, Transition } from './state';
import { bindPrompt, fillRedex } from './transitions';

/** ⟨μᵣâ. c, F*, M⟩refocus ⇝ ⟨c, M[return â ↦ F*]⟩refocus. A capture passes this binding. */
export function bindReturns(binder: Binder, stack: Stack, meta: Meta): Transition {
  return { move: 'bindReturns', control: bindPrompt(binder, stack, meta).control };
}

/** ⟨μᵣâ. c, â, M⟩refocus ⇝ ⟨μᵣâ. c, â, M⟩reduce */
export function focusRedundant(term: Binder, stack: Stack, meta: Meta): Transition {
  return { move: 'redundant', control: { phase: 'reduce', term, stack, meta } };
}

/** ⟨μᵣâ. c, â, M⟩reduce ⇝ ⟨c, M⟩refocus. Dropping this binder lets a loop of `control` run in constant space. */
export function dropRedundant({ command }: Binder, meta: Meta): Transition {
  return { rule: 'mu_r', control: { phase: 'refocus', command, meta } };
}

/** ⟨t, F*, M⟩refocus ⇝ ⟨t, F*, M⟩reduce, where no part of t has to be evaluated first */
export function focusRedex(term: Term, stack: Stack, meta: Meta): Transition {
  return { move: 'focus redex', control: { phase: 'reduce', term, stack, meta } };
}

/** ⟨f t, F*, M⟩refocus ⇝ ⟨F*, f t, M⟩apply, where f takes more arguments */
export function focusWaiting(call: Apply, stack: Stack, meta: Meta): Transition {
  return { move: 'focus waiting', control: { phase: 'apply', term: reapplied(call, call.callee, true), stack, meta } };
}

/** ⟨F*[f □], V, M⟩apply ⇝ ⟨F*, f V, M⟩apply, where f takes more arguments */
export function fillWaiting(call: Apply, stack: Stack, meta: Meta): Transition {
  return { move: 'fill waiting', control: focusWaiting(call, stack, meta).control };
}

/** ⟨F*[C V′ □], V, M⟩apply ⇝ ⟨F*, C V′ V, M⟩apply, for a constructor's last field */
export function fillValue(term: Term, stack: Stack, meta: Meta): Transition {
  return { move: 'fill value', control: { phase: 'apply', term, stack, meta } };
}

/** ⟨F*[□ t], C, M⟩apply ⇝ ⟨C t, F*, M⟩refocus, where C lacks a field. `C t` is no application, so it has other frames. */
export function fillField(term: Term, stack: Stack, meta: Meta): Transition {
  return { move: 'fill field', control: { phase: 'refocus', term, stack, meta } };
}

/** ⟨F*[m □], â, M⟩apply ⇝ ⟨m â, F*, M⟩reduce, for the last prompt that a macro m takes */
export function fillMacro(use: MacroUse, stack: Stack, meta: Meta): Transition {
  return { move: 'fill macro', control: fillRedex(use, stack, meta).control };
}

/** ⟨m t, F*, M⟩reduce ⇝ ⟨u, F*, M⟩refocus, where the macro use m t expands to u */
export function expandMacro(use: MacroUse, stack: Stack, meta: Meta, evaluation: Evaluation): Transition {
  return { rule: 'expand', control: { phase: 'refocus', term: expansionOf(use, evaluation), stack, meta } };
}

/** Of a use whose `^p` arguments are evaluated. Throws `Stuck` if one is no prompt. */
export function expansionOf(use: MacroUse, { macros, faults }: Evaluation): Term {
  const prompts = macros.promptPositions(use).map((index) => present(use.operands[index]));
  const wrong = prompts.find((operand) => !isPrompt(operand));
  if (wrong) throw faults.notAPrompt(use, wrong);
  return macros.expand(use);
}

/** ⟨*, V, M⟩apply ⇝ ⟨M, *, V⟩lookup, where M has bindings. With `endRule`, this shows their loss as a step. */
export function exit(value: Term, end: Send, meta: Meta): Transition {
  return { move: 'exit', control: { phase: 'lookup', request: withTerm(end, value), passed: undefined, meta } };
}

/** ⟨M, *, V⟩lookup ⇝ ⟨*, V, •⟩apply */
export function endRule(request: Send): Transition {
  const stack = { frames: undefined, end: request };
  return { rule: 'end', control: { phase: 'apply', term: request.term, stack, meta: undefined } };
}

/** ⟨*, E[t], •⟩apply ⇝ ⟨t, *[E], •⟩refocus, by name, where t is a field of the answer that is not yet evaluated */
export function forceField([frames, term]: Split, stack: Stack): Transition {
  return { move: 'force', control: { phase: 'refocus', term, stack: pushFrames(stack, frames), meta: undefined } };
}
