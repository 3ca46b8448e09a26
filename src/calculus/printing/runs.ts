import type { Printed, Span, TokenKind } from '../program/results';
import type { Mark } from '../terms/terms';

/** A stretch of one line in which nothing changes style. */
export interface Run {
  readonly text: string;
  readonly token: TokenKind | undefined;
  readonly marks: readonly Mark[];
}

/** Printed text as lines of runs. The indentation of a line is never marked. */
export function runsOf({ text, marks, tokens }: Printed): Run[][] {
  const tokenAt = new Map(tokens.map(({ start, role }) => [start, role]));
  const edges = (spans: readonly Span<unknown>[]): number[] => spans.flatMap(({ start, end }) => [start, end]);
  const breaks = [...text.matchAll(/\n */g)].flatMap(({ index, 0: gap }) => [index, index + gap.length]);
  const cuts = [...new Set([0, text.length, ...breaks, ...edges(marks), ...edges(tokens)])].sort((a, b) => a - b);
  const lines: Run[][] = [[]];
  cuts.slice(0, -1).forEach((start, index) => {
    const part = text.slice(start, cuts[index + 1]);
    if (part.startsWith('\n'))
      lines.push(part.length > 1 ? [{ text: part.slice(1), token: undefined, marks: [] }] : []);
    else {
      const around = marks.filter((mark) => mark.start <= start && start < mark.end).map(({ role }) => role);
      lines.at(-1)?.push({ text: part, token: tokenAt.get(start), marks: around });
    }
  });
  return lines;
}
