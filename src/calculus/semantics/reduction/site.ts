/** What a reduction rule is told of the place where it is tried. */
import type { Effects } from '../../runtime/effects';
import type { Evaluation } from '../../runtime/evaluation';
import type { Demand } from '../../runtime/laziness';
import type { Node, Term } from '../../terms/terms';
import type { Contraction } from './rule';

/** Where a subterm stands: in a `branch` that may never be taken, `inside` anything else, or where evaluation is `next`. */
export type Position = 'branch' | 'inside' | 'next';

export interface Site {
  readonly position: Position;
  /** The way to the part of the node that evaluation needs first. There is none once the node can step, or never will. */
  readonly demand: Demand | undefined;
  /**
   * No redex comes before this place in the standard order. So nothing will ever be put in place of a variable here,
   * and a rule may take it for a function or a list.
   */
  readonly standard: boolean;
  /** An operator, a condition or a pattern looks at the node's value. */
  readonly inspected: boolean;
  readonly effects: Effects;
  readonly evaluation: Evaluation;
  /** Whether a term here is a variable that nothing around it binds. */
  readonly isFree: (term: Term) => boolean;
  /** Whether the whole term is a pure λ-term, with no data and no control. */
  readonly inPureTerm: () => boolean;
}

/** The rule, if any, that applies at the root of a node. */
export type Rules = (node: Node, site: Site) => Contraction | undefined;
