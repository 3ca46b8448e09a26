import { expect, test } from 'vitest';
import { TrackedSpan } from '../../src/client/tracked-span';

/** Each edit is an offset, a length and the new text. */
test.each<[string, [number, number, string][], string]>([
  ['moves with text above', [[0, 0, '\n\n']], 'eval 2'],
  ['grows with an edit inside', [[12, 1, '345']], 'eval 345'],
  ['is gone when deleted, whatever follows', [[7, 7, '']], ''],
  [
    'comes back where it is pasted',
    [
      [7, 6, ''],
      [0, 0, 'eval 2\n'],
    ],
    'eval 2',
  ],
  ['takes what is pasted over it', [[7, 6, 'eval 9']], 'eval 9'],
])('a span %s', (_name, edits, expected) => {
  let whole = 'eval 1\neval 2\neval 3';
  const span = new TrackedSpan(7, 13, 'eval 2');
  for (const [rangeOffset, rangeLength, text] of edits) {
    whole = whole.slice(0, rangeOffset) + text + whole.slice(rangeOffset + rangeLength);
    span.follow([{ rangeOffset, rangeLength, text }], whole);
  }
  expect(whole.slice(span.start, span.end)).toBe(expected);
});
