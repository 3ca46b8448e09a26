/** What the rules that do not involve control give. */
import type { BuiltinName } from '../builtins/builtins';
import type { Operator, Term } from '../terms/terms';
import type { Effects } from './effects';
import type { Stuck } from './faults';

/** Unary minus shares the name of subtraction. */
export type ComputationRule = 'beta' | 'let' | 'unfold' | 'case' | 'if' | Operator | BuiltinName;

export interface Computed {
  readonly rule: ComputationRule;
  readonly term: Term;
  readonly effects?: Effects;
}

/** Why no rule applies. It is a function because the wording is costly, and an open term's is never needed. */
export type Blocked = () => Stuck;
