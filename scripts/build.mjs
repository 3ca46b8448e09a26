// Installs what is missing, generates the parser, and bundles everything into out/.
// Nothing here may write to standard output: `npm pack` runs this, and its caller reads the tarball's name there.
import { ensureDependencies } from './lib/dependencies.mjs';

ensureDependencies();
// Imported late, since the packages that they use may only just have been installed.
const { generateParser } = await import('./lib/generate.mjs');
const { BUNDLES, bundle, precompile } = await import('./lib/bundle.mjs');
const { assemblePlayground } = await import('./lib/assemble-playground.mjs');

try {
  generateParser();
} catch (error) {
  console.error(String(error));
  process.exitCode = 1;
}

// esbuild prints its own errors.
for (const result of await Promise.allSettled(BUNDLES.map(bundle))) {
  if (result.status === 'fulfilled') continue;
  if (!('errors' in result.reason)) console.error(result.reason);
  process.exitCode = 1;
}
if (!process.exitCode) await Promise.all([assemblePlayground(), precompile()]);
