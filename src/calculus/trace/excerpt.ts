import type { Printed } from '../program/results';

/** In characters: of each line, and of what comes before the redex in a line that is cut. */
const LONGEST_LINE = 160;
const LEAD = 40;
const MOST_LINES = 6;

/** A step for a list. Each long line is cut down to the part around its redex, or else to its start. */
export function excerpt({ text, marks, tokens }: Printed): Printed {
  const redex = marks.find(({ role }) => role === 'redex')?.start ?? 0;
  const lines = [...text.matchAll(/.+/g)];
  const kept: { start: number; end: number; shift: number }[] = [];
  // A cut must not split a surrogate pair.
  const whole = (offset: number): number => (/[\udc00-\udfff]/.test(text.charAt(offset)) ? offset - 1 : offset);
  let shown = '';
  for (const { index, 0: line } of lines.slice(0, MOST_LINES)) {
    const last = index + line.length;
    const start = whole(redex < last ? Math.max(index, Math.min(redex - LEAD, last - LONGEST_LINE)) : index);
    const end = whole(Math.min(last, start + LONGEST_LINE));
    shown += (shown ? '\n' : '') + (start > index ? '…' : '');
    kept.push({ start, end, shift: shown.length - start });
    shown += text.slice(start, end) + (end < last ? '…' : '');
  }
  const moved = <Span extends { start: number; end: number }>(spans: readonly Span[]): Span[] =>
    kept.flatMap(({ start, end, shift }) =>
      spans
        .filter((span) => span.start < end && start < span.end)
        .map((span) => ({ ...span, start: Math.max(start, span.start) + shift, end: Math.min(end, span.end) + shift })),
    );
  return { text: lines.length > MOST_LINES ? `${shown}\n  …` : shown, marks: moved(marks), tokens: moved(tokens) };
}
