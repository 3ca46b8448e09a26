/**
 * The states of the environment machine. Its continuation has the parts of the λμ̂₀ machine's: the frames up to the first
 * mark, and each mark with the frames behind it. Read in a row they are Felleisen's κ, and apart the slides' K and S.
 */
import type { ComputationRule } from '../../runtime/computed';
import type { DynamicRule } from '../../runtime/dynamic-binding';
import type { Effects } from '../../runtime/effects';
import type { Named } from '../../terms/functions';
import type { Term } from '../../terms/terms';
import type { Meta, Stack } from '../machine/state';
import type { Closure } from './closures';

export interface Continuation {
  readonly stack: Stack;
  readonly meta: Meta;
}

export type Control =
  | ({ readonly phase: 'eval' } & Closure & Continuation)
  /** Felleisen's κ ret V. */
  | ({ readonly phase: 'ret'; readonly value: Term } & Continuation)
  | { readonly phase: 'done'; readonly value: Term };

/** The transitions, besides those that go by the name of a rule without control. */
export type OwnMove =
  | 'const'
  | 'var'
  | 'closure'
  | 'push'
  | 'next'
  | 'build'
  | 'call'
  | 'expand'
  | 'mark'
  | 'mu_r'
  | 'mu'
  | 'capture'
  | 'return'
  | 'end'
  | 'force'
  | 'unload';

export type Move = OwnMove | ComputationRule | DynamicRule;

export interface Transition {
  readonly move: Move;
  readonly control: Control;
  /** How many core steps it does the work of, if any. */
  readonly steps?: number;
  readonly effects?: Effects;
  /** For a `call`. */
  readonly called?: Named;
}

export interface State extends Partial<Pick<Transition, 'move' | 'called'>> {
  readonly control: Control;
  readonly effects: Effects;
  /** The core steps so far. They are those of the λμ̂₀ machine, one for one. */
  readonly steps: number;
}

export function evaluating({ code, environment }: Closure, { stack, meta }: Continuation): Control {
  return { phase: 'eval', code, environment, stack, meta };
}

export function returning(value: Term, { stack, meta }: Continuation): Control {
  return { phase: 'ret', value, stack, meta };
}
