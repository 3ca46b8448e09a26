/**
 * The transitions without control. Numbers are those of the rules in §3 of Felleisen's paper. By name, an argument is
 * closed and not evaluated, as in the slides' call-by-name machine.
 */
import { awaitsArguments, computeUnsubstituted } from '../../runtime/computation';
import type { Unsubstituted } from '../../runtime/computation';
import type { ComputationRule } from '../../runtime/computed';
import type { Effects } from '../../runtime/effects';
import type { Evaluation } from '../../runtime/evaluation';
import { fill, framesAlong, strictChildren } from '../../terms/frames';
import type { Frame } from '../../terms/frames';
import { callOf, isNamed, reapplied } from '../../terms/functions';
import type { Named } from '../../terms/functions';
import { isPrompt } from '../../terms/patterns';
import { substitute } from '../../terms/substitution';
import { isPlainData } from '../../terms/term-properties';
import type { Apply, MacroUse, Term, Variable } from '../../terms/terms';
import { boundIn, childAt, children, descendants, withChild } from '../../terms/tree';
import { expansionOf } from '../machine/extensions';
import { pushFrames } from '../machine/state';
import { isEvaluated } from '../machine/step';
import { close, environmentFor, frameOf, opened } from './closures';
import type { Closure, Environment } from './closures';
import { dynamicRule } from './dynamic';
import { evaluating, returning } from './state';
import type { Continuation, Control, Transition } from './state';

/** The rules that go on with a part of the code. The others give a value. */
const SELECTING: readonly ComputationRule[] = ['let', 'case', 'if', ';', '&&', '||', 'unfold'];

/** ⟨a, e, K⟩ ⇝ ⟨ret a, K⟩ (1), and ⟨λx. t, e, K⟩ ⇝ ⟨ret (λx. t){e}, K⟩ (3) */
export function returnValue(code: Term, value: Term, rest: Continuation): Transition {
  const isCode = value.kind === 'lambda' || value.kind === 'recursive';
  const move = isCode ? 'closure' : code.kind === 'construct' && !isPlainData(code) ? 'build' : 'const';
  return { move, control: returning(value, rest) };
}

/** ⟨x, e, K⟩ ⇝ ⟨ret e(x), K⟩ (2); or ⟨t, e′, K⟩, where e(x) is t{e′} and is not evaluated (the slides, by name) */
export function lookUp(name: Variable, environment: Environment, rest: Continuation, run: Evaluation): Transition {
  return { move: 'var', control: entering(close(name, environment), rest, run) };
}

function entering(term: Term, rest: Continuation, evaluation: Evaluation): Control {
  return isEvaluated(term, evaluation) ? returning(term, rest) : evaluating(opened(term), rest);
}

/** ⟨ret V, F{e} · K⟩ goes on with F[V] in e: by (5) to its next operand, or else by its rule. */
export function fillFrame(
  { term, hole }: Frame,
  value: Term,
  rest: Continuation,
  effects: Effects,
  evaluation: Evaluation,
): Transition {
  const { code, environment } = opened(term);
  const filled = fill({ term: code, hole }, value);
  // A constructor that lacked a field has taken the argument as its last, which is still to be evaluated.
  const finished = filled.kind === code.kind ? hole : children(filled).length - 2;
  return advance({ code: filled, environment }, finished, rest, effects, evaluation);
}

/** ⟨t u, e, K⟩ ⇝ ⟨t, e, (□ u){e} · K⟩ (4), (5), and likewise for lmu's other forms. Parts up to `finished` are values. */
export function advance(
  { code, environment }: Closure,
  finished: number,
  rest: Continuation,
  effects: Effects,
  evaluation: Evaluation,
): Transition {
  const { laziness, macros } = evaluation;
  const strict = laziness ? laziness.strictParts(code) : strictChildren(code, macros);
  const hole = strict.find((index) => index > finished && !(code.kind === 'macro' && isPrompt(childAt(code, index))));
  if (hole === undefined && code.kind === 'macro') return expand(code, environment, rest, evaluation);
  const term = laziness && hole === undefined ? suspended(code, environment) : code;
  const [first, ...deeper] = (hole === undefined ? laziness?.demand(term) : [hole]) ?? [];
  if (first === undefined) return contract({ code: term, environment }, rest, effects, evaluation);
  const [inner, part] = framesAlong(childAt(term, first), deeper);
  const stack = pushFrames(rest.stack, [frameOf(term, first, environment), ...inner]);
  const control = evaluating(opened(part, environment), { stack, meta: rest.meta });
  return { move: finished < 0 ? 'push' : 'next', control };
}

/** By name, what a form binds or keeps without evaluating it becomes a closure. */
function suspended(code: Term, environment: Environment): Term {
  if (code.kind === 'construct') return close(code, environment);
  const keepsSecond = code.kind === 'apply' || (code.kind === 'binary' && code.operator === '++');
  if (!keepsSecond && code.kind !== 'let') return code;
  const index = keepsSecond ? 1 : 0;
  return withChild(code, index, close(childAt(code, index), environment));
}

/** δ (6), and lmu's rules for data. No part of the code has to be evaluated first. */
function contract(closure: Closure, rest: Continuation, effects: Effects, evaluation: Evaluation): Transition {
  const { code, environment } = closure;
  if (isEvaluated(code, evaluation)) return { move: 'build', control: returning(code, rest) };
  if (code.kind === 'dynamic') return dynamicRule(code, environment, rest, evaluation);
  if (code.kind === 'recursive') {
    return { move: 'unfold', steps: 1, control: evaluating(bodyOf(close(code, environment), evaluation), rest) };
  }
  if (code.kind === 'apply') {
    if (awaitsArguments(code, evaluation))
      return { move: 'build', control: returning(reapplied(code, code.callee, true), rest) };
    const { head, applications } = callOf(code);
    if (isNamed(head)) return call(head, applications, rest, effects, evaluation);
    if (head.kind === 'lambda')
      return { move: 'beta', steps: 1, control: evaluating(applied(opened(head), code, effects, evaluation), rest) };
  }
  const computed = computedOrStuck(code, effects, evaluation);
  const control = SELECTING.includes(computed.rule)
    ? evaluating(scopeOf(computed, environment), rest)
    : entering(computed.term, rest, evaluation);
  return { move: computed.rule, steps: 1, effects: computed.effects, control };
}

/** ⟨ret V, (λx. t){e} □ · K⟩ ⇝ ⟨t, e[x ↦ V], K⟩ (7) */
function applied({ code, environment }: Closure, application: Apply, effects: Effects, run: Evaluation): Closure {
  return scopeOf(computedOrStuck(reapplied(application, code, false), effects, run), environment);
}

/** (7) for a named function, which binds all its parameters at once. */
function call(
  called: Named,
  applications: readonly Apply[],
  rest: Continuation,
  effects: Effects,
  evaluation: Evaluation,
): Transition {
  const body = applications.reduce(
    (callee, application) => applied(callee, application, effects, evaluation),
    bodyOf(called, evaluation),
  );
  return { move: 'call', called, steps: 1 + applications.length, control: evaluating(body, rest) };
}

/** A `let rec` finds its own closure under its name. */
function bodyOf(named: Term, { declarations }: Evaluation): Closure {
  const { code, environment } = opened(named);
  if (code.kind !== 'recursive') return opened(declarations.unfold(named as Named));
  return { code: code.body, environment: environmentFor(code.body, environment, new Map([[code.name, named]])) };
}

function scopeOf({ term, bindings }: Unsubstituted, outer: Environment): Closure {
  return opened(term, environmentFor(term, outer, bindings));
}

function computedOrStuck(term: Term, effects: Effects, evaluation: Evaluation): Unsubstituted {
  const computed = computeUnsubstituted(term, effects, evaluation);
  if (typeof computed === 'function') throw computed();
  return computed;
}

/** ⟨m t, e, K⟩ ⇝ ⟨u, e, K⟩, where the macro use m t expands to u */
function expand(use: MacroUse, environment: Environment, rest: Continuation, evaluation: Evaluation): Transition {
  // A name that the macro binds too is put in first. Renaming the macro's binder would show in an answer.
  const clashing = [...descendants(evaluation.declarations.macro(use.id).body)]
    .flatMap((node) => children(node).flatMap((_, index) => boundIn(node, index)))
    .filter((key) => environment.has(key));
  const apart = substitute(use, new Map([...environment].filter(([key]) => clashing.includes(key)))) as MacroUse;
  return { move: 'expand', control: evaluating(opened(expansionOf(apart, evaluation), environment), rest) };
}
