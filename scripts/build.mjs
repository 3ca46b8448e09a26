// Installs what is missing, generates the parser, and bundles everything into out/.
import { generateParser } from './lib/generate.mjs';
import { ensureDependencies } from './lib/project.mjs';

ensureDependencies();
try {
  generateParser();
} catch (error) {
  console.error(String(error));
  process.exitCode = 1;
}

// Imported late, since esbuild may only just have been installed. It prints its own errors.
const { BUNDLES, bundle } = await import('./lib/bundle.mjs');
for (const result of await Promise.allSettled(BUNDLES.map(bundle))) {
  if (result.status === 'fulfilled') continue;
  if (!('errors' in result.reason)) console.error(result.reason);
  process.exitCode = 1;
}
