// What npm runs before it packs this folder or installs it from a git URL.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import path from 'node:path';
import { inRoot, readJson, root } from './lib/project.mjs';

/**
 * During `npm install --global GIT_URL`, npm links the package's global folder to its temporary clone, unpacks through
 * that link, and then deletes the clone. With a real folder in place of the link, the files stay.
 */
function unlinkTemporaryClone() {
  const prefix = process.env.npm_config_global_prefix;
  if (!prefix || !path.basename(root).startsWith('git-clone')) return;
  const { name } = readJson(inRoot('package.json'));
  const installed = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (!existsSync(installed) || !lstatSync(installed).isSymbolicLink()) return;
  if (realpathSync(installed) !== realpathSync(root)) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

await import('./build.mjs');
unlinkTemporaryClone();
