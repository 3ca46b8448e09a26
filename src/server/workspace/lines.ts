import type { Position, Range } from 'vscode-languageserver';
import type { Span } from '../../language';

/** Converts between offsets and positions in a text that never changes. What lies outside a line is moved into it. */
export class Lines {
  private knownStarts: readonly number[] | undefined;

  constructor(readonly text: string) {}

  positionAt(offset: number): Position {
    const line = this.numberAt(offset) - 1;
    const { start, end } = this.lineSpan(line + 1);
    return { line, character: Math.max(0, Math.min(offset, end) - start) };
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  spanOf({ start, end }: Range): Span {
    return { start: this.offsetAt(start), end: this.offsetAt(end) };
  }

  /** Counted from 1, as people do. */
  numberAt(offset: number): number {
    const { starts } = this;
    let low = 1;
    for (let high = starts.length; low < high;) {
      const middle = (low + high) >>> 1;
      if ((starts[middle] ?? Infinity) <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The line with this number, without its line break. */
  lineSpan(number: number): Span {
    if (number < 1) return { start: 0, end: 0 };
    const { starts, text } = this;
    const start = starts[number - 1] ?? text.length;
    const next = starts[number];
    if (next === undefined) return { start, end: text.length };
    return { start, end: text[next - 1] === '\n' && text[next - 2] === '\r' ? next - 2 : next - 1 };
  }

  private offsetAt({ line, character }: Position): number {
    const { start, end } = this.lineSpan(line + 1);
    return Math.min(start + Math.max(0, character), end);
  }

  private get starts(): readonly number[] {
    return (this.knownStarts ??= lineStarts(this.text));
  }
}

/** Each edit needs these. `indexOf` finds them many times faster than `TextDocument`, which looks at each character. */
function lineStarts(text: string): number[] {
  const plain = text.includes('\r') ? text.replace(/\r(?!\n)/g, '\n') : text;
  const starts = [0];
  for (let at = plain.indexOf('\n'); at >= 0; at = plain.indexOf('\n', at + 1)) starts.push(at + 1);
  return starts;
}
