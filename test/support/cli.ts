import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeAll, onTestFinished } from 'vitest';

export const built = (name: string) => fileURLToPath(new URL(`../../out/${name}`, import.meta.url));

export type Files = Record<string, string | Uint8Array>;

export const newFolder = (parent = tmpdir()) => realpathSync(mkdtempSync(join(parent, 'lmu-')));

export const remove = (folder: string) => rmSync(folder, { recursive: true, force: true });

function fill(folder: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A folder with these files, removed when the test ends. */
export function folderWith(files: Files, parent?: string) {
  const folder = newFolder(parent);
  onTestFinished(() => remove(folder));
  return fill(folder, files);
}

export function startLmu(args: string[], cwd?: string) {
  // Given extra certificates, Node parses all of its own at every start, and lmu has no use for any.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  return spawn(process.execPath, [built('lmu.js'), ...args], { cwd, env });
}

export type Outcome = Awaited<ReturnType<typeof outcomeOf>>;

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
  const folder = fill(newFolder(), files);
  const child = startLmu(args, folder);
  child.stdin.on('error', () => undefined).end(input);
  return outcomeOf(child).finally(() => remove(folder));
}

/**
 * One `lmu run --json` of many programs, before the tests of this file or `describe`, since starting the command costs
 * more than most programs do. Each program is alone in a folder. `of` gives what was printed about one of them.
 */
export function runTogether(programs: (string | Uint8Array)[], ...options: string[]) {
  const pathOf = (program: string | Uint8Array) => `${programs.indexOf(program)}/main.lmu`;
  const files = Object.fromEntries(programs.map((program) => [pathOf(program), program]));
  let outcome: Outcome;
  beforeAll(async () => {
    outcome = await lmu(['run', '--json', ...options, ...Object.keys(files)], files);
  });
  return {
    outcome: () => outcome,
    of(program: string | Uint8Array) {
      if (!programs.includes(program)) throw new Error(`this was not run: ${program}`);
      const path = pathOf(program);
      return {
        results: objects(outcome.stdout).filter(({ file }) => file === path),
        errors: outcome.stderr.split('\n').filter((line) => line.startsWith(path)),
      };
    },
  };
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
