import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** @param {string[]} parts */
export const inRoot = (...parts) => path.join(root, ...parts);

/** @param {string} file */
export const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

/**
 * Runs a program to its end, and throws if it fails.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function run(program, args, options = {}) {
  // On Windows, npm and code are batch files, which only a shell can start.
  const shell = process.platform === 'win32' && !program.endsWith('.exe');
  const [command = program, ...rest] = shell ? [[program, ...args].map(quote).join(' ')] : [program, ...args];
  const { status, error } = spawnSync(command, rest, { cwd: root, stdio: 'inherit', shell, ...options });
  if (status === 0) return;
  throw new Error(`${[program, ...args].join(' ')} failed: ${error?.message ?? `status ${status}`}`);
}

/** @param {string} word */
const quote = (word) => (/^[\w.=-]+$/.test(word) ? word : `"${word}"`);

/**
 * The full path of a program on PATH.
 * @param {string} name
 */
export function findProgram(name) {
  const endings = process.platform === 'win32' ? ['.exe', '.cmd'] : [''];
  return (process.env.PATH ?? '')
    .split(path.delimiter)
    .flatMap((folder) => endings.map((ending) => path.join(folder, name + ending)))
    .find((file) => existsSync(file));
}

/** Installs the development packages, unless all are there already. */
export function ensureDependencies() {
  const wanted = Object.entries(readJson(inRoot('package.json')).devDependencies);
  const installed = wanted.every(([name, version]) => {
    const manifest = inRoot('node_modules', name, 'package.json');
    return existsSync(manifest) && readJson(manifest).version === version;
  });
  if (installed) return;
  // `npm install --global GIT_URL` hands its flags down to us through the environment.
  const local = ['--global=false', '--location=project', '--prefix', root];
  run('npm', ['install', ...local, '--include=dev', '--ignore-scripts', '--no-save', '--no-audit', '--no-fund']);
}
