/** A reduction graph as DOT and as JSON. */
import type { GraphEdge, GraphNode, ReductionGraph } from '../../../calculus/trace/reduction/graph-data';

/** The column at which a term in a drawn node is laid out over several lines. */
export const NODE_WIDTH = 44;

/** Graphviz refuses a quoted string of more than 16 kB, but joins shorter ones with `+`. */
const PIECES = /[^]{1,1000}/gu;

/** Graphviz reads entities in a label, and passes on characters that SVG does not allow. */
const ESCAPES: Readonly<Record<string, string>> = { '\\': '\\\\', '"': '\\"', '&': '&amp;', '\n': '\\l' };
const SPECIAL = /[\\"&\p{Cc}\p{Cs}\ufffe\uffff]/gu;

function quote(text: string): string {
  const escape = (character: string): string =>
    ESCAPES[character] ?? `\\\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return (text.match(PIECES) ?? ['']).map((piece) => `"${piece.replace(SPECIAL, escape)}"`).join(' + ');
}

function attributes(label: string, others: readonly (string | false)[]): string {
  return `[${[`label=${quote(label)}`, ...others.filter(Boolean)].join(', ')}]`;
}

function nodeLine({ term, normal, standard, unfinished }: GraphNode, id: number): string {
  const marks = [standard && 'penwidth=2', normal && 'peripheries=2', unfinished && 'style=dashed'];
  return `  ${id} ${attributes(`${term.text}\n`, marks)};`;
}

function edgeLine({ from, to, rule, standard, cyclic }: GraphEdge): string {
  return `  ${from} -> ${to} ${attributes(rule, [standard && 'penwidth=2.5', cyclic && 'style=dashed'])};`;
}

export function dotLines({ nodes, edges }: ReductionGraph): string[] {
  return [
    'digraph reductions {',
    '  node [shape=box, fontname="monospace"];',
    '  edge [fontname="monospace"];',
    ...nodes.map(nodeLine),
    ...edges.map(edgeLine),
    '}',
  ];
}

export function graphJson({ nodes, edges, failure }: ReductionGraph): string {
  return JSON.stringify({
    nodes: nodes.map(({ term, normal, standard, unfinished }, id) => ({
      id,
      term: term.text,
      normal,
      standard,
      unfinished,
    })),
    edges: edges.map(({ from, to, rule, standard, cyclic }) => ({ from, to, rule, standard, cyclic })),
    complete: !failure && !nodes.some(({ unfinished }) => unfinished),
  });
}
