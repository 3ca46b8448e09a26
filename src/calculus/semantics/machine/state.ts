/** The states of the λμ̂₀ machine (Downen and Ariola, Fig. 61). They are immutable, so a stepper can keep any of them and come back. */
import type { Chain } from '../../algorithms/recursion';
import type { ComputationRule } from '../../runtime/computed';
import type { DynamicRule } from '../../runtime/dynamic-binding';
import type { Effects } from '../../runtime/effects';
import { fill } from '../../terms/frames';
import type { Frame } from '../../terms/frames';
import { withCommand, withTerm } from '../../terms/parts';
import type { Binder, Capture, Command, Send, Term } from '../../terms/terms';

/** F*: frames, innermost first, ending in a co-term. The co-term is the target of `end`, whose own term is unused. */
export interface Stack {
  readonly frames: Chain<Frame>;
  readonly end: Send;
}

/** â ↦ F*. The prompt is `binder`'s, whose own command is unused. */
export interface Binding {
  readonly binder: Binder;
  readonly stack: Stack;
}

/** The dynamic environment, innermost first. */
export type Meta = Chain<Binding>;

/** `[â] V` or `[â]₀ Δ. t`, in search of its binder; or `[*] V`, on its way out of them all. */
export type Request = Send | Capture;

export type Control =
  | { readonly phase: 'refocus'; readonly command: Command; readonly meta: Meta }
  | { readonly phase: 'refocus' | 'apply' | 'reduce'; readonly term: Term; readonly stack: Stack; readonly meta: Meta }
  /** `passed` has the bindings skipped so far, outermost first. */
  | { readonly phase: 'lookup'; readonly request: Request; readonly passed: Meta; readonly meta: Meta }
  /** Moves `passed` into `segment`, which is innermost first again. `meta` starts with the binding that was found. */
  | {
      readonly phase: 'collect';
      readonly request: Capture;
      readonly passed: Meta;
      readonly segment: Meta;
      readonly meta: Meta;
    }
  | { readonly phase: 'done'; readonly value: Term };

/** The transitions that apply a rule. `expand` is no step of the calculus, and only source traces can show it. */
export type MachineRule = ComputationRule | DynamicRule | 'mu' | 'return' | 'capture' | 'end' | 'mu_r' | 'expand';

/** The transitions that apply no rule of the calculus. */
export type MachineMove =
  | 'send'
  | 'request'
  | 'value'
  | 'bind'
  | 'bindReturns'
  | 'redundant'
  | 'mu'
  | `focus ${'part' | 'redex' | 'waiting'}`
  | `fill ${'part' | 'redex' | 'waiting' | 'value' | 'field' | 'macro'}`
  | 'toPrompt'
  | 'exit'
  | 'force'
  | 'done'
  | 'pass'
  | 'found'
  | 'gather';

export interface State {
  readonly control: Control;
  readonly effects: Effects;
  /** The number of transitions so far. */
  readonly tick: number;
  /** How many of them were steps of the calculus. */
  readonly steps: number;
  /** The rule that the last transition applied, if it did. */
  readonly rule?: MachineRule;
  /** The last transition, if it applied none. */
  readonly move?: MachineMove;
}

/** What one transition changes. It names either the rule that it applies or its own move. */
export type Transition = Pick<State, 'control' | 'rule' | 'move'> & { readonly effects?: Effects };

const RESTORED = { restored: true };

/** F*[E], for the frames of E outermost first. */
export function pushFrames({ frames, end }: Stack, entered: readonly Frame[]): Stack {
  return { frames: entered.reduce((tail, head) => ({ head, tail }), frames), end };
}

/** D[t] */
export function plugStack({ frames, end }: Stack, inside: Term): Send {
  let term = inside;
  for (let link = frames; link; link = link.tail) term = fill(link.head, term);
  return Object.assign(withTerm(end, term), RESTORED);
}

/** M[c] */
export function plugMeta(meta: Meta, inside: Command): Command {
  let command = inside;
  for (let link = meta; link; link = link.tail)
    command = plugStack(link.head.stack, Object.assign(withCommand(link.head.binder, command), RESTORED));
  return command;
}

export function promptOf(request: Request): Term | undefined {
  if (request.kind === 'capture') return request.prompt;
  return request.target.kind === 'dynamic' ? request.target.prompt : undefined;
}

export function samePrompt(a: Term | undefined, b: Term): boolean {
  return a?.kind === 'prompt' && b.kind === 'prompt' && a.name === b.name;
}

/** A return stops at any binder of its prompt, and a capture at a `mu_0` only. */
export function answers({ binder }: Binding, request: Request): boolean {
  return samePrompt(promptOf(request), binder.prompt) && (request.kind === 'send' || binder.keyword !== 'mu_r');
}
