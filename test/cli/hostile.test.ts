/** The hostile programs under the other verbs and subcommands: each ends by itself, with a result or a stated limit. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, lmu, outcomeOf, runTogether, startLmu } from '../support/cli';
import { DEEP, DOUBLING_INTEGER, DOUBLING_MACRO, GROWING, OMEGA, SHARED_TREE } from '../support/hostile';
import { LONG } from '../support/runs';

const QUERIES = ['reduce', 'reduce by name:', 'eval by name:', 'eval by need:', 'typeof'];
const TIMEOUT = ['--timeout', '0.1'];
const LIMIT = /no answer after (100 ms|10,000 steps)|(grew beyond|macros expand to more than) [\d,]+ \w+/.source;

const PROGRAMS = [
  ['Ω', OMEGA],
  ['an integer that doubles', DOUBLING_INTEGER],
  ['a macro that doubles', DOUBLING_MACRO],
  ['a shared tree', SHARED_TREE],
  ...GROWING,
  ...DEEP,
];

/** The subcommands cost five starts of the command for each program, so a short run has one for each limit. */
const IN_A_SHORT_RUN = [OMEGA, DOUBLING_MACRO];

function underEachQuery(text: string) {
  const [declarations, term] = text.split('eval ');
  return `${declarations}${QUERIES.map((query) => `${query} ${term}\n`).join('')}eval "next"`;
}

const run = runTogether(
  PROGRAMS.map(([, text]) => underEachQuery(text)),
  ...TIMEOUT,
);

test('fmt changes only the white space of each', async () => {
  const files = Object.fromEntries(PROGRAMS.map(([, text], index) => [`${index}.lmu`, text]));
  const folder = folderWith(files);
  expect(await outcomeOf(startLmu(['fmt', '.'], folder))).toEqual({ status: 0, stdout: '', stderr: '' });
  for (const [name, text] of Object.entries(files)) {
    expect(readFileSync(join(folder, name), 'utf8').replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
  }
});

describe.each(PROGRAMS)('%s', (_, text) => {
  const [declarations, term] = text.split('eval ');
  const place = `-:${text.split('\n').length}`;

  test('under each verb and strategy', () => {
    const { results } = run.of(underEachQuery(text));
    expect(results.map(({ value }) => value).slice(QUERIES.length)).toEqual(['"next"']);
    for (const { message } of results) if (message) expect(message).toMatch(new RegExp(`${LIMIT}|^no type: `));
  });

  test.runIf(LONG || IN_A_SHORT_RUN.includes(text))('under each subcommand', async () => {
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
