import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { FromGraphPage, GraphState } from '../../server/protocol/graph';
import { NotationSwitch, Switch } from '../shared/controls';
import { mount, post, useHostState } from '../shared/host';
import { useKeys } from '../shared/keys';
import { Canvas } from './canvas';
import { Listing } from './listing';
import { svgFile } from './svg-file';
import { useLayout } from './use-layout';
import { noticeOf, summaryOf } from './wording';
import './graph.css';

const send: (message: FromGraphPage) => void = post;

const LEGEND = {
  standard: 'standard path',
  normal: 'normal form',
  cyclic: 'on a cycle',
  unfinished: 'has more reducts',
};

const MERGING = [
  { value: true, text: 'Merged', hint: 'Merge terms that differ only in which definitions are unfolded (M)' },
  { value: false, text: 'All terms', hint: 'Show each unfolding of a definition as a step (M)' },
] as const;

function GraphPage({ state }: { state: GraphState }): JSX.Element {
  const { graph, heading, notation, merge, session } = state;
  // Another statement, or the other side of the switch, is a new picture and opens fitted.
  const picture = `${session} ${merge}`;
  const { layout, working, failure } = useLayout(graph, picture);
  const drawn = layout !== undefined && !working;
  const notice = noticeOf(state, failure);
  const summary = graph ? summaryOf(graph) : '';
  const expand = (): void => void (notice?.expandable && send({ to: 'expand' }));
  const exportDot = (): void => send({ to: 'exportDot' });
  const exportSvg = (): void => {
    const drawing = document.querySelector('.drawing');
    if (drawing && drawn) send({ to: 'exportSvg', svg: svgFile(drawing, layout) });
  };
  const setMerge = (chosen: boolean): void => send({ to: 'merge', merge: chosen });
  useKeys({ M: () => setMerge(!merge), X: expand, D: exportDot, S: exportSvg });
  return (
    <>
      <header>
        <div class="row">
          <NotationSwitch value={notation} onChange={(chosen) => send({ to: 'notation', notation: chosen })} />
          <Switch label="Unfoldings" options={MERGING} value={merge} onChange={setMerge} />
          <span class="gap" />
          <button title="Open the graph as Graphviz source (D)" aria-disabled={!graph} onClick={exportDot}>
            Export DOT
          </button>
          <button title="Open the drawing as an SVG file (S)" aria-disabled={!drawn} onClick={exportSvg}>
            Export SVG
          </button>
        </div>
        <div class="title">
          <h1 title={heading}>{heading ?? 'Reduction graph'}</h1>
          <span class="summary quiet">{summary}</span>
        </div>
        {notice && (
          <p class="notice">
            {notice.text}
            {notice.expandable && (
              <button class="primary" title="Double the limit of terms (X)" onClick={expand}>
                Expand
              </button>
            )}
          </p>
        )}
      </header>
      <main>
        <Canvas key={picture} layout={layout} summary={summary} stale={working} />
        {working && (
          <div class="working" role="progressbar" aria-label="Laying out the graph">
            Laying out…
          </div>
        )}
        {graph && <Listing graph={graph} />}
      </main>
      <footer class="quiet" aria-hidden="true">
        {Object.entries(LEGEND).map(([mark, meaning]) => (
          <span>
            <i class={mark} /> {meaning}
          </span>
        ))}
        <span>Drag or arrows pan · wheel or + − zoom · F fit</span>
      </footer>
      <div class="spoken" role="status">
        {summary} {notice?.text}
      </div>
    </>
  );
}

function Page(): JSX.Element {
  const state = useHostState<GraphState>();
  useEffect(() => send({ to: 'ready' }), []);
  return state ? <GraphPage state={state} /> : <header class="quiet">Making the graph…</header>;
}

mount(<Page />);
