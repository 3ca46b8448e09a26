import { linkSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, outcomeOf, startLmu } from '../support/cli';

const run = (folder: string, ...args: string[]) => outcomeOf(startLmu(['run', ...args], folder));

test('a folder of submissions is marked whatever is in it', async () => {
  const folder = folderWith({
    'in/ada.lmu': 'eval 1 + 2\n  --> 3\neval 1 + 2 ==> 3\neval print "<&\\u0001\\ud800]]>"',
    'in/bob.lmu': 'eval 1 + 2 + 3\n  --> 4 + 3\n  --> 8\neval 1 ==> 2\neval 1 + true',
    'in/broken.lmu': 'def a = (\neval a\neval 1 + --> 2\neval 1',
    'in/endless.lmu': 'def up n = up (n + 1)\neval up 0\neval up 0 -->* 1',
  });
  const { status } = await run(folder, '--steps', '1000', '--junit', 'r.xml', 'in', 'absent.lmu');
  const xml = readFileSync(join(folder, 'r.xml'), 'utf8');
  expect(status).toBe(2);
  expect(xml).toContain('<testsuites name="lmu" tests="13" failures="3" errors="6"');
  const outline = [...xml.matchAll(/<(?:testsuite|testcase|failure|error) (?:name|type)="(.*?)"/g)].map(
    ([, name]) => name,
  );
  expect(outline.join('\n')).toMatchInlineSnapshot(
    `
    "in/ada.lmu
    eval 1 + 2
    eval 1 + 2 (2)
    eval print &#34;&#60;&#38;\\u0001\\ud800]]&#62;&#34;
    in/bob.lmu
    eval 1 + 2 + 3
    derivation
    eval 1
    answer
    eval 1 + true
    stuck
    in/broken.lmu
    def a = (
    invalid
    eval a
    invalid
    eval 1 +
    invalid
    eval 1
    in/endless.lmu
    eval up 0
    limit
    eval up 0 (2)
    undecided
    absent.lmu
    absent.lmu
    unreadable"
  `,
  );
  expect(xml).toMatch(/>in\/bob.lmu:2:7: .*\nin\/bob.lmu:3:7: .*<\/failure>/);
  expect(xml).toContain('classname="in/bob.lmu" file="in/bob.lmu" line="4"');
  expect(xml).toContain('<system-out>&#60;&#38;\ufffd\ufffd]]&#62;</system-out>');
});

test('a report that cannot be written is an error, after the results', async () => {
  expect(await run(folderWith({ 'a.lmu': 'eval 1' }), '--junit', 'no/r.xml', 'a.lmu')).toEqual({
    status: 2,
    stdout: 'a.lmu:1: ⇒ 1\n',
    stderr: 'no/r.xml: error: cannot write the report: its folder does not exist\n',
  });
});

test.each([
  ['b.lmu', 'a.lmu'],
  ['notes.txt', 'notes.txt'],
  ['linked.xml', 'a.lmu'],
])('the report %s never takes the place of a program', async (report, path) => {
  const folder = folderWith({ 'a.lmu': 'import "b.lmu"', 'b.lmu': 'eval 1', 'notes.txt': 'eval 1' });
  linkSync(join(folder, 'b.lmu'), join(folder, 'linked.xml'));
  const { status, stderr } = await run(folder, '--junit', report, path);
  expect([status, stderr]).toEqual([2, expect.stringContaining('cannot write the report')]);
  expect(readFileSync(join(folder, report), 'utf8')).toBe('eval 1');
});
