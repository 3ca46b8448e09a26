import { readFileSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { BUILTIN_NAMES, BUILTINS } from '../../src/calculus/builtins/builtins';
import { libraryText } from '../../src/language';
import { workspaceOver } from './support';

function open(name) {
  const [workspace, uri] = [workspaceOver(), `lmu-library:/${name}`];
  workspace.setText(uri, libraryText(uri));
  return workspace.analyse(uri);
}

const files = readdirSync('library');

test.each(files)('%s is bundled, has no problem, and documents every declaration', (name) => {
  const { text, problems, statements } = open(name);
  expect(text).toBe(readFileSync(`library/${name}`, 'utf8'));
  expect([problems, statements.filter(({ doc }) => !doc).length]).toEqual([[], 0]);
});

test.each(['data.lmu', 'lists.lmu'])('%s needs no control', (name) => {
  const used = open(name)
    .statements.flatMap(({ occurrences }) => occurrences)
    .filter(
      ({ namespace, declaration = 'data.lmu' }) =>
        ['prompt', 'covariable'].includes(namespace) || !/data\.lmu|lists\.lmu/.test(declaration),
    );
  expect(used).toEqual([]);
});

test('docs/reference/library.md has each name once, with its documentation', () => {
  const rows = [
    ...readFileSync('docs/reference/library.md', 'utf8').matchAll(/^\| `(?:macro |data )?(\w+).*?` \| (.*) \|$/gm),
  ];
  const declared = files.flatMap((name) =>
    open(name).statements.map(({ occurrences, doc }) => `${occurrences[0].name}: ${doc}`),
  );
  expect(rows.map(([, name, doc]) => `${name}: ${doc}`).sort()).toEqual(
    [...BUILTIN_NAMES.map((name) => `${name}: ${BUILTINS[name].doc}`), ...declared].sort(),
  );
});
