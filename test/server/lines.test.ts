import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Lines } from '../../src/server/workspace/lines';

function textsUpTo(length: number): string[] {
  return length === 0 ? [''] : ['', ...textsUpTo(length - 1).flatMap((text) => [...'a\r\n'].map((end) => text + end))];
}

test("offsets and positions are those of the protocol's own library, with every kind of line break", () => {
  const places = [-1, 0, 1, 2, 3, 4, 5, 6, Infinity];
  const positions = places.flatMap((line) => places.map((character) => ({ line, character })));
  for (const text of textsUpTo(5)) {
    const [lines, theirs] = [new Lines(text), TextDocument.create('', 'lmu', 0, text)];
    expect(places.map((offset) => lines.positionAt(offset))).toEqual(places.map((offset) => theirs.positionAt(offset)));
    expect(positions.map((start) => lines.spanOf({ start, end: start }).start)).toEqual(
      positions.map((position) => theirs.offsetAt(position)),
    );
  }
});
