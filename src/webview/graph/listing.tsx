import type { JSX } from 'preact';
import type { ReductionGraph } from '../../server/protocol/graph';
import { marksOf } from './wording';

/** The graph in words, for a screen reader. */
export function Listing({ graph: { nodes, edges } }: { graph: ReductionGraph }): JSX.Element {
  const steps = nodes.map((): string[] => []);
  for (const { from, to, rule, standard, cyclic } of edges) {
    steps[from]?.push(
      `By ${rule} to term ${to}${standard ? ', the standard step' : ''}${cyclic ? ', on a cycle' : ''}.`,
    );
  }
  return (
    <ul class="spoken" aria-label="Terms">
      {nodes.map((node, id) => (
        <li>
          {[`${[`Term ${id}`, ...marksOf(node)].join(', ')}: ${node.term.text}.`, ...(steps[id] ?? [])].join(' ')}
        </li>
      ))}
    </ul>
  );
}
