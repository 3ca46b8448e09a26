/** The page's side of the layout worker. */
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import workerText from 'worker-text:./layout-worker.ts';
import type { ReductionGraph } from '../../server/protocol/graph';
import { type Layout, METRICS } from './geometry';
import type { LayoutRequest } from './layout-worker';

const WORKER_URL = URL.createObjectURL(new Blob([workerText], { type: 'text/javascript' }));

interface Outcome {
  readonly layout?: Layout;
  readonly failure?: string;
}

/** Gives the means to cancel. Dagre cannot be interrupted, so each layout has a worker of its own to end. */
function startLayout(graph: ReductionGraph, finish: (outcome: Outcome) => void): () => void {
  const worker = new Worker(WORKER_URL);
  const stop = (): void => {
    worker.onmessage = worker.onerror = null;
    worker.terminate();
  };
  const end = (outcome: Outcome): void => {
    stop();
    finish(outcome);
  };
  worker.onmessage = ({ data }: MessageEvent<Layout>) => end({ layout: data });
  worker.onerror = ({ message }) => end({ failure: message || 'its worker did not start' });
  const family = getComputedStyle(document.body).getPropertyValue('--vscode-editor-font-family');
  worker.postMessage({ graph, font: `${METRICS.font}px ${family}` } satisfies LayoutRequest);
  return stop;
}

/** While it is `working`, the layout is the last one of the same `picture`, if there is one. */
export function useLayout(graph: ReductionGraph | undefined, picture: string): Outcome & { readonly working: boolean } {
  const [last, setLast] = useState<Outcome & { readonly picture: string; readonly content: string }>();
  // Most edits leave the graph as it is.
  const content = useMemo(() => JSON.stringify(graph), [graph]);
  useLayoutEffect(
    () => graph && startLayout(graph, (outcome) => setLast({ ...outcome, picture, content })),
    [picture, content],
  );
  if (!graph) return { working: false };
  if (last?.picture !== picture) return { working: true };
  return last.content === content ? { ...last, working: false } : { layout: last.layout, working: true };
}
