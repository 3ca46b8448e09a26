import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const built = (name: string) => fileURLToPath(new URL(`../../out/${name}`, import.meta.url));

export type Files = Record<string, string | Uint8Array>;

/** A folder with these files, removed when the test ends. */
export function folderWith(files: Files) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'lmu-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function startLmu(args: string[], cwd?: string) {
  return spawn(process.execPath, [built('lmu.js'), ...args], { cwd });
}

export function outcomeOf(child: ReturnType<typeof startLmu>) {
  const heard = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (heard.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (heard.stderr += text));
  return new Promise<{ status: number | null; stdout: string; stderr: string }>((resolve) =>
    child.on('close', (status) => resolve({ status, ...heard })),
  );
}

/** Runs the built command in a folder that holds `files`. */
export function lmu(args: string[], files: Files = {}, input: string | Uint8Array = '') {
  const child = startLmu(args, folderWith(files));
  child.stdin.on('error', () => undefined).end(input);
  return outcomeOf(child);
}

/** The objects of JSON lines, without the time, which varies. */
export function objects(stdout: string) {
  return stdout
    .split('\n')
    .filter(Boolean)
    .map((line) => {
      const { ms, ...rest } = JSON.parse(line);
      return rest;
    });
}
