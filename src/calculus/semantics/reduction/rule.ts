/** How a reduction rule is written: a name, and a function from the parts of a redex to what it becomes. */
import type { ComputationRule } from '../../runtime/computed';
import type { DynamicRule } from '../../runtime/dynamic-binding';
import type { Effects } from '../../runtime/effects';
import type { Node } from '../../terms/terms';

export type ControlRule = 'mu' | 'rename' | 'return' | 'escape' | 'capture' | 'pass' | 'rebind';

export type ReductionRule = ComputationRule | ControlRule | DynamicRule | 'eta' | 'mu_eta';

export interface Contraction {
  readonly rule: ReductionRule;
  readonly term: Node;
  readonly effects?: Effects;
}

/** `rewrite` gives nothing where the rule does not apply. */
export function rule<Parts extends unknown[]>(
  name: ReductionRule,
  rewrite: (...parts: Parts) => Node | undefined,
): (...parts: Parts) => Contraction | undefined {
  return (...parts) => {
    const term = rewrite(...parts);
    return term && { rule: name, term };
  };
}
