import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { build } from 'esbuild';
import { lazyBuiltins, sharedProtocol } from './lean-imports.mjs';
import { run } from './programs.mjs';
import { inRoot, root } from './project.mjs';
import { rehearseServer } from './rehearse-server.mjs';

/** @typedef {import('esbuild').BuildOptions} BuildOptions */

/** @type {BuildOptions} */
const node = { platform: 'node', format: 'cjs', target: 'node20', mainFields: ['module', 'main'] };

/** @type {BuildOptions} */
const browser = { platform: 'browser', target: 'chrome120' };

/**
 * Importing `worker-text:./file.ts` gives that file's bundle as text, since a webview cannot start a worker from a file.
 * @type {import('esbuild').Plugin}
 */
const workerText = {
  name: 'worker-text',
  setup(plugin) {
    plugin.onResolve({ filter: /^worker-text:/ }, ({ path: name, resolveDir }) => ({
      namespace: 'worker-text',
      path: path.relative(root, path.join(resolveDir, name.slice('worker-text:'.length))),
    }));
    plugin.onLoad({ filter: /./, namespace: 'worker-text' }, async ({ path: file }) => {
      const entryPoints = [path.join(root, file)];
      const { outputFiles } = await build({ ...browser, entryPoints, bundle: true, minify: true, write: false });
      return { contents: outputFiles[0]?.text, loader: 'text' };
    });
  },
};

/**
 * Importing `examples:all` gives the text of each example by its path, since a browser cannot list a folder.
 * @type {import('esbuild').Plugin}
 */
const examples = {
  name: 'examples',
  setup(plugin) {
    plugin.onResolve({ filter: /^examples:all$/ }, () => ({ namespace: 'examples', path: 'all' }));
    plugin.onLoad({ filter: /./, namespace: 'examples' }, () => {
      const names = readdirSync(inRoot('examples'), { recursive: true, encoding: 'utf8' });
      const entries = names
        .filter((name) => name.endsWith('.lmu'))
        .sort()
        .map((name) => [
          name.slice(0, -'.lmu'.length).replaceAll(path.sep, '/'),
          readFileSync(inRoot('examples', name), 'utf8'),
        ]);
      return { contents: JSON.stringify(Object.fromEntries(entries)), loader: 'json' };
    });
  },
};

/**
 * What a visitor waits for.
 * @type {BuildOptions}
 */
const downloaded = { ...browser, minifyIdentifiers: true, lineLimit: 0, sourcemap: false };

/** Stands for the digest of a bundle's text, and is as long. */
const UNSTAMPED = `/*${'-'.repeat(44)}*/`;

/**
 * What src/hosts/node/code-cache.ts loads: a digest, and then a function.
 * @type {BuildOptions}
 */
const cached = {
  ...node,
  banner: { js: `${UNSTAMPED}(function (require, __dirname) {` },
  footer: { js: '})' },
  plugins: [lazyBuiltins, sharedProtocol],
};

/** @type {BuildOptions[]} */
export const BUNDLES = [
  { ...node, entryPoints: { lmu: 'src/cli/main.ts' }, banner: { js: '#!/usr/bin/env node' } },
  {
    ...node,
    entryPoints: {
      thread: 'src/cli/thread.ts',
      worker: 'src/hosts/node/worker.ts',
      precompile: 'src/cli/precompile.ts',
    },
  },
  {
    ...cached,
    entryPoints: {
      commands: 'src/cli/program.ts',
      server: 'src/cli/language-server.ts',
      jobs: 'src/hosts/node/jobs.ts',
    },
  },
  { ...node, entryPoints: { extension: 'src/extension/main.ts' }, external: ['vscode'], plugins: [examples] },
  {
    ...downloaded,
    format: 'cjs',
    entryPoints: { 'web/extension': 'src/extension/web/main.ts' },
    external: ['vscode'],
    plugins: [examples],
  },
  {
    ...downloaded,
    entryPoints: { 'web/server': 'src/hosts/browser/server.ts', 'web/jobs': 'src/hosts/browser/jobs.ts' },
  },
  { ...downloaded, entryPoints: { 'playground/main': 'src/playground/main.tsx' }, plugins: [examples] },
  {
    ...browser,
    plugins: [workerText],
    entryPoints: { 'webview/stepper': 'src/webview/stepper/main.tsx', 'webview/graph': 'src/webview/graph/main.tsx' },
  },
];

/** @param {BuildOptions} options */
export async function bundle(options) {
  const { outputFiles } = await build({
    absWorkingDir: root,
    outdir: 'out',
    bundle: true,
    loader: { '.lmu': 'text' },
    sourcemap: true,
    sourcesContent: false,
    // Less text starts sooner. Names stay, so that a stack trace can be read.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    ...options,
    write: false,
  });
  await Promise.all(outputFiles.map(writeAtomically));
}

/** Makes the code cache anew. What other versions of Node left there is out of date, and must not be packed. */
export async function precompile() {
  await rm(inRoot('out/cache'), { recursive: true, force: true });
  run(process.execPath, [inRoot('out/precompile.js')], { stdio: ['ignore', 'ignore', 'inherit'] });
  await rehearseServer();
}

/** @param {string} text */
function stamped(text) {
  if (!text.startsWith(UNSTAMPED)) return text;
  const digest = createHash('sha256').update(text).digest('hex');
  return `/*${digest.slice(0, UNSTAMPED.length - '/**/'.length)}*/${inAscii(text.slice(UNSTAMPED.length))}`;
}

/**
 * ASCII is read many times faster. esbuild escapes the rest everywhere but in regular expressions, where an escape
 * means the same, and in raw strings, where it does not.
 * @param {string} text
 */
function inAscii(text) {
  if (/String\.raw`[^`]*[^\0-~]/.test(text)) return text;
  return text.replace(/\\[\0-~]|\\?([^\0-~])/g, (whole, /** @type {string | undefined} */ unit) =>
    unit ? `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}` : whole,
  );
}

/**
 * A running server or test may start a worker from `out/` at any moment, so no file is ever half written.
 * @param {{ path: string, text: string }} output
 */
export async function writeAtomically({ path: file, text }) {
  await mkdir(path.dirname(file), { recursive: true });
  const draft = `${file}.${process.pid}.tmp`;
  await writeFile(draft, stamped(text), { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  await rename(draft, file);
}
