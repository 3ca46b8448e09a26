/** The pieces from which a chart is drawn. */
import type { Shape } from '../../protocol/chart';

/** Text is set in a monospace font of 12 pixels, so its width is known without a browser. */
const CHARACTER_WIDTH = 7.3;
const WIDE = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}]/gu;

export interface Point {
  readonly x: number;
  readonly y: number;
}

export type Glyph = 'capture' | 'unresumed' | 'down' | 'up' | 'drop' | 'print' | 'binder' | 'end';

export function widthOf(text: string): number {
  return Math.ceil(text.replace(WIDE, '..').length * CHARACTER_WIDTH);
}

export function path(role: string, ...parts: readonly (string | number)[]): Shape {
  return { tag: 'path', attributes: { class: role, d: parts.join(' ') } };
}

export function label(role: string, { x, y }: Point, text: string, anchor: 'start' | 'end' = 'start'): Shape {
  return { tag: 'text', attributes: { class: role, x, y, 'text-anchor': anchor }, text };
}

/** Each has a form of its own, so colour is never the only sign. */
export function glyph(kind: Glyph, { x, y }: Point): Shape {
  switch (kind) {
    case 'capture':
      return { tag: 'circle', attributes: { class: 'taken', cx: x, cy: y, r: 4 } };
    case 'unresumed':
      return { tag: 'circle', attributes: { class: 'unresumed', cx: x, cy: y, r: 3 } };
    case 'down':
      return path('taken', 'M', x, y, 'l -3.5 -8 h 7 z');
    case 'up':
      return path('taken', 'M', x, y, 'l -3.5 8 h 7 z');
    case 'drop':
      return path('dropped', 'M', x - 4, y - 4, 'l 8 8 m 0 -8 l -8 8');
    case 'print':
      return path('printed', 'M', x, y - 5, 'l 5 5 l -5 5 l -5 -5 z');
    case 'binder':
      return path('edge', 'M', x, y - 5, 'v 10');
    case 'end':
      return { tag: 'rect', attributes: { class: 'ended', x: x - 4, y: y - 4, width: 8, height: 8 } };
  }
}
