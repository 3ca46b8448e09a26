import { run } from './programs.mjs';
import { inRoot } from './project.mjs';

/**
 * Packs what is in out/ as an extension. Its contents are the `files` of package.json.
 * @param {string} file
 */
export function packageExtension(file) {
  const flags = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
  run(process.execPath, [inRoot('node_modules/@vscode/vsce/vsce'), 'package', ...flags, '--out', file], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}
