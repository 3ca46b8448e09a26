import type { JSX } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import type { FromGraphPage, GraphState, ReductionGraph } from '../../server/protocol/graph';
import { NotationSwitch } from '../shared/controls';
import { mount, post, useHostState } from '../shared/host';
import { useKeys } from '../shared/keys';
import { Canvas } from './canvas';
import { layOut, type Layout, METRICS } from './layout';
import { Listing } from './listing';
import { svgFile } from './svg-file';
import { noticeOf, summaryOf } from './wording';
import './graph.css';

const send: (message: FromGraphPage) => void = post;

const LEGEND = {
  standard: 'standard path',
  normal: 'normal form',
  cyclic: 'on a cycle',
  unfinished: 'has more reducts',
};

function layOutInEditorFont(graph: ReductionGraph): Layout | undefined {
  const pen = document.createElement('canvas').getContext('2d');
  if (!pen) return undefined;
  pen.font = `${METRICS.font}px ${getComputedStyle(document.body).getPropertyValue('--vscode-editor-font-family')}`;
  return layOut(graph, (text) => pen.measureText(text).width);
}

function GraphPage({ state }: { state: GraphState }): JSX.Element {
  const { graph, heading, notation, session } = state;
  // Most edits leave the graph as it is.
  const layout = useMemo(() => graph && layOutInEditorFont(graph), [JSON.stringify(graph)]);
  const notice = noticeOf(state);
  const summary = graph ? summaryOf(graph) : '';
  const expand = (): void => void (notice?.expandable && send({ to: 'expand' }));
  const exportDot = (): void => send({ to: 'exportDot' });
  const exportSvg = (): void => {
    const drawing = document.querySelector('.drawing');
    if (drawing && layout) send({ to: 'exportSvg', svg: svgFile(drawing, layout) });
  };
  useKeys({ X: expand, D: exportDot, S: exportSvg });
  return (
    <>
      <header>
        <div class="row">
          <NotationSwitch value={notation} onChange={(chosen) => send({ to: 'notation', notation: chosen })} />
          <span class="summary quiet">{summary}</span>
          <button title="Open the graph as Graphviz source (D)" aria-disabled={!graph} onClick={exportDot}>
            Export DOT
          </button>
          <button title="Open the drawing as an SVG file (S)" aria-disabled={!graph} onClick={exportSvg}>
            Export SVG
          </button>
        </div>
        <h1 title={heading}>{heading ?? 'Reduction graph'}</h1>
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
        <Canvas key={session} layout={layout} summary={summary} />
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
