import type { Evaluation } from '../../runtime/evaluation';
import type { MachineMove, MachineRule } from '../../semantics/machine/state';
import { formOfRule, inNotation } from '../rule-forms';
import type { Figure } from './figures';

/** `answered` is the transition of Fig. 38 from a look-up that has found its binding. */
type Move = MachineMove | 'answered';

/** F is a stack, G one frame, and M a dynamic environment. */
const FORMS: Readonly<Record<Move, string>> = {
  send: '<[q] t | M>refocus ~> <t | [q] _ | M>refocus',
  request: '<[^a]_0 Δ. t | M>refocus ~> <[^a]_0 Δ. t | M>lookup',
  value: '<V | F | M>refocus ~> <V | F | M>apply',
  bind: '<mu_0 ^a. c | F | M>refocus ~> <c | ^a -> F, M>refocus',
  bindReturns: '<mu_r ^a. c | F | M>refocus ~> <c | return ^a -> F, M>refocus',
  redundant: '<mu_r ^a. c | [^a] _ | M>refocus ~> <mu_r ^a. c | [^a] _ | M>reduce',
  mu: '<mu k. c | F | M>refocus ~> <mu k. c | F | M>reduce',
  'focus part': '<t u | F | M>refocus ~> <t | F[ _ u] | M>refocus, and likewise for the first operand of any form',
  'focus redex': '<t | F | M>refocus ~> <t | F | M>reduce, where no part of t has to be evaluated first',
  'focus waiting': '<f t | F | M>refocus ~> <f t | F | M>apply, where f takes more arguments',
  'fill part': '<V | F[ _ t] | M>apply ~> <t | F[V _ ] | M>refocus, and likewise for the next operand of any form',
  'fill redex': '<V | F[G] | M>apply ~> <G[V] | F | M>reduce, where V is the last operand that G waits for',
  'fill waiting': '<V | F[G] | M>apply ~> <G[V] | F | M>apply, where G[V] is a function that takes more arguments',
  'fill value': '<V | F[G] | M>apply ~> <G[V] | F | M>apply, where G[V] is a constructor with its fields',
  'fill field': '<V | F[ _ t] | M>apply ~> <V t | F | M>refocus, where V is a constructor that lacks a field',
  'fill macro':
    '<V | F[G] | M>apply ~> <t | F | M>refocus, where G is a macro that takes the prompt V and expands to t',
  toPrompt: '<V | [^a] _ | M>apply ~> <[^a] V | M>lookup',
  exit: '<V | [*] _ | M>apply ~> <[*] V | M>lookup, where M has bindings to drop',
  force: '<V | [*] _ | {}>apply ~> <t | [*] E | {}>refocus, where V is E[t] and its field t is not evaluated yet',
  done: '<V | [*] _ | {}>apply ~> <V>done',
  pass: 'the innermost binding does not answer this command, so it is passed',
  found: 'the innermost binding is the one for ^a, so the bindings passed are collected as Δ',
  answered: '<[^a] V | ^a -> F, M>lookup ~> <[^a] V | ^a -> F, M>reduce',
  gather: 'one binding that was passed joins the segment Δ',
};

const BY_NAME: Readonly<Partial<Record<Move, string>>> = {
  'focus part': '<E[t] | F | M>refocus ~> <t | F[E] | M>refocus, where E needs the value of t',
  'fill part': '<V | F[G] | M>apply ~> <t | F[E] | M>refocus, where G[V] is E[t] and needs the value of t',
};

/** Where the figures without segments differ from Fig. 62, other than by lacking a part. */
const WITHOUT_SEGMENTS: Readonly<Partial<Record<Move, string>>> = {
  pass: '<[^a] V | ^b -> F, M>lookup ~> <[^a] V | M>lookup, where ^b is another prompt',
  request: '<[^a]_0 t | M>refocus ~> <[^a]_0 t | M>reduce',
  force: '<V | [*] _ | M>apply ~> <t | [*] E | {}>refocus, where V is E[t] and its field t is not evaluated yet',
  done: '<V | [*] _ | M>apply ~> <V>done',
};

/** The general form of a transition, in the terms of one figure. */
export function formOfTransition(step: Move | { rule: MachineRule }, figure: Figure, evaluation: Evaluation): string {
  const { declarations, printer } = evaluation;
  const written = (form: string): string =>
    inNotation(figure.has('segments') ? form : cutDown(form, figure), printer.notation);
  if (typeof step === 'string') {
    const own = figure.has('segments') ? undefined : WITHOUT_SEGMENTS[step];
    return written(own ?? (declarations.lazy ? BY_NAME[step] : undefined) ?? FORMS[step]);
  }
  const { rule } = step;
  if (figure.has('segments') || (rule !== 'return' && rule !== 'capture')) return formOfRule(rule, evaluation);
  if (rule === 'capture') return written('<[^a]_0 t | ^a -> F, M>reduce ~> <t | F | M>refocus');
  return written(`<[^a] V | ^a -> F, M>reduce ~> <V | F | M>${figure.has('capture') ? 'refocus' : 'apply'}`);
}

function cutDown(whole: string, figure: Figure): string {
  let form = whole;
  if (!figure.has('capture')) form = form.replaceAll('mu_0 ', 'mu ');
  if (!figure.has('prompts')) form = form.replaceAll('^a', '^tp').replaceAll('>lookup', '>reduce');
  if (!figure.has('binders')) form = form.replace(/ \| (M|\{\})>/g, '>');
  return figure.has('mu') ? form : form.replaceAll('[q]', '[*]');
}
