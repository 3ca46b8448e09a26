import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';

/** A file of a made-up src/, what it imports, and the rule that this breaks. */
const IMPORTS: readonly (readonly [file: string, from: string, broken?: string])[] = [
  ['calculus/trace/a', '../terms/z'],
  ['calculus/macros/a', '../printing/z', 'folder-order'],
  ['calculus/semantics/machine/a', '../../trace/z', 'folder-order'],
  ['calculus/semantics/machine/b', '../../printing/z', 'semantics-without-display'],
  ['calculus/run/a', '../unlisted/z', 'folder-order'],
  ['calculus/run/b', 'node:fs', 'pure-calculus'],
  ['calculus/run/c', '../../language/index', 'layers'],
  ['language/ide/a', '../../runner/z', 'layers'],
  ['runner/a', '../language/index', 'layers'],
  ['runner/b', './c', 'file-circle'],
  ['runner/c', './b', 'file-circle'],
  ['server/a', '../cli/z', 'layers'],
  ['server/b', 'vscode', 'editor-api'],
  ['server/c', '../language/index'],
  ['server/d', '../language/ide/z', 'language-boundary'],
  ['server/e', 'node:fs', 'node-api'],
  ['hosts/node/a', 'node:fs'],
  ['playground/a', '../language/index', 'light-page'],
  ['cli/a', '../server/z'],
  ['extension/a', '../server/protocol/z'],
  ['extension/b', '../server/z', 'server-internals'],
  ['extension/c', '../calculus/terms/z', 'layers'],
  ['webview/graph/a', '../../extension/z', 'layers'],
  ['language/ide/one/a', '../two/z'],
  ['language/ide/two/a', '../one/z'],
];

interface Violation {
  readonly from: string;
  readonly cycle?: readonly { readonly name: string }[];
  readonly rule: { readonly name: string };
}

const root = mkdtempSync(join(tmpdir(), 'lmu-layers-'));
let violations: readonly Violation[] = [];

function write(file: string, text: string): void {
  const path = join(root, 'src', `${file}.ts`);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

function brokenBy(path: string): string[] {
  const involved = violations.filter(({ from, cycle }) => from === path || cycle?.some(({ name }) => name === path));
  return [...new Set(involved.map(({ rule }) => rule.name))];
}

beforeAll(() => {
  for (const [file, from] of IMPORTS) if (from.startsWith('.')) write(join(dirname(file), from), '');
  // Type imports, since those are the ones that a checker could miss.
  for (const [file, from] of IMPORTS) write(file, `import type { T } from '${from}';\nexport type U = T;\n`);
  const command = resolve('node_modules/dependency-cruiser/bin/dependency-cruise.mjs');
  const flags = ['--config', resolve('.dependency-cruiser.mjs'), '--output-type', 'json'];
  const { stdout } = spawnSync(process.execPath, [command, 'src', ...flags], { cwd: root, encoding: 'utf8' });
  violations = JSON.parse(stdout).summary.violations;
});

afterAll(() => rmSync(root, { recursive: true }));

test.each(IMPORTS)('src/%s imports %s', (...[file, , broken]) => {
  expect(brokenBy(`src/${file}.ts`)).toEqual(broken ? [broken] : []);
});

test('two folders may not import each other, even with no circle of files', () => {
  expect(brokenBy('src/language/ide/one')).toEqual(['folder-circle']);
});
