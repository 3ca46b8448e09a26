/** The hostile programs under the other verbs and subcommands: each ends by itself, with a result or a stated limit. */
import { describe, expect, test } from 'vitest';
import { lmu, objects } from '../support/cli';
import { DEEP, DOUBLING_INTEGER, DOUBLING_MACRO, GROWING, OMEGA, SHARED_TREE } from '../support/hostile';

const QUERIES = ['reduce', 'reduce by name:', 'eval by name:', 'eval by need:', 'typeof'];
const TIMEOUT = ['--timeout', '0.1'];
const LIMIT = /no answer after (100 ms|10,000 steps)|(grew beyond|macros expand to more than) [\d,]+ \w+/.source;

describe.each([
  ['Ω', OMEGA],
  ['an integer that doubles', DOUBLING_INTEGER],
  ['a macro that doubles', DOUBLING_MACRO],
  ['a shared tree', SHARED_TREE],
  ...GROWING,
  ...DEEP,
])('%s', (_, text) => {
  const [declarations, term] = text.split('eval ');
  const place = `-:${text.split('\n').length}`;

  test('under each verb and strategy', async () => {
    const source = `${declarations}${QUERIES.map((query) => `${query} ${term}\n`).join('')}eval "next"`;
    const results = objects((await lmu(['run', '--json', '-', ...TIMEOUT], {}, source)).stdout);
    expect(results.map(({ value }) => value).slice(QUERIES.length)).toEqual(['"next"']);
    for (const { message } of results) if (message) expect(message).toMatch(new RegExp(`${LIMIT}|^no type: `));
  });

  test('under each subcommand', async () => {
    const [formatted, ...others] = await Promise.all([
      lmu(['fmt', '-'], {}, text),
      lmu(['graph', place, '--nodes', '30', ...TIMEOUT], {}, text),
      lmu(['trace', place, '--format', 'latex', ...TIMEOUT], {}, text),
      lmu(['cps', '-', ...TIMEOUT], {}, text),
      lmu(['translate', '-', ...TIMEOUT], {}, `${declarations}eval by need: ${term}`),
    ]);
    expect(formatted.stdout.replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
    for (const { status, stdout, stderr } of others) {
      if (status === 0) expect(stdout).not.toBe('');
      else expect([status, stderr]).toEqual([1, expect.stringMatching(`^-:\\d+:1: error: .*(${LIMIT})\n$`)]);
    }
  });
});
