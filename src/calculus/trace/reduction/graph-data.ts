/** A reduction graph, as plain data. */
import type { Notation, Outcome, Printed } from '../../program/results';

export interface GraphOptions {
  /** The most nodes to make. A higher limit gives the same nodes under the same numbers, and more. */
  readonly nodes: number;
  readonly notation: Notation;
  readonly width: number;
  /** Terms that differ only in which definitions are unfolded are one node. */
  readonly merge?: boolean;
}

/** Its number is its index. The statement's own term is node 0. */
export interface GraphNode {
  readonly term: Printed;
  readonly normal: boolean;
  /** On the path of the standard order. */
  readonly standard: boolean;
  /** Some of its reducts were left out for the limit. */
  readonly unfinished: boolean;
}

export interface GraphEdge {
  readonly from: number;
  readonly to: number;
  readonly rule: string;
  readonly standard: boolean;
  /** It lies on a cycle. */
  readonly cyclic: boolean;
}

export interface ReductionGraph {
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
  /** Why it stopped short of its limit of nodes, or has none at all. */
  readonly failure?: Exclude<Outcome, { status: 'value' }>;
}
