/** The environment machine's transitions in general. e is an environment, K a continuation, and F one frame. */
import type { ComputationRule } from '../../runtime/computed';
import type { Evaluation } from '../../runtime/evaluation';
import { opened } from '../../semantics/cek/closures';
import type { Move, OwnMove } from '../../semantics/cek/state';
import { childAt } from '../../terms/tree';
import { isSeam } from '../plain-terms';
import { formOfRule, inNotation } from '../rule-forms';
import { followsSlides, resumptionOf } from './strides';
import type { Resumption, Stride } from './strides';

type Forms = Readonly<Partial<Record<Move, string>>>;

const FORMS: Forms & Readonly<Record<OwnMove, string>> = {
  const: '<a | e | K> ~> <ret a | K>, for a constant or a defined function a',
  var: '<x | e | K> ~> <ret e(x) | K>',
  closure: '<\\x. t | e | K> ~> <ret (\\x. t){e} | K>',
  push: '<t u | e | K> ~> <t | e | ( _ u){e}, K>, and likewise for the first operand of any form',
  next: '<ret V | ( _ u){e}, K> ~> <u | e | V _, K>, and likewise for the next operand of any form',
  build: 'a constructor, or a function that takes more arguments, is a value together with those that it has',
  beta: '<ret V | (\\x. t){e} _, K> ~> <t | e[x -> V] | K>',
  call: '<ret V | f _, K> ~> <t | e[x -> V] | K>, where f is (\\x. t){e}; several parameters are bound at once',
  unfold: '<f | e | K> ~> <t | e | K>, where f is defined as t',
  let: '<ret V | (let x = _ in t){e}, K> ~> <t | e[x -> V] | K>',
  case: '<ret V | (case _ of … p => t …){e}, K> ~> <t | e[p -> V] | K>, for the first p that matches V',
  if: '<ret true | (if _ then t else u){e}, K> ~> <t | e | K>, and u for false',
  ';': '<ret V | ( _ ; t){e}, K> ~> <t | e | K>',
  '&&': '<ret true | ( _ && t){e}, K> ~> <t | e | K>, and false stays false',
  '||': '<ret false | ( _ || t){e}, K> ~> <t | e | K>, and true stays true',
  read: '<^a | e | K> ~> <ret V | K>, where the nearest binding of ^a in K is dlet ^a = V in _',
  unbind: '<ret W | dlet ^a = V in _, K> ~> <ret W | K>',
  backtrack:
    '<ret W | ^a _, K1, dlet ^a = V in _, K> ~> <let r = V W in dlet ^a = V in K1[r] | {} | K>, and likewise for the other look-ups',
  expand: '<m t | e | K> ~> <u | e | K>, where the macro m expands to u',
  mark: '<mu_0 ^a. [^a] t | e | K> ~> <t | e | mark ^a, K>; another command puts its own continuation on the mark',
  mu_r: '<mu_r ^a. [k] t | e | K> ~> <t | e | e(k), K>, where K goes to ^a at once and so needs no further mark',
  mu: '<mu k. [q] t | e | K1, K> ~> <t | e[k -> K1] | q, K>, where K1 is the frames up to the first mark',
  capture:
    '<mu k. [^a]_0 Δ. t | e | K1, K2, mark ^a, K> ~> <t | e[k -> K1, Δ -> K2] | K>, where K2 starts at the first mark',
  return: '<ret V | mark ^a, K> ~> <ret V | K>; a value that is sent to ^a passes the marks of other prompts',
  end: '<ret V | stop, K> ~> <ret V | stop>',
  force: '<ret V | stop> ~> <t | e | E, stop>, where V is E[(t){e}] and its field t is not evaluated yet',
  unload: '<ret V | stop> ~> <V>, with the variables of each closure replaced by their values',
};

const BY_NAME: Forms = {
  var: "<x | e | K> ~> <t | e' | K>, where e(x) is (t){e'}; one that is a value is returned at once",
  next: '<ret V | F, K> ~> <t | e | E, K>, where F[V] is E[(t){e}] and needs the value of t',
  beta: "<ret (\\x. t){e} | ( _ u){e'}, K> ~> <t | e[x -> (u){e'}] | K>",
  call: "<ret f | ( _ u){e'}, K> ~> <t | e[x -> (u){e'}] | K>, where f is (\\x. t){e}; several parameters are bound at once",
  let: '<let x = u in t | e | K> ~> <t | e[x -> (u){e}] | K>',
};

/** The slides keep the marks in a dynamic environment S. */
const SLIDES: Forms = {
  mark: '<mu ^tp. [q] t | e | K | S> ~> <t | e | q | ^tp -> K, S>, where a co-variable q stands for e(q)',
  mu: '<mu k. [q] t | e | K | S> ~> <t | e[k -> K] | q | S>, where a co-variable q stands for its binding',
  return: '<ret V | [^tp] | ^tp -> K, S> ~> <ret V | K | S>',
  end: '<ret V | stop | S> ~> <ret V | stop | {}>',
};

export function formOfStride(stride: Stride, evaluation: Evaluation): string {
  const { named, resumes } = stride;
  const { laziness, printer, declarations } = evaluation;
  const { move = 'unload', called } = named;
  if (resumes) return inNotation(formOfResumption(resumes, laziness !== undefined), printer.notation);
  if (called?.kind === 'global' && declarations.isOperator(called.id) && !followsSlides(evaluation))
    return inNotation(formOfOperator(stride, evaluation), printer.notation);
  const own = followsSlides(evaluation) ? SLIDES[move] : undefined;
  const form = own ?? (laziness && BY_NAME[move]) ?? FORMS[move];
  const general = form ?? `<ret V | F, K> ~> <ret V' | K>, where F[V] gives V' by `;
  const laidOut = followsSlides(evaluation) && !own ? general.replace(/(K|stop)>/g, '$1 | S>') : general;
  const rule = form ? '' : formOfRule(move as ComputationRule, evaluation);
  return inNotation(laidOut, printer.notation) + rule + (stride.working ? "; then an operator's own code runs on" : '');
}

function formOfResumption({ binder }: Resumption, byName: boolean): string {
  const word = binder ? 'cont' : 'jump';
  const [from, to] = byName ? [`<ret ${word}(K1) | ( _ t){e}, `, '<t | e'] : [`<ret V | ${word}(K1) _, `, '<ret V'];
  return binder
    ? `${from}K> ~> ${to} | K1, K>`
    : `${from}K2, K> ~> ${to} | K1, K>, where K2 is the frames up to the first mark`;
}

/** Read off what the operator f did. One that hands its function h the continuation up to a mark has a form like (10). */
function formOfOperator({ through, landed: { control } }: Stride, evaluation: Evaluation): string {
  const general = 'the operator runs as one step, until it calls a function or gives a value back';
  const frame = control.phase === 'ret' ? control.stack.frames?.head : undefined;
  if (control.phase !== 'ret' || frame?.term.kind !== 'apply') return general;
  const argument = frame.hole === 1 ? control.value : childAt(opened(frame.term).code, 1);
  const given = resumptionOf(opened(argument, opened(frame.term).environment), evaluation);
  if (!given?.binder || control.stack.frames?.tail) return general;
  const outside = through.find(({ move }) => move === 'capture')?.control;
  if (outside?.phase !== 'eval') return general;
  const seam = isSeam(given.binder, evaluation) ? '' : ', return ^a';
  const inside = given.binder.keyword === 'mu_r' ? seam : ', mark ^a';
  const rest = control.meta === outside.meta ? 'K' : 'mark ^a, K';
  return frame.hole === 1
    ? `<ret h | f _, K1, mark ^a, K> ~> <ret cont(K1${inside}) | h _, ${rest}>, for this operator f`
    : `<ret f | _ h, K1, mark ^a, K> ~> <ret h | _ cont(K1${inside}), ${rest}>, for this operator f`;
}
