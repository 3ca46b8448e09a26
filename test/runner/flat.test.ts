import fc from 'fast-check';
import { expect, test } from 'vitest';
import { flatten, unflatten } from '../../src/hosts/browser/flat';

const copy = (message: object) => unflatten(structuredClone(flatten(message)));

test('a flat message arrives as a plain copy would', () => {
  const messages = fc.array(
    fc.anything({ withMap: true, withSet: true, withBigInt: true, key: fc.stringMatching(/^[a-z]*$/) }),
  );
  fc.assert(
    fc.property(messages, (message) => void expect(copy(message)).toStrictEqual(structuredClone(message))),
    { seed: 1, numRuns: 200 },
  );
});

test('it may be of any depth, and what it shares stays shared', () => {
  let tree = {};
  for (let level = 0; level < 50_000; level++) tree = { left: tree, right: tree };
  let depth = 0;
  for (let node = copy(tree); node.left && node.left === node.right; node = node.left) depth++;
  expect(depth).toBe(50_000);
});
