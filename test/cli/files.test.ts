import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, outcomeOf, startLmu } from '../support/cli';

test('an import starts from the real folder, and failing that from the link', async () => {
  const folder = folderWith({
    'real/src/a.lmu': 'import "../lib.lmu" import "../extra.lmu" def a = (lib, extra) eval a',
    'real/lib.lmu': 'def lib = "real"',
    'real/only.lmu': 'def only = 3',
    'view/lib.lmu': 'def lib = "view"',
    'view/extra.lmu': 'def extra = 2',
    'view/main.lmu': 'import "src\\\\a.lmu" import "src/../only.lmu" eval (a, only)',
  });
  symlinkSync('../real/src', join(folder, 'view/src'));
  expect(await outcomeOf(startLmu(['run', 'view/src/a.lmu', 'view/main.lmu'], folder))).toEqual({
    status: 0,
    stdout: 'view/src/a.lmu:1: ⇒ ("real", 2)\nview/main.lmu:1: ⇒ (("real", 2), 3)\n',
    stderr: '',
  });
});

test('one bad file in a folder costs only itself', async () => {
  const folder = folderWith({
    'a.lmu': 'import "\\ud83d.lmu"\nimport "\\u0000"',
    'y%zz\\#.lmu': 'eval 1',
    'z.lmu': 'eval 2',
  });
  execFileSync('mkfifo', [join(folder, 'b.lmu')]);
  symlinkSync('c.lmu', join(folder, 'c.lmu'));
  symlinkSync('.', join(folder, 'd.lmu'));
  const { status, stdout, stderr } = await outcomeOf(startLmu(['run', '.'], folder));
  expect([status, stdout]).toEqual([2, 'y%zz\\#.lmu:1: ⇒ 1\nz.lmu:1: ⇒ 2\n']);
  expect(stderr.trimEnd().split('\n')).toEqual([
    'a.lmu:1:8: error: cannot import "\\ud83d.lmu": no file can have this name',
    'a.lmu:2:8: error: cannot import "\\u0000": no file can have this name',
    'b.lmu: error: it is not an ordinary file',
    'c.lmu: error: its symbolic links form a loop',
  ]);
});
