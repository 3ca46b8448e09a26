import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { IconButton } from '../shared/controls';
import { useKeys } from '../shared/keys';
import { useCamera } from './camera';
import { Drawing } from './drawing';
import type { Layout, Point } from './geometry';

const PAN = 80;
const ZOOM = 1.25;
const EMPTY: Layout = { nodes: [], edges: [], left: 0, width: 1, height: 1 };

interface CanvasProps {
  readonly layout: Layout | undefined;
  readonly summary: string;
  /** A newer layout is on its way. */
  readonly stale: boolean;
}

/** The drawing, with the means to move about in it. It keeps its view while an edit leaves nothing to draw. */
export function Canvas({ layout = EMPTY, summary, stale }: CanvasProps): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const pointer = useRef<Point>({ x: 0, y: 0 });
  const { x, y, scale, pan, zoom, fit, home } = useCamera(frame, layout);
  const drawing = useMemo(() => <Drawing layout={layout} />, [layout]);
  useKeys({
    ArrowLeft: () => pan(PAN, 0),
    ArrowRight: () => pan(-PAN, 0),
    ArrowUp: () => pan(0, PAN),
    ArrowDown: () => pan(0, -PAN),
    '+': () => zoom(ZOOM),
    '=': () => zoom(ZOOM),
    '-': () => zoom(1 / ZOOM),
    F: fit,
    Home: home,
  });
  const drag = ({ clientX, clientY, buttons, type }: PointerEvent): void => {
    if (buttons === 1 && type === 'pointermove') pan(clientX - pointer.current.x, clientY - pointer.current.y);
    pointer.current = { x: clientX, y: clientY };
  };
  const wheel = (event: WheelEvent): void => {
    event.preventDefault();
    const { left = 0, top = 0 } = frame.current?.getBoundingClientRect() ?? {};
    zoom(Math.exp(-event.deltaY / (event.ctrlKey ? 100 : 500)), { x: event.clientX - left, y: event.clientY - top });
  };
  return (
    <div class="canvas" aria-busy={stale} hidden={layout === EMPTY} ref={frame}>
      <svg
        role="img"
        aria-label={`Reduction graph: ${summary} The list of terms follows.`}
        tabindex={0}
        onWheel={wheel}
        onPointerMove={drag}
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          drag(event);
        }}
      >
        <g class="camera" transform={`translate(${x} ${y}) scale(${scale})`}>
          {drawing}
        </g>
      </svg>
      <div class="zoom" role="group" aria-label="Zoom">
        <IconButton label="Zoom out" shortcut="-" icon="M3 8h10" onClick={() => zoom(1 / ZOOM)} />
        <IconButton label="Zoom in" shortcut="=" icon="M3 8h10M8 3v10" onClick={() => zoom(ZOOM)} />
        <IconButton label="Fit" shortcut="F" icon="M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4" onClick={fit} />
      </div>
    </div>
  );
}
