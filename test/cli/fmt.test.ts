import { spawn } from 'node:child_process';
import { chmodSync, cpSync, linkSync, readdirSync, readFileSync, readlinkSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { built, folderWith, lmu, outcomeOf, startLmu } from '../support/cli';

const QUIET = { status: 0, stdout: '', stderr: '' };
const fmt = (folder, ...args) => outcomeOf(startLmu(['fmt', ...args], folder));
const contents = (folder, encoding = 'utf8') =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), encoding)]));

test('formats in place, and touches neither a formatted file nor one with a syntax error', async () => {
  const folder = folderWith({ 'a.lmu': 'eval  (1', 'b.lmu': 'eval  unknown', 'c.lmu': 'eval 1\n' });
  const before = statSync(join(folder, 'c.lmu'));
  const stderr = 'a.lmu:1:7: error: this `(` is never closed\n';
  expect(await fmt(folder, '--check', '.')).toEqual({ status: 1, stdout: 'b.lmu\n', stderr });
  expect(await fmt(folder, '--check', 'b.lmu')).toEqual({ ...QUIET, status: 1, stdout: 'b.lmu\n' });
  expect(await fmt(folder, '.')).toEqual({ status: 1, stdout: '', stderr });
  expect(contents(folder)).toEqual({ 'a.lmu': 'eval  (1', 'b.lmu': 'eval unknown\n', 'c.lmu': 'eval 1\n' });
  expect(statSync(join(folder, 'c.lmu'))).toMatchObject({ ino: before.ino, mtimeMs: before.mtimeMs });
  expect(await fmt(folder, '--check', 'b.lmu', 'c.lmu')).toEqual(QUIET);
});

test('prints standard input, in one notation or the other', async () => {
  const converted = (...flags) => lmu(['fmt', '-', ...flags], {}, '\ufeffeval λx.mu k.[k]x');
  expect(await converted('--unicode')).toEqual({ ...QUIET, stdout: '\ufeffeval λx. μk. [k] x\n' });
  expect(await converted('--ascii')).toEqual({ ...QUIET, stdout: '\ufeffeval \\x. mu k. [k] x\n' });
  expect(await converted('--ascii', '--unicode')).toMatchObject({ status: 2, stdout: '' });
});

test('keeps the encoding, the byte order mark and CRLF', async () => {
  const encoded = (text) => ({
    'a.lmu': Buffer.from(text),
    'b.lmu': Buffer.from(text, 'utf16le'),
    'c.lmu': Buffer.from(text, 'utf16le').swap16(),
  });
  const folder = folderWith(encoded('\ufeffeval\r\n𝜆x.x'));
  expect(await fmt(folder, '.')).toEqual(QUIET);
  expect(contents(folder, null)).toEqual(encoded('\ufeffeval\r\n  𝜆x. x\r\n'));
});

test('keeps a symbolic link and the mode', async () => {
  const folder = folderWith({ real: 'eval  1' });
  chmodSync(join(folder, 'real'), 0o764);
  symlinkSync('real', join(folder, 'link.lmu'));
  expect(await fmt(folder, 'link.lmu')).toEqual(QUIET);
  expect(contents(folder)).toEqual({ 'link.lmu': 'eval 1\n', real: 'eval 1\n' });
  expect(readlinkSync(join(folder, 'link.lmu'))).toBe('real');
  expect(statSync(join(folder, 'real')).mode & 0o777).toBe(0o764);
});

test('a write that fails half way loses nothing', async () => {
  const files = { 'a.lmu': 'eval  1\n'.repeat(400) };
  const folder = folderWith(files);
  const args = ['-c', 'ulimit -f 1; exec "$@"', 'sh', process.execPath, built('lmu.js'), 'fmt', 'a.lmu'];
  const stderr = 'a.lmu: error: it cannot be written (EFBIG), and is left as it is\n';
  expect(await outcomeOf(spawn('sh', args, { cwd: folder }))).toEqual({ status: 2, stdout: '', stderr });
  expect(contents(folder)).toEqual(files);
});

test('keeps hard links, even when the write fails half way', async () => {
  // It fits in the limit of 512 bytes only until it is formatted.
  const long = 'eval 1+1\n'.repeat(55);
  const folder = folderWith({ 'a.lmu': 'eval   1', 'b.lmu': long });
  for (const name of ['a', 'b']) linkSync(join(folder, `${name}.lmu`), join(folder, name));
  const args = ['-c', 'ulimit -f 1; exec "$@"', 'sh', process.execPath, built('lmu.js'), 'fmt', '.'];
  const stderr = 'b.lmu: error: it cannot be written (EFBIG), and is left as it is\n';
  expect(await outcomeOf(spawn('sh', args, { cwd: folder }))).toEqual({ status: 2, stdout: '', stderr });
  expect(contents(folder)).toEqual({ 'a.lmu': 'eval 1\n', a: 'eval 1\n', 'b.lmu': long, b: long });
});

// Only root can make a file for another user.
test.runIf(process.getuid?.() === 0)("formats another user's writable file, in a read-only folder too", async () => {
  const folder = folderWith({ 'open/a.lmu': 'eval  1', 'shut/a.lmu': 'eval  1', 'shut/b.lmu': 'eval  1' });
  cpSync(built(''), join(folder, 'out'), { recursive: true });
  const modes = { '.': 0o755, open: 0o777, shut: 0o555, 'open/a.lmu': 0o666, 'shut/a.lmu': 0o666, 'shut/b.lmu': 0o644 };
  for (const [name, mode] of Object.entries(modes)) chmodSync(join(folder, name), mode);
  const child = spawn(process.execPath, ['out/lmu.js', 'fmt', 'open', 'shut'], { cwd: folder, uid: 65534, gid: 65534 });
  const stderr = 'shut/b.lmu: error: it cannot be written (EACCES), and is left as it is\n';
  expect(await outcomeOf(child)).toEqual({ status: 2, stdout: '', stderr });
  expect(contents(join(folder, 'open'))).toEqual({ 'a.lmu': 'eval 1\n' });
  expect(contents(join(folder, 'shut'))).toEqual({ 'a.lmu': 'eval 1\n', 'b.lmu': 'eval  1' });
  expect(statSync(join(folder, 'open/a.lmu')).uid).toBe(0);
});
