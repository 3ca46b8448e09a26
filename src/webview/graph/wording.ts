/** What the page says about a graph. */
import { type GraphNode, type GraphState, PANEL_NODES, type ReductionGraph } from '../../server/protocol/graph';
import { count, countOf } from '../shared/wording';

export function marksOf({ standard, normal, unfinished }: GraphNode): string[] {
  const marks = [standard && 'on the standard path', normal && 'normal form', unfinished && 'has more reducts'];
  return marks.filter((mark) => mark !== false);
}

export function summaryOf({ nodes, edges }: ReductionGraph): string {
  const normal = countOf(nodes.filter((node) => node.normal).length, 'normal form');
  const cycles = edges.some((edge) => edge.cyclic) ? ', cyclic' : '';
  return `${countOf(nodes.length, 'term')}, ${countOf(edges.length, 'step')}, ${normal}${cycles}.`;
}

/** Why the graph is not whole. */
export function noticeOf(
  { graph, problem, limit }: GraphState,
  layoutFailure?: string,
): { text: string; expandable?: boolean } | undefined {
  if (!graph) return { text: `No graph: ${problem}.` };
  if (layoutFailure !== undefined) return { text: `The graph could not be laid out: ${layoutFailure}.` };
  if (graph.failure) return { text: `Stopped early: ${graph.failure.message}.` };
  if (!graph.nodes.some((node) => node.unfinished)) return undefined;
  if (limit < PANEL_NODES.most)
    return { text: `The graph goes on beyond these ${count(limit)} terms.`, expandable: true };
  return { text: `The panel draws at most ${count(limit)} terms. For more, run lmu graph with --nodes.` };
}
