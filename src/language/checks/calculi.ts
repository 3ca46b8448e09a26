/** Which calculus has which form. */
import { ALL_CALCULI } from '../../calculus/program/program';
import type { Calculus } from '../../calculus/program/program';
import { BUILTIN_NAMES, BUILTINS } from '../../calculus/builtins/builtins';
import type { BuiltinName } from '../../calculus/builtins/builtins';
import type { Span } from '../syntax/spans';

export const DEFAULT_CALCULUS: Calculus = 'lambda_mu_hat_0';

/** The one prompt of `lambda_mu_tp` and `lambda_mu_tp_0`. */
export const TP = '^tp';

/** The smaller calculi that each one contains. */
const BELOW: Readonly<Record<Calculus, readonly Calculus[]>> = {
  lambda: [],
  lambda_mu: ['lambda'],
  lambda_mu_tp: ['lambda', 'lambda_mu'],
  lambda_mu_hat: ['lambda', 'lambda_mu', 'lambda_mu_tp'],
  lambda_mu_tp_0: ['lambda', 'lambda_mu', 'lambda_mu_tp'],
  lambda_mu_hat_0: ['lambda', 'lambda_mu', 'lambda_mu_tp', 'lambda_mu_hat', 'lambda_mu_tp_0'],
  lambda_dynamic: ['lambda'],
};

export function contains(calculus: Calculus, other: Calculus): boolean {
  return calculus === other || BELOW[calculus].includes(other);
}

/** `ALL_CALCULI` lists each calculus after those that it contains. */
export function smallestWith(needed: readonly Calculus[]): Calculus {
  return ALL_CALCULI.find((calculus) => needed.every((each) => contains(calculus, each))) ?? DEFAULT_CALCULUS;
}

/** Something that only some calculi have: how a message calls it, and the smallest of them. */
export interface Feature {
  readonly what: string;
  readonly since: Calculus;
  /** `lambda_dynamic` has it too, or gives the same text a meaning of its own. */
  readonly alsoDynamic?: boolean;
}

export type FeatureUse = Feature & Span;

/** Commands stand only under binders, so `[k]` and `[*]` need no row. */
export const FORMS = {
  mu: { what: '`mu`', since: 'lambda_mu' },
  tp: { what: 'prompt `^tp`', since: 'lambda_mu_tp' },
  angles: { what: '`⟨ ⟩`', since: 'lambda_mu_tp' },
  namedPrompt: { what: 'prompt other than `^tp`', since: 'lambda_mu_hat' },
  promptValue: { what: 'prompts as values', since: 'lambda_mu_hat', alsoDynamic: true },
  promptParameter: { what: 'prompts as parameters or patterns', since: 'lambda_mu_hat', alsoDynamic: true },
  try: { what: '`try`', since: 'lambda_mu_hat' },
  capture: { what: 'capture `[^tp]_0`', since: 'lambda_mu_tp_0' },
  dollar: { what: '`$`', since: 'lambda_mu_tp_0' },
  namedCapture: { what: 'capture at a prompt other than `^tp`', since: 'lambda_mu_hat_0' },
  segment: { what: 'segment variables', since: 'lambda_mu_hat_0' },
  mu_r: { what: '`mu_r`', since: 'lambda_mu_hat_0' },
  alloc: { what: '`alloc`', since: 'lambda_mu_hat_0' },
  dlet: { what: '`dlet ^a =`', since: 'lambda_dynamic' },
  dlet_r: { what: '`dlet_r ^a =`', since: 'lambda_dynamic' },
  split: { what: '`\\<D, x>`', since: 'lambda_dynamic' },
  quote: { what: "quoted names such as `'^a`", since: 'lambda_dynamic' },
} as const satisfies Record<string, Feature>;

export function has(calculus: Calculus, { since, alsoDynamic = false }: Feature): boolean {
  return contains(calculus, since) || (alsoDynamic && calculus === 'lambda_dynamic');
}

export function promptFeature(name: string): Feature {
  return name === TP ? FORMS.tp : FORMS.namedPrompt;
}

export function builtinFeature(name: BuiltinName): Feature {
  return { what: `\`${name}\``, since: BUILTINS[name].since, alsoDynamic: true };
}

export function builtinsOf(calculus: Calculus): BuiltinName[] {
  return BUILTIN_NAMES.filter((name) => has(calculus, builtinFeature(name)));
}
