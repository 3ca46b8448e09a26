import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { built } from '../support/cli';

let out: string;
beforeEach(() => {
  out = mkdtempSync(join(tmpdir(), 'lmu-cache-'));
  cpSync(built(''), out, { recursive: true, filter: (path) => !/\.(map|tmp)$|webview$|screenshots$/.test(path) });
  writeFileSync(join(out, 'a.lmu'), 'eval 1 + 2');
});
afterEach(() => rmSync(out, { recursive: true }));

const lmu = (...args: string[]) => execFileSync(process.execPath, ['lmu.js', ...args], { cwd: out, encoding: 'utf8' });
const cache = () =>
  join(
    out,
    'cache',
    readdirSync(join(out, 'cache')).find((name) => name.startsWith('commands-')),
  );
const answers = () => expect(lmu('run', 'a.lmu')).toBe('a.lmu:1: ⇒ 3\n');

/** A cache that is not accepted is replaced by another file. */
function expectAccepted() {
  const { ino } = statSync(cache());
  answers();
  expect(statSync(cache()).ino).toBe(ino);
}

test("the build's cache is accepted", expectAccepted);

test.each([
  ['missing', () => rmSync(join(out, 'cache'), { recursive: true })],
  ['cut short', () => truncateSync(cache(), 1000)],
])('a cache that is %s is made again', (_, damage) => {
  damage();
  answers();
  expect(statSync(cache()).size).toBeGreaterThan(1000);
  expectAccepted();
});

test('a cache that cannot be written is done without', () => {
  rmSync(join(out, 'cache'), { recursive: true });
  writeFileSync(join(out, 'cache'), '');
  answers();
});

test('the cache of another build is not used, though the two are equally long', () => {
  const bundle = join(out, 'commands.js');
  const text = readFileSync(bundle, 'utf8');
  writeFileSync(bundle, text.replace(/^\/\*./, '/*x').replace('Run, check and', 'Ran, check and'));
  expect(lmu('--help')).toContain('Ran, check and');
});
