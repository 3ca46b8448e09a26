import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { lmu, objects } from '../support/cli';
import { NAMED_COMMITS } from './named-commits';

const FOLDERS = ['examples', 'test/conformance'];

const git = (...args: string[]) => execFileSync('git', args, { encoding: 'utf8', stdio: 'pipe' });

/** The text of each .lmu file in those folders, as it was at a commit. */
function filesAt(commit: string) {
  try {
    git('cat-file', '-e', `${commit}^{commit}`);
  } catch (cause) {
    throw new Error(`This clone lacks the commit ${commit}. If it is shallow, run: git fetch --unshallow`, { cause });
  }
  const names = git('ls-tree', '-r', '-z', '--name-only', commit, '--', ...FOLDERS).split('\0');
  return Object.fromEntries(
    names.filter((name) => name.endsWith('.lmu')).map((name) => [name, git('cat-file', 'blob', `${commit}:${name}`)]),
  );
}

const expectationsIn = (text: string) => text.replace(/\/\/.*/g, '').split('==>').length - 1;

test.for(NAMED_COMMITS)('every expected answer in the files of $name still holds', async ({ commit }) => {
  const files = filesAt(commit);
  const { status, stdout, stderr } = await lmu(['run', '--json', '--timeout', '120', ...FOLDERS], files);
  const results = objects(stdout);
  expect(results.filter(({ holds }) => holds === false)).toEqual([]);
  expect(status, stderr).toBe(0);
  // Counted, so that a statement which is no longer run, or no longer decided, fails too.
  for (const [name, text] of Object.entries(files)) {
    expect.soft(results.filter(({ file, holds }) => file === name && holds).length, name).toBe(expectationsIn(text));
  }
});
