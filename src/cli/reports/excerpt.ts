import type { Span } from '../../language';
import type { Output } from '../io/terminal';

/** How much of a long line is shown on each side of the start of the span. */
const CONTEXT = { before: 60, after: 100 };

const WIDE = /[\p{Ideographic}\p{Script=Hangul}\p{Script=Hiragana}\p{Script=Katakana}\p{Emoji_Presentation}]/gu;

/** The columns that a terminal gives to the text. */
function widthOf(text: string): number {
  return [...text.replace(/[\p{M}\p{Cf}]/gu, '').replace(WIDE, '  ')].length;
}

/** The line that holds the start of `span`, and carets beneath it. */
export function excerpt(
  output: Output,
  text: string,
  line: Span & { readonly number: number },
  span: Span,
  paint: (text: string) => string,
): string {
  const show = (start: number, end: number): string => output.tame(text.slice(start, end)).replaceAll('\t', '  ');
  const start = Math.max(line.start, span.start - CONTEXT.before);
  const end = Math.min(line.end, span.start + CONTEXT.after);
  const before = (start > line.start ? '…' : '') + show(start, span.start);
  const rest = show(span.start, end) + (end < line.end ? '…' : '');
  const carets = '^'.repeat(Math.max(1, widthOf(show(span.start, Math.min(span.end, end)))));
  const gutter = (label: string): string => output.colors.dim(`${label.padStart(5)} | `);
  return `${gutter(String(line.number))}${before}${rest}\n${gutter('')}${' '.repeat(widthOf(before))}${paint(carets)}`;
}
