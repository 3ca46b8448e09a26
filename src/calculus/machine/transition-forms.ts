import { isValue } from '../facts';
import { answers } from './state';
import type { Control } from './state';

/** The general form of a transition that applies no rule of the calculus. F is a stack and M a dynamic environment. */
export function formOfTransition(control: Control): string {
  if ('command' in control) {
    return control.command.kind === 'send'
      ? '<[q] t | M>refocus ~> <t | [q] _ | M>refocus'
      : '<[^a]_0 Δ. t | M>refocus ~> <[^a]_0 Δ. t | M>lookup';
  }
  switch (control.phase) {
    case 'lookup':
      return control.meta && answers(control.meta.head, control.request)
        ? 'the innermost binding is the one for ^a, so the bindings passed are collected as Δ'
        : 'the innermost binding is not the one for ^a, so it is passed';
    case 'collect':
      return 'one binding that was passed joins the segment Δ';
    case 'apply':
      if (control.stack.frames)
        return '<V | F[ _ t] | M>apply ~> <t | F[V _ ] | M>refocus, or on to reduce after the last operand';
      return control.stack.end.target.kind === 'top'
        ? '<V | [*] _ | M>apply ~> <V>done'
        : '<V | [^a] _ | M>apply ~> <[^a] V | M>lookup';
    case 'refocus':
      if (isValue(control.term)) return '<V | F | M>refocus ~> <V | F | M>apply';
      if (control.term.kind === 'binder') return '<mu_0 ^a. c | F | M>refocus ~> <c | ^a -> F, M>refocus';
      if (control.term.kind === 'mu') return '<mu k. c | F | M>refocus ~> <mu k. c | F | M>reduce';
      return '<t u | F | M>refocus ~> <t | F[ _ u] | M>refocus, and likewise for the first operand of any form';
    default:
      return '';
  }
}
