/** The chart of the whole run. The server lays it out; this adds the current step and the clicks. */
import { h } from 'preact';
import type { JSX, TargetedKeyboardEvent } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { ChartState, Drawing, DrawnMark, Shape } from '../../server/protocol/chart';
import type { StepperState } from '../../server/protocol/stepper';
import { useHostState } from '../shared/host';
import { send } from './actions';
import './chart.css';

/** While the user types, a chart would be out of date before it came. */
const SETTLE_MILLISECONDS = 150;

export function Chart({ state }: { readonly state: StepperState | undefined }): JSX.Element | null {
  const reply = useHostState<ChartState>('chart');
  const [open, setOpen] = useState(true);
  const version = state?.version;
  const fresh = reply?.version === version;
  useEffect(() => {
    if (!open || fresh || version === undefined) return undefined;
    const timer = setTimeout(() => send({ to: 'chart' }), SETTLE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [open, version, reply?.version]);
  if (!state?.view) return null;
  const note = fresh ? reply?.note : (reply?.problem ?? (reply?.drawing ? undefined : 'Drawing…'));
  return (
    <details class="chart" open={open} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        <h2>Whole run</h2>
      </summary>
      {reply?.drawing && <Lanes drawing={reply.drawing} tick={fresh ? state.view.tick : undefined} />}
      {note && <p class="quiet">{note}</p>}
    </details>
  );
}

/** Without a `tick`, the drawing is that of an earlier version of the statement. */
function Lanes({ drawing, tick }: { readonly drawing: Drawing; readonly tick: number | undefined }): JSX.Element {
  const { gutter, width, height, marks, legend } = drawing;
  const scroller = useRef<HTMLDivElement>(null);
  const lines = useMemo(() => drawing.lines.map(drawn), [drawing]);
  const next = tick === undefined ? -1 : marks.findIndex(({ until }) => tick < until);
  const isCurrent = (mark: DrawnMark): boolean => tick !== undefined && mark.tick <= tick && tick < mark.until;
  const ahead = marks[next];
  const cursor = ahead && (isCurrent(ahead) ? ahead.x : (ahead.x + (marks[next - 1]?.x ?? 0)) / 2);
  useEffect(() => {
    const box = scroller.current;
    if (box && cursor !== undefined && (cursor < box.scrollLeft || cursor > box.scrollLeft + box.clientWidth - 8))
      box.scrollLeft = cursor - box.clientWidth / 2;
  }, [cursor]);
  return (
    <>
      <div class={tick === undefined ? 'lanes stale' : 'lanes'} inert={tick === undefined}>
        <svg width={gutter.width} height={height} aria-hidden="true">
          {gutter.shapes.map(drawn)}
        </svg>
        <div class="scroller" ref={scroller}>
          <svg width={width} height={height} role="group" aria-label="The marks of the run; ↑ and ↓ move among them">
            {cursor !== undefined && <path class="cursor" d={`M ${cursor} 0 V ${height}`} />}
            {lines}
            {marks.map((mark, index) => (
              <Mark mark={mark} current={isCurrent(mark)} tabStop={index === Math.max(0, next)} />
            ))}
          </svg>
        </div>
      </div>
      <svg class="legend" viewBox={`0 0 ${legend.width} ${legend.height}`} width={legend.width} aria-hidden="true">
        {legend.shapes.map(drawn)}
      </svg>
    </>
  );
}

interface MarkProps {
  readonly mark: DrawnMark;
  readonly current: boolean;
  /** One mark takes Tab, so that hundreds do not stand between the user and the rest of the page. */
  readonly tabStop: boolean;
}

function Mark({ mark: { step, x, y, title, shapes }, current, tabStop }: MarkProps): JSX.Element {
  const go = (): void => send({ to: 'samePlace', level: 'source', step });
  const press = (event: TargetedKeyboardEvent<SVGGElement>): void => {
    const { key, currentTarget } = event;
    if (!['Enter', ' ', 'ArrowDown', 'ArrowUp'].includes(key)) return;
    event.preventDefault();
    event.stopPropagation();
    if (key === 'Enter' || key === ' ') return go();
    const other = key === 'ArrowDown' ? currentTarget.nextElementSibling : currentTarget.previousElementSibling;
    if (other instanceof SVGGElement) other.focus();
  };
  return (
    <g role="button" tabindex={tabStop ? 0 : -1} aria-current={current && 'step'} onClick={go} onKeyDown={press}>
      <title>{title}</title>
      <rect class="target" x={x - 6} y={y - 11} width={12} height={22} rx={4} />
      {shapes.map(drawn)}
    </g>
  );
}

function drawn({ tag, attributes, text }: Shape): JSX.Element {
  return h<object>(tag, attributes, text);
}
