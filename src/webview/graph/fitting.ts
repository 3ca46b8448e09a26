/** The views that fit a drawing to its frame. */
import type { Layout, Point, Size } from './geometry';

export const SCALES = { least: 0.01, legible: 0.6, reading: 0.85, fitted: 1.15, most: 4 } as const;

/** Around the standard path, in the drawing's units. */
const ROOM = 20;

/** The drawing's origin in the frame, and its scale. */
export interface View extends Point {
  readonly scale: number;
}

export function fitted({ left, width, height }: Layout, frame: Size): View {
  const scale = Math.min(SCALES.fitted, frame.width / width, frame.height / height);
  return { scale, x: frame.width / 2 - (left + width / 2) * scale, y: (frame.height - height * scale) / 2 };
}

/** Along one side of the frame: the origin nearest to the wanted one that wastes no room beyond the drawing's ends. */
function snug(wanted: number, start: number, length: number, room: number): number {
  if (length <= room) return (room - length) / 2 - start;
  return Math.min(-start, Math.max(room - length - start, wanted));
}

/** The whole graph if that can be read, or else the whole standard path and what fits around it. */
export function opening(layout: Layout, frame: Size): View {
  const whole = fitted(layout, frame);
  const path = layout.nodes.filter(({ standard }) => standard);
  if (whole.scale >= SCALES.legible || path.length === 0) return whole;
  const width = Math.max(...path.map((node) => node.width)) + 2 * ROOM;
  const top = Math.min(...path.map(({ y, height }) => y - height / 2)) - ROOM;
  const bottom = Math.max(...path.map(({ y, height }) => y + height / 2)) + ROOM;
  const scale = Math.min(SCALES.reading, frame.width / width, frame.height / (bottom - top));
  return {
    scale,
    x: snug(frame.width / 2, layout.left * scale, layout.width * scale, frame.width),
    y: snug(-top * scale, 0, layout.height * scale, frame.height),
  };
}
