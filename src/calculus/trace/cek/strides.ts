/** Groups the environment machine's transitions into the steps of a `cek` trace, so that encodings stay out of sight. */
import type { Evaluation } from '../../runtime/evaluation';
import { close, opened } from '../../semantics/cek/closures';
import type { Closure } from '../../semantics/cek/closures';
import type { State } from '../../semantics/cek/state';
import { transition } from '../../semantics/cek/step';
import { promptOf, samePrompt } from '../../semantics/machine/state';
import type { Meta, Stack } from '../../semantics/machine/state';
import { callOf } from '../../terms/functions';
import type { Binder, Term } from '../../terms/terms';
import { childAt, coKey } from '../../terms/tree';
import { isSeam } from '../plain-terms';
import { unlessStuck } from '../running-ahead';

/** An operator may loop, and must then be seen to. */
const MOST_TRANSITIONS = 200;

export interface Stride {
  /** The states that its transitions leave. */
  readonly through: readonly State[];
  /** The state after the transition that names it. */
  readonly named: State;
  readonly landed: State;
  /** Whether it goes through an operator's own code. */
  readonly working: boolean;
  /** If it starts by applying a continuation. */
  readonly resumes?: Resumption;
}

/** A function that only puts back what was captured: Felleisen's p-closure. */
export interface Resumption {
  readonly stack: Stack;
  readonly segment: Meta;
  /** What it puts between that and its caller. With none, it drops the caller's frames. */
  readonly binder?: Binder;
}

/** The slides' machines keep the marks apart, and have no operators but μ. */
export function followsSlides({ program }: Evaluation): boolean {
  return program.calculus === 'lambda_mu_tp';
}

export function strideFrom(from: State, evaluation: Evaluation): Stride {
  const through = [from];
  let landed = transition(from, evaluation);
  let working = false;
  while (through.length < MOST_TRANSITIONS) {
    const state = landed;
    const inside: boolean = !followsSlides(evaluation) && isOperatorsWork(state, working, evaluation);
    if (!inside && state.move !== 'expand' && !leavesSeam(state, evaluation)) break;
    // The state that is stuck is shown, whoever's code it is.
    const next = unlessStuck(() => transition(state, evaluation));
    if (!next) break;
    through.push(state);
    working ||= inside;
    landed = next;
  }
  const named = [...through.slice(1), landed].find(({ move }) => move !== 'expand') ?? landed;
  const callee = named.move === 'beta' ? calleeAt(from, evaluation) : undefined;
  return { through, named, landed, working, resumes: callee && resumptionOf(opened(callee), evaluation) };
}

/** It ends where the operator calls a function that is no operator's, or gives a value to a frame that is not its own. */
function isOperatorsWork(state: State, working: boolean, evaluation: Evaluation): boolean {
  const { control } = state;
  if (control.phase !== 'ret') return control.phase === 'eval' && comesFromOperator(control.code);
  const frame = control.stack.frames?.head;
  if (!working || !frame || !comesFromOperator(frame.term)) return false;
  const callee = calleeAt(state, evaluation);
  if (!callee) return true;
  const { head } = callOf(callee);
  return head.kind === 'global' ? evaluation.declarations.isOperator(head.id) : comesFromOperator(head);
}

/** The function that this state is about to apply. */
function calleeAt({ control }: State, { laziness }: Evaluation): Term | undefined {
  const frame = control.phase === 'ret' ? control.stack.frames?.head : undefined;
  if (control.phase !== 'ret' || frame?.term.kind !== 'apply') return undefined;
  if (frame.hole === 1) return childAt(frame.term, 0);
  return laziness && control.value;
}

function comesFromOperator({ origin }: Term): boolean {
  let entry = origin;
  while (entry?.kind === 'macro') entry = entry.outer;
  return entry !== undefined;
}

function leavesSeam({ control }: State, evaluation: Evaluation): boolean {
  if (control.phase !== 'ret' || control.stack.frames || !control.meta) return false;
  return isUnseen(control.meta.head.binder, control.stack, evaluation);
}

/** Whether this stack runs straight on into the frames behind the binder, for all that the statement can tell. */
export function isUnseen(binder: Binder, inside: Stack, evaluation: Evaluation): boolean {
  return samePrompt(promptOf(inside.end), binder.prompt) && isSeam(binder, evaluation);
}

/** Knows an operator's `\x. mu_0 ^p. [D] [k] x` by its shape, with any binder and with or without the `[D]`. */
export function resumptionOf({ code, environment }: Closure, evaluation: Evaluation): Resumption | undefined {
  if (code.kind !== 'lambda' || !comesFromOperator(code) || followsSlides(evaluation)) return undefined;
  const { parameter, body } = code;
  if (parameter.kind !== 'bind' || (body.kind !== 'binder' && body.kind !== 'mu')) return undefined;
  const { command } = body;
  const sent = command.kind === 'reinstate' ? command.command : command;
  if (sent.kind !== 'send' || sent.target.kind !== 'static') return undefined;
  if (sent.term.kind !== 'variable' || sent.term.name !== parameter.name) return undefined;
  const frames = environment.get(coKey(sent.target.name));
  if (frames?.kind !== 'context' || !('stack' in frames)) return undefined;
  const marks = command.kind === 'reinstate' ? environment.get(coKey(command.segment)) : undefined;
  return {
    stack: frames.stack,
    segment: marks?.kind === 'context' && 'segment' in marks ? marks.segment : undefined,
    binder: body.kind === 'binder' ? { ...body, prompt: close(body.prompt, environment) } : undefined,
  };
}
