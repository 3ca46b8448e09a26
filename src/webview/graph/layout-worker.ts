/** The worker that lays out a graph, which can take seconds. */
import type { ReductionGraph } from '../../server/protocol/graph';
import { layOut } from './layout';

export interface LayoutRequest {
  readonly graph: ReductionGraph;
  /** As in CSS. */
  readonly font: string;
}

addEventListener('message', ({ data: { graph, font } }: MessageEvent<LayoutRequest>) => {
  const pen = new OffscreenCanvas(1, 1).getContext('2d');
  if (!pen) throw new Error('text cannot be measured');
  pen.font = font;
  postMessage(layOut(graph, (text) => pen.measureText(text).width));
});
