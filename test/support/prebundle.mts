/**
 * Lets the tests import src/ as the product runs it: bundled by esbuild, and loaded by Node itself. Vite would turn
 * each use of an import into a call of a getter, which makes the evaluators several times slower.
 */
import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import type { Plugin } from 'vitest/config';

const TEST = fileURLToPath(new URL('..', import.meta.url));
const SRC = resolve(TEST, '../src');

/** Matches the files of the bundle, which vitest must leave to Node. */
export const PREBUNDLED = /lmu-prebundled-/;

/** Tests hand objects of these packages to src/, so both must have the same copy. */
const SHARED_PACKAGES = ['vscode-languageserver-textdocument'];

/** The modules of src/ whose values some test imports. */
function importedByTests() {
  const files = readdirSync(TEST, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.ts'));
  const paths = files.flatMap((name) =>
    [...readFileSync(join(TEST, name), 'utf8').matchAll(/^import (?!type )[^;']* from '(\.[^']*)';/gm)].map(
      ([, path]) => resolve(TEST, dirname(name), path),
    ),
  );
  return new Set(paths.filter((path) => path.startsWith(SRC + sep)));
}

/** Bundles into a folder that lasts as long as this process. Modules that several entries need are shared. */
async function bundle() {
  const outdir = realpathSync(mkdtempSync(join(tmpdir(), PREBUNDLED.source)));
  process.once('exit', () => rmSync(outdir, { recursive: true, force: true }));
  const entryPoints = [
    ...[...importedByTests()].map((path) => ({ in: path, out: relative(SRC, path) })),
    ...SHARED_PACKAGES.map((name) => ({ in: name, out: name })),
  ];
  await build({
    entryPoints,
    outdir,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
    loader: { '.lmu': 'text' },
    sourcemap: true,
    sourcesContent: false,
    define: { __dirname: JSON.stringify(resolve(TEST, '../out')) },
    // For the CommonJS packages among the dependencies.
    banner: { js: "const require = (await import('node:module')).createRequire(import.meta.url);" },
  });
  return new Map(entryPoints.map((entry) => [entry.in, join(outdir, `${entry.out}.mjs`)]));
}

export function prebundle(): Plugin {
  let bundled: ReturnType<typeof bundle> | undefined;
  return {
    name: 'prebundle',
    enforce: 'pre',
    async resolveId(id, importer) {
      const path = importer && id.startsWith('.') ? resolve(dirname(importer), id) : id;
      return path.startsWith(SRC + sep) || SHARED_PACKAGES.includes(path)
        ? (await (bundled ??= bundle())).get(path)
        : undefined;
    },
  };
}
