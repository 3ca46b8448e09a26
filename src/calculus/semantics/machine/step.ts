/** Picks the transition that applies to a state. By name, it is the same machine with other values and other frames. */
import { present } from '../../algorithms/recursion';
import { awaitsArguments, compute } from '../../runtime/computation';
import { NO_EFFECTS } from '../../runtime/effects';
import type { Effects } from '../../runtime/effects';
import type { Evaluation } from '../../runtime/evaluation';
import { fill, framesAlong, strictChildren } from '../../terms/frames';
import type { Frame, Split } from '../../terms/frames';
import { isValue } from '../../terms/term-properties';
import type { Command, Term } from '../../terms/terms';
import { reduceDynamic } from './dynamic';
import { answers, promptOf, samePrompt } from './state';
import type { Meta, Request, Stack, State, Transition } from './state';
import * as own from './extensions';
import * as paper from './transitions';

/** ⟨[*] t, •⟩refocus */
export function initialState(term: Term): State {
  const command: Command = { kind: 'send', target: { kind: 'top' }, term };
  return { control: { phase: 'refocus', command, meta: undefined }, effects: NO_EFFECTS, tick: 0, steps: 0 };
}

/** The next state. It throws `Stuck` where there is none, and must not be asked for one after `done`. */
export function transition(state: State, evaluation: Evaluation): State {
  evaluation.work();
  const { control, rule, move, effects = state.effects } = next(state, evaluation);
  const steps = state.steps + Number(rule !== undefined && rule !== 'expand');
  return { control, rule, move, effects, tick: state.tick + 1, steps };
}

function next({ control, effects, steps }: State, evaluation: Evaluation): Transition {
  if ('command' in control) return refocusCommand(control.command, control.meta, evaluation);
  switch (control.phase) {
    case 'refocus':
      return refocusTerm(control.term, control.stack, control.meta, evaluation);
    case 'apply':
      return applyStack(control.term, control.stack, control.meta, steps, evaluation);
    case 'reduce':
      return reduce(control.term, control.stack, control.meta, effects, evaluation);
    case 'lookup':
      return lookup(control.request, control.passed, control.meta, evaluation);
    case 'collect': {
      const { request, passed, segment, meta } = control;
      return passed ? paper.gather(request, passed, segment, meta) : paper.captureRule(request, segment, present(meta));
    }
    case 'done':
      return { control };
  }
}

function refocusCommand(command: Command, meta: Meta, { faults }: Evaluation): Transition {
  switch (command.kind) {
    case 'send':
      return paper.send(command, meta);
    case 'capture':
      return paper.startLookup(command, meta);
    case 'reinstate':
      // A bound Δ has been substituted away by now.
      throw faults.freeName(command, command.segment);
  }
}

function refocusTerm(term: Term, stack: Stack, meta: Meta, evaluation: Evaluation): Transition {
  if (isEvaluated(term, evaluation)) return paper.focusValue(term, stack, meta);
  if (term.kind === 'mu') return paper.focusMu(term, stack, meta);
  if (term.kind === 'binder') {
    if (term.keyword !== 'mu_r') return paper.bindPrompt(term, stack, meta);
    const redundant = !stack.frames && samePrompt(promptOf(stack.end), term.prompt);
    return redundant ? own.focusRedundant(term, stack, meta) : own.bindReturns(term, stack, meta);
  }
  const split = nextPart(term, -1, evaluation);
  if (split) return paper.focusPart(split, stack, meta);
  if (term.kind === 'apply' && awaitsArguments(term, evaluation)) return own.focusWaiting(term, stack, meta);
  return own.focusRedex(term, stack, meta);
}

function applyStack(value: Term, stack: Stack, meta: Meta, steps: number, evaluation: Evaluation): Transition {
  const { faults, laziness } = evaluation;
  const { frames, end } = stack;
  if (value.kind === 'variable') throw faults.freeName(value, value.name);
  if (frames) return applyFrame(value, frames.head, { frames: frames.tail, end }, meta, evaluation);
  switch (end.target.kind) {
    case 'static':
      throw faults.freeName(end, end.target.name);
    case 'dynamic':
      return paper.toPrompt(value, end, meta);
    case 'top': {
      if (meta) return own.exit(value, end, meta);
      const unforced = laziness?.unforced(value, steps);
      if (unforced) return own.forceField(framesAlong(value, unforced), stack);
      return paper.finish(laziness?.forPrinting(value) ?? value);
    }
  }
}

function applyFrame(value: Term, frame: Frame, stack: Stack, meta: Meta, evaluation: Evaluation): Transition {
  const term = fill(frame, value);
  if (term.kind !== frame.term.kind) return own.fillField(term, stack, meta);
  const split = nextPart(term, frame.hole, evaluation);
  if (split) return paper.fillPart(split, stack, meta);
  if (term.kind === 'apply' && awaitsArguments(term, evaluation)) return own.fillWaiting(term, stack, meta);
  if (isEvaluated(term, evaluation)) return own.fillValue(term, stack, meta);
  return term.kind === 'macro' ? own.fillMacro(term, stack, meta) : paper.fillRedex(term, stack, meta);
}

function reduce(term: Term, stack: Stack, meta: Meta, effects: Effects, evaluation: Evaluation): Transition {
  if (term.kind === 'mu') return paper.muRule(term, stack, meta);
  if (term.kind === 'binder') return own.dropRedundant(term, meta);
  if (term.kind === 'dynamic') return reduceDynamic(term, stack, meta, evaluation);
  if (term.kind === 'macro') return own.expandMacro(term, stack, meta, evaluation);
  const computed = compute(term, effects, evaluation);
  if (typeof computed === 'function') throw computed();
  return paper.contractRedex(computed, stack, meta);
}

function lookup(request: Request, passed: Meta, meta: Meta, { faults }: Evaluation): Transition {
  const prompt = promptOf(request);
  if (request.kind === 'send' && !prompt) return own.endRule(request);
  if (!meta) {
    throw request.kind === 'send'
      ? faults.unboundReturn(request, present(prompt), request.term)
      : faults.unboundCapture(request, request.prompt);
  }
  if (!answers(meta.head, request)) return paper.passBinding(request, passed, meta);
  return request.kind === 'capture' ? paper.foundBinding(request, passed, meta) : paper.returnRule(request, meta);
}

export function isEvaluated(term: Term, { laziness }: Evaluation): boolean {
  return laziness ? laziness.isReady(term) : isValue(term);
}

/** The next part that needs a value before the term can step. By value, the children up to `finished` have one. */
function nextPart(term: Term, finished: number, { laziness, macros }: Evaluation): Split | undefined {
  const hole = laziness ? undefined : strictChildren(term, macros).find((index) => index > finished);
  const path = hole === undefined ? laziness?.demand(term) : [hole];
  return path && framesAlong(term, path);
}
