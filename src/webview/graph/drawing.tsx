/** A laid-out graph as SVG. Each mark is a kind of line as well as a colour. */
import type { JSX } from 'preact';
import { colouredPart } from '../shared/term';
import { type Layout, METRICS, type PlacedNode } from './geometry';
import { marksOf } from './wording';

function Node({ node }: { node: PlacedNode }): JSX.Element {
  const { x, y, width, height, lines, term, normal, standard, unfinished } = node;
  const classes = ['node', standard && 'standard', normal && 'normal', unfinished && 'unfinished'];
  return (
    <g class={classes.filter(Boolean).join(' ')} transform={`translate(${x - width / 2} ${y - height / 2})`}>
      <title>{[term.text, ...marksOf(node)].join('\n')}</title>
      <rect width={width} height={height} rx={6} />
      {normal && <rect class="inner" x={3.5} y={3.5} width={width - 7} height={height - 7} rx={3} />}
      {lines.map((line, number) => (
        <text
          x={lines.length > 1 ? METRICS.padX : (width - line.width) / 2}
          y={METRICS.padY + number * METRICS.line + METRICS.font}
          textLength={line.width}
        >
          {colouredPart(term, line, 'tspan')}
          {line.cut && '…'}
        </text>
      ))}
      {unfinished && (
        <text class="more" x={width / 2} y={height + 14}>
          ⋮
        </text>
      )}
    </g>
  );
}

export function Drawing({ layout: { nodes, edges } }: { layout: Layout }): JSX.Element {
  return (
    <g class="drawing" font-size={METRICS.font}>
      <defs>
        {['plain', 'standard'].map((kind) => (
          <marker
            id={kind}
            markerUnits="userSpaceOnUse"
            markerWidth={10}
            markerHeight={10}
            refX={9}
            refY={5}
            orient="auto"
          >
            <path class={`arrow ${kind}`} d="M0 1L10 5L0 9z" />
          </marker>
        ))}
      </defs>
      {edges.map(({ path, standard, cyclic }) => (
        <path
          class={['edge', standard && 'standard', cyclic && 'cyclic'].filter(Boolean).join(' ')}
          d={path}
          marker-end={standard ? 'url(#standard)' : 'url(#plain)'}
        />
      ))}
      {edges.map(({ label, rule, standard }) => (
        <text class={standard ? 'label standard' : 'label'} x={label.x} y={label.y + 4}>
          {rule}
        </text>
      ))}
      {nodes.map((node) => (
        <Node node={node} />
      ))}
    </g>
  );
}
