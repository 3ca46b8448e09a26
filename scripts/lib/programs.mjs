import { existsSync } from 'node:fs';
import path from 'node:path';
import spawn from 'cross-spawn';
import { root } from './project.mjs';

/**
 * Runs a program to its end, and throws if it fails. On Windows, npm and code are batch files, whose arguments
 * cross-spawn quotes for the shell.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function run(program, args, options = {}) {
  const { status, error } = spawn.sync(program, args, { cwd: root, stdio: 'inherit', ...options });
  if (status === 0) return;
  throw new Error(`${[program, ...args].join(' ')} failed: ${error?.message ?? `status ${status}`}`);
}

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
