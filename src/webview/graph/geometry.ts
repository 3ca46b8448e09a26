/** A laid-out graph, as plain data. */
import type { GraphEdge, GraphNode } from '../../server/protocol/graph';

export const METRICS = { font: 13, line: 18, padX: 10, padY: 7, loop: 30, mostLines: 8, mostColumns: 80 } as const;

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A line of a node's term, or as much of it as fits. */
export interface Line {
  readonly start: number;
  readonly end: number;
  readonly cut: boolean;
  readonly width: number;
}

/** Its point is its centre. */
export interface PlacedNode extends GraphNode, Point, Size {
  readonly lines: readonly Line[];
}

/** All the edges from one node to another. */
export interface PlacedEdge extends GraphEdge {
  readonly path: string;
  readonly label: Point;
}

/** The standard path runs down the line x = 0. */
export interface Layout extends Size {
  readonly left: number;
  readonly nodes: readonly PlacedNode[];
  readonly edges: readonly PlacedEdge[];
}
