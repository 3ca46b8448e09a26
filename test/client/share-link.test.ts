import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromFragment, MOST_LINK_CHARACTERS, toFragment } from '../../src/playground/work/share-link';

/** Links that were handed out. Add to them, and never change one. */
const SAVED = JSON.parse(readFileSync(new URL('saved-links.json', import.meta.url), 'utf8'));

const packed = (json: string) => `v1.${deflateSync(json).toString('base64url')}`;
const problem = (words: string) => ({ problem: expect.stringContaining(words) });

test.each(SAVED)('the saved link to $opens.name opens as it did', async ({ fragment, opens }) => {
  expect(await fromFragment(fragment)).toEqual(opens);
  expect(await fromFragment(`${fragment}).`)).toEqual(opens);
});

test('any text comes back from its link', async () => {
  const roundTrip = async (text: string) => {
    const fragment = await toFragment({ name: 'a.lmu', text });
    expect(fragment).toMatch(/^v1\.[\w-]+$/);
    expect(await fromFragment(fragment as string)).toEqual({ name: 'a.lmu', text });
  };
  await fc.assert(fc.asyncProperty(fc.string({ unit: 'binary' }), roundTrip), { seed: 1, numRuns: 50 });
});

test('a link that is cut short or has a wrong character is never another program', async () => {
  const [{ fragment, opens }] = SAVED;
  for (let at = 0; at < fragment.length; at++) {
    expect(await fromFragment(fragment.slice(0, at))).toEqual(problem('damaged'));
    const changed = await fromFragment(`${fragment.slice(0, at)}A${fragment.slice(at + 1)}`);
    expect([opens, problem('damaged')]).toContainEqual(changed);
  }
});

test('what is too large is refused on both sides', async () => {
  const text = ' '.repeat(1_000_001);
  expect(await toFragment({ name: 'a', text })).toEqual(problem('too large for a link'));
  expect(await fromFragment(packed(JSON.stringify({ text })))).toEqual(problem('too large'));
  expect(await fromFragment('v1.'.padEnd(MOST_LINK_CHARACTERS + 1, 'A'))).toEqual(problem('too large'));
  const noise = fc.sample(fc.nat(), { seed: 1, numRuns: 20_000 }).join(' ');
  expect(await toFragment({ name: 'a', text: noise })).toEqual(problem('too large for a link'));
});

test('fields that make no sense are left out, and only the text is needed', async () => {
  const view = { panel: 'stepper', from: 0, to: 1, level: 'constructor', step: -1, choices: [null] };
  expect(await fromFragment(packed(JSON.stringify({ text: 'ab', name: 1, notation: 'x', cursor: 3, view })))).toEqual({
    name: 'shared.lmu',
    text: 'ab',
    view: { panel: 'stepper', from: 0, to: 1 },
  });
  for (const json of ['null', '{}', '{"text":1}', '{'])
    expect(await fromFragment(packed(json))).toEqual(problem('damaged'));
  expect(await fromFragment('v2.anything at all')).toEqual(problem('newer lmu'));
});
