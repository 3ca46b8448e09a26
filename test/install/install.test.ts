import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { freshCheckout, run } from './checkout';

const scratch = mkdtempSync(path.join(tmpdir(), 'lmu-install-'));
const source = path.join(scratch, 'source');

beforeAll(() => freshCheckout(source));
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

test('the lock file works with any registry', () => {
  expect(readFileSync('package-lock.json', 'utf8')).not.toContain('"resolved"');
});
