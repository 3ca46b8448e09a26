import type { ChangeSpec, Text } from '@codemirror/state';
import type { TextEdit } from 'vscode-languageserver';
import type { Position, Range } from '../../client/link';

/** A position beyond its line, or beyond the text, counts as the end of that. */
export function offsetIn(doc: Text, { line, character }: Position): number {
  if (line >= doc.lines) return doc.length;
  const { from, to } = doc.line(line + 1);
  return Math.min(from + character, to);
}

export function positionIn(doc: Text, offset: number): Position {
  const within = Math.min(offset, doc.length);
  const { number, from } = doc.lineAt(within);
  return { line: number - 1, character: within - from };
}

export interface Offsets {
  readonly from: number;
  readonly to: number;
}

export function offsetsIn(doc: Text, { start, end }: Range): Offsets {
  return { from: offsetIn(doc, start), to: offsetIn(doc, end) };
}

export function rangeIn(doc: Text, { from, to }: Offsets): Range {
  return { start: positionIn(doc, from), end: positionIn(doc, to) };
}

export function changesIn(doc: Text, edits: readonly TextEdit[]): ChangeSpec {
  return edits.map(({ range, newText }) => ({ ...offsetsIn(doc, range), insert: newText }));
}
