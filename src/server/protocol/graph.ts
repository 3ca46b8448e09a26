/** The reduction graph's messages: between the server and the extension, and between the extension and its page. */
import type { GraphEdge, GraphNode, ReductionGraph } from '../../calculus/trace/reduction/graph-data';
import type { Notation } from '../../calculus/program/results';
import type { PanelTargetParams, PanelTargetResult } from './panel-target';

export type { GraphEdge, GraphNode, ReductionGraph };

/** The panel's limit of nodes, which Expand doubles. Layout takes too long beyond the `most`. */
export const PANEL_NODES = { first: 50, most: 400 } as const;

export interface GraphParams extends PanelTargetParams {
  readonly nodes: number;
  readonly notation: Notation;
  /** Terms that differ only in which definitions are unfolded are one node. */
  readonly merge?: boolean;
}

export interface GraphResult extends PanelTargetResult {
  readonly graph?: ReductionGraph;
  /** The same graph, as `lmu graph` writes it. */
  readonly dot?: string;
}

export type FromGraphPage =
  | { readonly to: 'ready' | 'expand' | 'exportDot' }
  | { readonly to: 'notation'; readonly notation: Notation }
  | { readonly to: 'merge'; readonly merge: boolean }
  | { readonly to: 'exportSvg'; readonly svg: string };

export interface GraphState extends Omit<GraphResult, 'dot'> {
  /** It changes when the panel turns to another statement. */
  readonly session: string;
  readonly limit: number;
  readonly merge: boolean;
  readonly notation: Notation;
}
