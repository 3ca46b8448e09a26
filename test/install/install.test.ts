import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';

const scratch = mkdtempSync(path.join(tmpdir(), 'lmu-install-'));
const source = path.join(scratch, 'source');

// As in a user's shell, where nothing of this checkout is on PATH.
const PATH = process.env.PATH?.split(path.delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(path.delimiter);
const run = (cwd: string, program: string, ...args: string[]) =>
  execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe', env: { ...process.env, PATH } });

/** A repository of the working tree as it is now, with nothing built or installed. */
beforeAll(() => {
  const files = run('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter(existsSync)) cpSync(file, path.join(source, file));
  run(source, 'git', 'init');
  run(source, 'git', 'add', '.');
  run(source, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-m', 'Snapshot');
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

function installAndRun(name: string, spec: string, scope: 'global' | 'project') {
  const home = path.join(scratch, name);
  mkdirSync(home);
  writeFileSync(path.join(home, 'package.json'), '{}');
  writeFileSync(path.join(home, 'a.lmu'), 'eval reset (1 + shift \\k. k (k 2))\n');
  run(
    home,
    'npm',
    'install',
    `--global=${scope === 'global'}`,
    '--prefix',
    home,
    '--no-audit',
    '--prefer-offline',
    spec,
  );
  const lmu = path.join(home, scope === 'global' ? 'bin' : 'node_modules/.bin', 'lmu');
  return JSON.parse(run(home, lmu, 'run', '--json', 'a.lmu'));
}

const ANSWER = { file: 'a.lmu', line: 1, status: 'value', value: '4' };

test.each(['project', 'global'] as const)('lmu runs when installed from a git URL: %s', (scope) => {
  expect(installAndRun(`from-git-${scope}`, `git+file://${source}`, scope)).toMatchObject(ANSWER);
});

test('lmu runs when installed from the tarball of a fresh clone', () => {
  run(source, 'npm', 'pack', '--pack-destination', scratch);
  const tarball = readdirSync(scratch).find((name) => name.endsWith('.tgz')) ?? expect.unreachable();
  rmSync(path.join(source, 'node_modules'), { recursive: true });
  expect(installAndRun('from-tarball', path.join(scratch, tarball), 'global')).toMatchObject(ANSWER);
});

test('the lock file works with any registry', () => {
  expect(readFileSync('package-lock.json', 'utf8')).not.toContain('"resolved"');
});
