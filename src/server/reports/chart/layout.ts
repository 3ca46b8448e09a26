/** Places a chart: lanes from top to bottom, and marks from left to right in the order of the run. */
import { present } from '../../../calculus/algorithms/recursion';
import type { Chart, ChartMark } from '../../../calculus/trace/chart/chart-data';
import type { Drawing, DrawnMark, Shape } from '../../protocol/chart';
import { glyph, label, path, widthOf } from './shapes';
import type { Glyph, Point } from './shapes';
import { captionOf, laneName, LEGEND, titleOf } from './wording';

const LANE_HEIGHT = 48;
const MARGIN = 12;
/** How far below its lane an arrow may run. */
const TRACKS = [15, 21, 27];
/** With more marks than this, captions would hide the shape, so they are left to the tooltips. */
const MOST_CAPTIONED = 48;
const ROOMY = { column: 22, slope: 16 } as const;
const DENSE = { column: 8, slope: 4 } as const;

interface Placed extends Point {
  readonly mark: ChartMark;
  readonly caption: string;
  /** Where the run comes to the mark from the lane before, and where it has reached the lane after. */
  readonly start: Point;
  readonly end: Point;
}

export function layOut(chart: Chart): Drawing {
  const placed = place(chart);
  const names = chart.lanes.map(laneName);
  const gutter = Math.max(0, ...names.map(widthOf)) + 2 * MARGIN;
  const width = (placed.at(-1)?.end.x ?? 0) + 2 * MARGIN;
  const glyphs = placed.map((each) => glyphOf(each, placed, chart));
  const marks = placed.map(({ mark, x, y, caption }, index): DrawnMark => {
    const { step, tick, until } = mark;
    const captions = caption ? [label('caption', { x: x - 4, y: y - 8 }, caption, 'end')] : [];
    const shapes = [glyph(present(glyphs[index]), { x, y }), ...captions];
    return { step, tick, until, x, y, title: titleOf(mark, chart), shapes };
  });
  return {
    height: names.length * LANE_HEIGHT + MARGIN,
    gutter: {
      width: gutter,
      shapes: names.map((name, lane) => label('name', { x: gutter - MARGIN, y: heightOf(lane) + 4 }, name, 'end')),
    },
    width,
    lines: [
      ...names.map((_, lane) => path('lane', 'M', 0, heightOf(lane), 'H', width)),
      thread(placed, chart),
      ...arrows(placed),
    ],
    marks,
    legend: legend(new Set(glyphs.map((each) => (each === 'up' ? 'down' : each)))),
  };
}

function heightOf(lane: number): number {
  return (lane + 0.5) * LANE_HEIGHT + 4;
}

function place({ marks }: Chart): Placed[] {
  const captioned = marks.length <= MOST_CAPTIONED;
  const { column, slope } = captioned ? ROOMY : DENSE;
  let x = MARGIN;
  let arrived = 0;
  return marks.map((mark) => {
    const caption = captioned ? captionOf(mark) : '';
    const arrives = mark.kind === 'enter' || mark.kind === 'resume';
    const run = mark.from === mark.to ? 0 : slope;
    x = Math.max(x + column, arrived + (arrives ? run : 0) + (caption ? widthOf(caption) + 10 : 0));
    const start = { x: arrives ? x - run : x, y: heightOf(mark.from) };
    const end = { x: start.x + run, y: heightOf(mark.to) };
    arrived = end.x;
    return { mark, caption, start, end, x, y: arrives ? end.y : start.y };
  });
}

function captureOf({ mark }: Placed, placed: readonly Placed[]): Placed {
  return present(placed[mark.capture ?? -1]);
}

function glyphOf(each: Placed, placed: readonly Placed[], chart: Chart): Glyph {
  const { kind, resumptions } = each.mark;
  if (kind === 'resume') return each.y > captureOf(each, placed).y ? 'down' : 'up';
  if (kind === 'capture') return resumptions === 0 ? 'unresumed' : 'capture';
  if (kind === 'return' && leavesTree(each.mark, chart)) return 'end';
  return kind === 'enter' || kind === 'return' ? 'binder' : kind;
}

function leavesTree({ from, to }: ChartMark, { lanes }: Chart): boolean {
  return present(lanes[from]).depth > 0 && present(lanes[to]).depth === 0;
}

/** The path of the run. It leaves out the ways into and out of a branch, which would hide the tree behind a comb. */
function thread(placed: readonly Placed[], chart: Chart): Shape {
  const isHidden = (each: Placed): boolean => {
    const { kind, from, to, resumptions } = each.mark;
    if (from === to) return false;
    if (kind === 'resume') return (captureOf(each, placed).mark.resumptions ?? 0) > 1;
    if (kind === 'capture' && resumptions !== 0) return resumptions !== 1;
    return kind !== 'enter' && leavesTree(each.mark, chart);
  };
  const parts: (string | number)[] = ['M', 0, heightOf(0)];
  let drawing = true;
  for (const each of placed) {
    const { start, end, mark } = each;
    const hidden = isHidden(each);
    parts.push(drawing ? 'L' : 'M', start.x, start.y, hidden ? 'M' : 'L', end.x, end.y);
    drawing = !hidden || mark.kind === 'resume';
  }
  return path('thread', ...parts);
}

/** The arrows of one capture share a trunk. Those of captures that wait in a lane together take different tracks. */
function arrows(placed: readonly Placed[]): Shape[] {
  const waiting = new Map<Placed, Placed[]>();
  for (const each of placed.filter(({ mark }) => mark.capture !== undefined)) {
    const capture = captureOf(each, placed);
    waiting.set(capture, [...(waiting.get(capture) ?? []), each]);
  }
  const busyUntil = new Map<number, number>();
  return [...waiting]
    .sort(([a], [b]) => a.x - b.x)
    .flatMap(([from, resumptions]) => {
      const tracks = TRACKS.map((offset) => from.y + offset);
      const track = tracks.find((y) => (busyUntil.get(y) ?? 0) < from.x) ?? present(tracks[0]);
      return resumptions.map((to) => {
        if (to.y > from.y) return arrow(from, to.y - LANE_HEIGHT / 2, to);
        busyUntil.set(track, Math.max(busyUntil.get(track) ?? 0, to.x));
        return arrow(from, track, to);
      });
    });
}

/** It runs between the lanes, at the height `track`. The resumption's glyph is its head. */
function arrow(from: Point, track: number, to: Point): Shape {
  const side = to.y > track ? 1 : -1;
  const radius = Math.min(6, (to.x - from.x) / 2);
  const out = ['M', from.x, from.y, 'V', track - radius, 'q', 0, radius, radius, radius];
  return path('arrow', ...out, 'H', to.x - radius, 'q', radius, 0, radius, side * radius, 'V', to.y - side * 6);
}

function legend(used: ReadonlySet<Glyph>): Drawing['legend'] {
  let x = MARGIN + 4;
  const shapes = LEGEND.filter(([kind]) => used.has(kind)).flatMap(([kind, meaning]) => {
    const entry = [glyph(kind, { x, y: kind === 'down' ? 14 : 10 }), label('caption', { x: x + 10, y: 14 }, meaning)];
    x += widthOf(meaning) + 32;
    return entry;
  });
  return { width: x, height: shapes.length > 0 ? 24 : 0, shapes };
}
