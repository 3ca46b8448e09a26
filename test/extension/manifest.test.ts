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

test('a command that acts on a document is offered only for the schemes that the server serves', () => {
  const anywhere = ['lmu.stop', 'lmu.restart', 'lmu.openExamples'];
  const inCpsView = ['lmu.literalCps', 'lmu.reducedCps'];
  const inPalette = contributes.commands.map(
    ({ command }) => contributes.menus.commandPalette.find((item) => item.command === command) ?? { command },
  );
  const offers = [...inPalette, ...contributes.keybindings, ...Object.values(contributes.menus).flat()];
  for (const { command, when = '' } of offers.filter(({ command }) => !anywhere.includes(command))) {
    if (inCpsView.includes(command)) {
      expect(when, command).toMatch(/^resourceScheme == lmu-cps /);
      continue;
    }
    // The extension sets these to the schemes that it gives to the server.
    expect(when, command).toMatch(/resourceScheme in lmu\.(schemes|readableSchemes)\b/);
  }
});
