import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { findProgram, run } from './programs.mjs';

/** Holds VS Code 1.100.3, the oldest that the extension supports. */
const VERSION = '4.100.3';

function editorFolder() {
  if (process.env.LMU_EDITOR_DIR) return path.resolve(process.env.LMU_EDITOR_DIR);
  const cache = process.env.XDG_CACHE_HOME || path.join(homedir(), '.cache');
  return path.join(cache, 'lmu', `code-server-${VERSION}`);
}

/** Installs code-server, a VS Code that is served to a browser, unless it is cached. Returns its entry script. */
export function ensureEditor() {
  const folder = editorFolder();
  const stamp = path.join(folder, `installed-${VERSION}-abi-${process.versions.modules}`);
  if (!existsSync(stamp)) {
    console.log(`Installing code-server ${VERSION} in ${folder}. This happens once, and needs a C++ compiler.`);
    install(folder);
    writeFileSync(stamp, '');
  }
  return path.join(folder, 'node_modules/code-server/out/node/entry.js');
}

/**
 * Everything comes from npm: install scripts that would download a binary are skipped, and addons are compiled.
 * @param {string} folder
 */
function install(folder) {
  if (process.platform === 'win32') throw new Error('code-server does not run on Windows. Put `code` on PATH.');
  mkdirSync(folder, { recursive: true });
  const manifest = path.join(folder, 'package.json');
  if (!existsSync(manifest)) writeFileSync(manifest, '{ "private": true }\n');
  npm(folder, 'install', '--save-exact', '--ignore-scripts', `code-server@${VERSION}`);
  npm(folder, 'rebuild', 'argon2');

  const vscode = path.join(folder, 'node_modules/code-server/lib/vscode');
  npm(vscode, 'install', '--omit=dev', '--ignore-scripts');
  npm(vscode, 'rebuild', '@vscode/spdlog', 'native-watchdog');
  npm(path.join(vscode, 'extensions'), 'install', '--omit=dev', '--ignore-scripts');
  link('node_modules', path.join(vscode, 'node_modules.asar'));

  const ripgrep = findProgram('rg');
  if (ripgrep) link(ripgrep, path.join(vscode, 'node_modules/@vscode/ripgrep/bin/rg'));
  else console.warn('ripgrep (rg) is not on PATH, so this editor will not search across files.');
}

/**
 * @param {string} cwd
 * @param {string[]} args
 */
function npm(cwd, ...args) {
  const env = { ...process.env, npm_config_build_from_source: 'true', JOBS: 'max' };
  run('npm', [...args, '--no-audit', '--no-fund', '--loglevel=error'], { cwd, env });
}

/**
 * @param {string} target
 * @param {string} file
 */
function link(target, file) {
  mkdirSync(path.dirname(file), { recursive: true });
  rmSync(file, { force: true });
  symlinkSync(target, file);
}
