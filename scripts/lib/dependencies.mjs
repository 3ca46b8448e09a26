// This runs before any package is installed, so it imports none.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { inRoot, readJson, root } from './project.mjs';

/** Installs the development packages, unless all are there already. */
export function ensureDependencies() {
  const wanted = Object.entries(readJson(inRoot('package.json')).devDependencies);
  const installed = wanted.every(([name, version]) => {
    const manifest = inRoot('node_modules', name, 'package.json');
    return existsSync(manifest) && readJson(manifest).version === version;
  });
  if (installed) return;
  // `npm install --global GIT_URL` and `npm pack --dry-run` hand their flags down to us through the environment.
  const here = ['--global=false', '--location=project', '--dry-run=false', '--prefix', root];
  npm('install', ...here, '--include=dev', '--ignore-scripts', '--no-save', '--no-audit', '--no-fund');
}

/**
 * Starts npm's own script with Node, which needs no shell even on Windows.
 * @param {string[]} args
 */
function npm(...args) {
  const script = process.env.npm_execpath;
  /** @type {import('node:child_process').SpawnSyncOptions} */
  const options = { cwd: root, stdio: ['ignore', process.stderr, 'inherit'] };
  const { status, error } = script?.endsWith('npm-cli.js')
    ? spawnSync(process.execPath, [script, ...args], options)
    : spawnSync('npm', args, options);
  if (status === 0) return;
  throw new Error(`The packages were not installed (${error?.message ?? `status ${status}`}). Run \`npm install\`.`);
}
