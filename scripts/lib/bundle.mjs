import { mkdir, rename, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { build } from 'esbuild';
import { root } from './project.mjs';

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

/** @type {BuildOptions[]} */
export const BUNDLES = [
  { ...node, entryPoints: { lmu: 'src/cli/main.ts' }, banner: { js: '#!/usr/bin/env node' } },
  { ...node, entryPoints: { thread: 'src/cli/thread.ts' } },
  { ...node, entryPoints: { worker: 'src/runner/worker.ts' } },
  { ...node, entryPoints: { extension: 'src/extension/main.ts' }, external: ['vscode'] },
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

/**
 * A running server or test may start a worker from `out/` at any moment, so no file is ever half written.
 * @param {import('esbuild').OutputFile} output
 */
async function writeAtomically({ path: file, contents, text }) {
  await mkdir(path.dirname(file), { recursive: true });
  const draft = `${file}.${process.pid}.tmp`;
  await writeFile(draft, contents, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  await rename(draft, file);
}
