/** Wadler-style layout. It is our own because it reports where marks and tokens land, and never recurses. */
import type { Printed, Span, TokenKind } from '../program/results';
import type { Mark } from '../terms/terms';

export type Doc =
  | string
  | readonly Doc[]
  /** Made when reached, so that a deep term needs no deep stack and a huge one is never built. */
  | (() => Doc)
  | Instruction;

type Instruction =
  | { readonly kind: 'token'; readonly text: string; readonly role: TokenKind }
  /** `flat` if the group around it fits on the line, or else a new line. */
  | { readonly kind: 'break'; readonly flat: string; readonly broken: string; readonly always?: boolean }
  | { readonly kind: 'indent'; readonly by: number }
  | { readonly kind: 'group' | 'endGroup' | 'endMark' }
  | { readonly kind: 'mark'; readonly role: Mark };

export const LINE: Doc = { kind: 'break', flat: ' ', broken: '' };
/** For use between groups: it breaks at any width, and does not break a group around it. */
export const NEW_LINE: Doc = { kind: 'break', flat: '', broken: '', always: true };
export const END_MARK: Doc = { kind: 'endMark' };

/** A break that shows one text within a line, and another at the start of a new one. */
export function breakWith(flat: string, broken: string): Doc {
  return { kind: 'break', flat, broken };
}

export function token(role: TokenKind, text: string): Doc {
  return { kind: 'token', role, text };
}

export function group(...parts: Doc[]): Doc {
  return [{ kind: 'group' }, parts, { kind: 'endGroup' }];
}

export function indent(...parts: Doc[]): Doc {
  return [{ kind: 'indent', by: 2 }, parts, { kind: 'indent', by: -2 }];
}

export function afterComma(item: Doc): Doc {
  return [',', group(LINE, item)];
}

/** The parts numbered `from` up to `to`, of which only those that are reached are made. */
export function each(from: number, to: number, part: (index: number) => Doc): Doc {
  return () => (from < to ? [part(from), each(from + 1, to, part)] : '');
}

export function startMark(role: Mark): Doc {
  return { kind: 'mark', role };
}

export interface Rendered extends Printed {
  /** Whether the text reached the limit, and so ends in `…`. */
  readonly cut: boolean;
}

export function render(doc: Doc, width: number, limit: number): Rendered {
  const { items, cut } = flatten(doc, limit);
  const needs = width === Infinity ? undefined : groupWidths(items);
  const marks: Span<Mark>[] = [];
  const tokens: Span<TokenKind>[] = [];
  const openMarks: { start: number; role: Mark }[] = [];
  const broken: boolean[] = [];
  let text = '';
  let lineStart = 0;
  let margin = 0;
  const endMark = (): void => {
    const mark = openMarks.pop();
    if (mark) marks.push({ ...mark, end: text.length });
  };
  items.forEach((item, index) => {
    if (typeof item === 'string') text += item;
    else if (item.kind === 'token')
      tokens.push({ start: text.length, end: (text += item.text).length, role: item.role });
    else if (item.kind === 'indent') margin += item.by;
    else if (item.kind === 'group') broken.push(text.length - lineStart + (needs?.get(index) ?? 0) > width);
    else if (item.kind === 'endGroup') broken.pop();
    else if (item.kind === 'mark') openMarks.push({ start: text.length, role: item.role });
    else if (item.kind !== 'break') endMark();
    else if (!broken.at(-1) && !item.always) text += item.flat;
    else {
      lineStart = text.length + 1;
      // Deep nesting must leave room for the text.
      text += `\n${' '.repeat(Math.min(margin, width / 2))}${item.broken}`;
    }
  });
  while (openMarks.length > 0) endMark();
  return { text, marks: marks.reverse(), tokens, cut };
}

type Item = string | Instruction;

function lengthOf(item: Item): number {
  if (typeof item === 'string') return item.length;
  if (item.kind === 'token') return item.text.length;
  return item.kind === 'break' ? item.flat.length : 0;
}

function isSequence(doc: Doc): doc is readonly Doc[] {
  return Array.isArray(doc);
}

function flatten(root: Doc, limit: number): { items: Item[]; cut: boolean } {
  const items: Item[] = [];
  const pending = [root];
  let room = limit;
  for (let doc = pending.pop(); doc !== undefined; doc = pending.pop()) {
    if (typeof doc === 'function') pending.push(doc());
    else if (isSequence(doc)) for (let i = doc.length - 1; i >= 0; i--) pending.push(doc[i] ?? '');
    else if (lengthOf(doc) <= room) {
      room -= lengthOf(doc);
      items.push(doc);
    } else {
      const text = typeof doc !== 'string' && doc.kind === 'token' ? doc.text : '';
      items.push(`${text.slice(0, room).replace(/[\uD800-\uDBFF]$/, '')}…`);
      return { items, cut: true };
    }
  }
  return { items, cut: false };
}

/** For each group, its width on one line, with whatever follows it up to the next break. */
function groupWidths(items: readonly Item[]): Map<number, number> {
  const widths = new Map<number, number>();
  const open: [index: number, start: number][] = [];
  let closed: typeof open = [];
  let position = 0;
  const measure = (groups: typeof open): void => {
    for (const [index, start] of groups) widths.set(index, position - start);
  };
  items.forEach((item, index) => {
    const kind = typeof item === 'string' ? 'text' : item.kind;
    if (kind === 'group') open.push([index, position]);
    if (kind === 'endGroup') closed.push(...open.splice(-1));
    if (kind === 'break') {
      measure(closed);
      closed = [];
    }
    position += lengthOf(item);
  });
  measure([...open, ...closed]);
  return widths;
}
