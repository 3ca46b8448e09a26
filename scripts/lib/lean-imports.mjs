// Plugins of esbuild that take work out of loading a bundle.
import { createRequire } from 'node:module';

const load = createRequire(import.meta.url);

/**
 * Packages load these modules of Node for sockets and child processes, which lmu never asks of them.
 * @type {import('esbuild').Plugin}
 */
export const lazyBuiltins = {
  name: 'lazy-builtins',
  setup(plugin) {
    plugin.onResolve({ filter: /^(node:)?(crypto|net|child_process)$/ }, ({ path, importer, kind }) =>
      kind === 'require-call' && importer.includes('node_modules') ? { namespace: 'lazy', path } : undefined,
    );
    plugin.onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, key) => require(${JSON.stringify(path)})[key] });`,
    }));
  },
};

/**
 * Each file that imports a CommonJS package gets its own copy of the exports. This one has hundreds, and dozens of
 * importers, so they share one module that names each export.
 * @type {import('esbuild').Plugin}
 */
export const sharedProtocol = {
  name: 'shared-protocol',
  setup(plugin) {
    plugin.onResolve({ filter: /^vscode-languageserver(\/node)?$/, namespace: 'file' }, () => ({
      namespace: 'shared',
      path: 'vscode-languageserver/node',
      sideEffects: false,
    }));
    plugin.onLoad({ filter: /./, namespace: 'shared' }, ({ path }) => ({
      resolveDir: plugin.initialOptions.absWorkingDir,
      contents: `export const { ${Object.keys(load(path)).join(', ')} } = require(${JSON.stringify(path)});`,
    }));
  },
};
