import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../src/server/protocol';

const { contributes } = JSON.parse(readFileSync('package.json', 'utf8'));

const flatten = (key: string, value: unknown): [string, unknown][] =>
  typeof value === 'object' && value !== null
    ? Object.entries(value).flatMap(([name, inner]) => flatten(`${key}.${name}`, inner))
    : [[key, value]];

test("the settings and their defaults are the server's", () => {
  const declared = Object.entries(contributes.configuration.properties).map(([key, setting]) => [key, setting.default]);
  expect(Object.fromEntries(declared)).toEqual(Object.fromEntries(flatten('lmu', DEFAULT_SETTINGS)));
});
