/** The abstract machine of λμ̂₀, one function for each phase. M is the dynamic environment and F* the stack.
 * By name, it is the same machine with other values and other frames.
 */
import { present } from '../../algorithms/recursion';
import { awaitsArguments, compute } from '../../runtime/computation';
import { NO_EFFECTS } from '../../runtime/effects';
import type { Effects } from '../../runtime/effects';
import type { Evaluation } from '../../runtime/evaluation';
import type { Demand } from '../../runtime/laziness';
import { HOLE } from '../../terms/build';
import { fill, framesAlong, strictChildren } from '../../terms/frames';
import { reapplied } from '../../terms/functions';
import { isPrompt } from '../../terms/patterns';
import { substituteContext } from '../../terms/substitution';
import { isValue } from '../../terms/term-properties';
import type { Binder, Capture, Command, MacroUse, Term } from '../../terms/terms';
import { childAt, withChild } from '../../terms/tree';
import { answers, plugMeta, plugStack, promptOf, samePrompt } from './state';
import type { Control, Meta, Onward, Request, Stack, State } from './state';

/** A macro's expansion is no step of the calculus; only source traces can show it. */
export const EXPAND = 'expand';

type Transition = Pick<State, 'control' | 'rule' | 'move'> & { readonly effects?: Effects };

/** ⟨[*] t, •⟩refocus */
export function initialState(term: Term): State {
  const command: Command = { kind: 'send', target: { kind: 'top' }, term };
  return { control: { phase: 'refocus', command, meta: undefined }, effects: NO_EFFECTS, tick: 0 };
}

/** The next state. It throws `Stuck` where there is none, and must not be asked for one after `done`. */
export function transition(state: State, evaluation: Evaluation): State {
  evaluation.work();
  const { control, rule, move, effects = state.effects } = next(state, evaluation);
  return { control, rule, move, effects, tick: state.tick + 1 };
}

function next({ control, effects, tick }: State, evaluation: Evaluation): Transition {
  if ('command' in control) return refocusCommand(control.command, control.meta, evaluation);
  switch (control.phase) {
    case 'refocus':
      return refocus(control.term, control.stack, control.meta, evaluation);
    case 'apply':
      return apply(control.term, control.stack, control.meta, tick, evaluation);
    case 'reduce':
      return reduce(control.term, control.stack, control.meta, effects, evaluation);
    case 'lookup':
      return lookup(control.request, control.passed, control.meta, evaluation);
    case 'collect':
      return collect(control.request, control.passed, control.segment, control.meta);
    case 'done':
      return { control };
  }
}

/** ⟨[q] t, M⟩ ⇝ ⟨t, q, M⟩refocus, and ⟨[â]₀ Δ. t, M⟩ ⇝ ⟨M, â, Δ. t⟩lookup. `[Δ] c` is gone by substitution. */
function refocusCommand(command: Command, meta: Meta, { faults }: Evaluation): Transition {
  if (command.kind === 'reinstate') throw faults.freeName(command, command.segment);
  if (command.kind === 'capture')
    return { move: 'request', control: { phase: 'lookup', request: command, passed: undefined, meta } };
  const stack = { frames: undefined, end: withChild(command, 0, HOLE) };
  return { move: 'send', control: { phase: 'refocus', term: command.term, stack, meta } };
}

/** ⟨V, F*, M⟩ ⇝ ⟨F*, V, M⟩apply, and ⟨t u, F*, M⟩ ⇝ ⟨t, F*[□ u], M⟩refocus */
function refocus(term: Term, stack: Stack, meta: Meta, evaluation: Evaluation): Transition {
  if ((evaluation.laziness?.isReady ?? isValue)(term))
    return { move: 'value', control: { phase: 'apply', term, stack, meta } };
  if (term.kind === 'mu') return { move: 'mu', control: { phase: 'reduce', term, stack, meta } };
  if (term.kind !== 'binder') {
    const [onward, control] = proceed(term, -1, stack, meta, evaluation);
    return { move: onward === 'value' ? 'value' : `focus ${onward}`, control };
  }
  if (isRedundant(term, stack)) return { move: 'redundant', control: { phase: 'reduce', term, stack, meta } };
  // ⟨μ₀â. c, F*, M⟩ ⇝ ⟨c, M[â ↦ F*]⟩refocus
  const binder = withChild(term, 1, stack.end) as Binder;
  return {
    move: term.keyword === 'mu_r' ? 'bindReturns' : 'bind',
    control: { phase: 'refocus', command: term.command, meta: { head: { binder, stack }, tail: meta } },
  };
}

/** Goes to the next part of `term` that needs a value, or on to reduce it. */
function proceed(term: Term, finished: number, stack: Stack, meta: Meta, evaluation: Evaluation): [Onward, Control] {
  const { laziness, macros } = evaluation;
  const hole = laziness ? undefined : strictChildren(term, macros).find((index) => index > finished);
  const demand = hole === undefined ? laziness?.demand(term) : [hole];
  if (demand) return ['part', descend(term, demand, stack, meta)];
  if (term.kind === 'apply' && awaitsArguments(term, evaluation)) {
    return ['waiting', { phase: 'apply', term: reapplied(term, term.callee, true), stack, meta }];
  }
  return (laziness?.isReady ?? isValue)(term)
    ? ['value', { phase: 'apply', term, stack, meta }]
    : ['redex', { phase: 'reduce', term, stack, meta }];
}

function descend(whole: Term, demand: Demand, { frames, end }: Stack, meta: Meta): Control {
  const [entered, term] = framesAlong(whole, demand);
  return {
    phase: 'refocus',
    term,
    stack: { frames: entered.reduce((tail, head) => ({ head, tail }), frames), end },
    meta,
  };
}

/** ⟨F*[□ t], V, M⟩ ⇝ ⟨t, F*[V □], M⟩refocus, ⟨F*[V′ □], V, M⟩ ⇝ ⟨V′ V, F*, M⟩reduce, and ⟨â, V, M⟩ ⇝ ⟨M, â, V⟩lookup */
function apply(value: Term, { frames, end }: Stack, meta: Meta, tick: number, evaluation: Evaluation): Transition {
  if (value.kind === 'variable') throw evaluation.faults.freeName(value, value.name);
  if (frames) {
    const term = fill(frames.head, value);
    const stack = { frames: frames.tail, end };
    // A constructor that takes its next field becomes another kind of term, with other holes.
    if (term.kind !== frames.head.term.kind)
      return { move: 'fill field', control: { phase: 'refocus', term, stack, meta } };
    const [onward, control] = proceed(term, frames.head.hole, stack, meta, evaluation);
    return { move: onward === 'redex' && term.kind === 'macro' ? 'fill macro' : `fill ${onward}`, control };
  }
  if (end.target.kind === 'static') throw evaluation.faults.freeName(end, end.target.name);
  if (end.target.kind !== 'top' || meta) {
    const control: Control = { phase: 'lookup', request: withChild(end, 0, value), passed: undefined, meta };
    return { move: end.target.kind === 'top' ? 'exit' : 'toPrompt', control };
  }
  const { laziness } = evaluation;
  const unforced = laziness?.unforced(value, tick);
  return unforced
    ? { move: 'force', control: descend(value, unforced, { frames, end }, meta) }
    : { move: 'done', control: { phase: 'done', value: laziness?.forPrinting(value) ?? value } };
}

function reduce(term: Term, stack: Stack, meta: Meta, effects: Effects, evaluation: Evaluation): Transition {
  switch (term.kind) {
    case 'mu': {
      // D[μα. c] ↦ c{D[t] / [α]t}
      const command = substituteContext(term.command, term.name, (inside) => plugStack(stack, inside as Term));
      return { rule: 'mu', control: { phase: 'refocus', command, meta } };
    }
    case 'binder':
      return { rule: 'mu_r', control: { phase: 'refocus', command: term.command, meta } };
    case 'macro':
      return { rule: EXPAND, control: { phase: 'refocus', term: expand(term, evaluation), stack, meta } };
    default: {
      const computed = compute(term, effects, evaluation);
      if (typeof computed === 'function') throw computed();
      return {
        rule: computed.rule,
        effects: computed.effects,
        control: { phase: 'refocus', term: computed.term, stack, meta },
      };
    }
  }
}

/** `[â] μᵣâ. c` is `c`. Dropping that binder lets a loop of `control` run in constant space. */
function isRedundant({ keyword, prompt }: Binder, { frames, end }: Stack): boolean {
  return keyword === 'mu_r' && !frames && samePrompt(promptOf(end), prompt);
}

function expand(use: MacroUse, { macros, faults }: Evaluation): Term {
  const wrong = macros
    .promptPositions(use)
    .map((index) => childAt(use, index))
    .find((value) => !isPrompt(value));
  if (wrong) throw faults.notAPrompt(use, wrong);
  return macros.expand(use);
}

/** D[μ₀â. M′[[â] V]] ↦ D[V], where M′ does not bind â. A capture goes on to collect M′. */
function lookup(request: Request, passed: Meta, meta: Meta, { faults }: Evaluation): Transition {
  const prompt = promptOf(request);
  if (request.kind === 'send' && !prompt) {
    return {
      rule: 'end',
      control: { phase: 'apply', term: request.term, stack: { frames: undefined, end: request }, meta: undefined },
    };
  }
  if (!meta) {
    throw request.kind === 'send'
      ? faults.unboundReturn(request, present(prompt), request.term)
      : faults.unboundCapture(request, request.prompt);
  }
  if (!answers(meta.head, request)) {
    return {
      move: 'pass',
      control: { phase: 'lookup', request, passed: { head: meta.head, tail: passed }, meta: meta.tail },
    };
  }
  if (request.kind === 'capture')
    return { move: 'found', control: { phase: 'collect', request, passed, segment: undefined, meta } };
  return { rule: 'return', control: { phase: 'apply', term: request.term, stack: meta.head.stack, meta: meta.tail } };
}

/** D[μ₀â. M′[[â]₀ Δ. t]] ↦ D[t{M′[c] / [Δ]c}], where M′ has no μ₀â. */
function collect(request: Capture, passed: Meta, segment: Meta, meta: Meta): Transition {
  if (passed) {
    return {
      move: 'gather',
      control: { phase: 'collect', request, passed: passed.tail, segment: { head: passed.head, tail: segment }, meta },
    };
  }
  const { head, tail } = present(meta);
  const term = substituteContext(request.body, request.segment, (inside) => plugMeta(segment, inside as Command));
  return { rule: 'capture', control: { phase: 'refocus', term, stack: head.stack, meta: tail } };
}
