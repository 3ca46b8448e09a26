import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { readFromDisk } from '../../src/hosts/node/disk';
import { Workspace } from '../../src/language';
import { MAIN, analyse, listed, problemsIn, workspaceOver } from './support';

const reached = ({ statements }) =>
  [...statements.at(-1).program().declarations.values()].map(
    ({ id, visible }) => `${id.replace('file:///project/', '')}${visible ? '' : ' hidden'}`,
  );

test("an import brings the file's own definitions only", () => {
  const disk = { 'lib/a.lmu': 'import "../b.lmu" free z def a = b eval nope', 'b.lmu': 'def b = 1' };
  expect(reached(analyse('import "lib/a.lmu" eval a', disk))).toEqual(['lib/a.lmu#a', 'b.lmu#b hidden']);
  expect(problemsIn('import "lib/a.lmu" reduce (b, z)', disk)).toEqual([
    '«b» `b` is not defined; for an open term, declare `free b, z`',
  ]);
});

test('own names hide later imports, which hide earlier ones, which hide the library', () => {
  const disk = { 'a.lmu': 'def x = 1 def y = 1 def id = 1', 'b.lmu': 'def x = 2 def y = 2' };
  expect(reached(analyse('import "a.lmu" import "b.lmu" def x = 3 eval (x, y, id)', disk))).toEqual([
    'main.lmu#x',
    'b.lmu#y',
    'a.lmu#id',
  ]);
});

test('a cycle of imports works', () => {
  const disk = { 'a.lmu': 'import "main.lmu" def a = m' };
  const analysis = analyse('import "main.lmu" import "a.lmu" def m = a eval m', disk);
  expect([analysis.problems, reached(analysis)]).toEqual([[], ['main.lmu#m', 'a.lmu#a']]);
});

test('an error in an imported definition is reported where it is needed', () => {
  expect(
    problemsIn('import "a.lmu" eval good eval user', { 'a.lmu': 'def good = 1 def bad = ( def user = bad' }),
  ).toEqual(['«user» this needs `bad` in a.lmu, which has an error']);
});

test('an import follows the open document, then the disk', () => {
  const disk = {};
  const [workspace, other] = [workspaceOver(disk), 'file:///project/caf%c3%a9.lmu'];
  const value = () => [...workspace.analyse(MAIN).statements[1].program().declarations.values()][0].body.value;
  workspace.setText(MAIN, 'import "café.lmu" eval a');
  expect(listed(workspace.analyse(MAIN))).toEqual([
    '«"café.lmu"» cannot import "café.lmu": there is no such file',
    '«a» `a` is not defined',
  ]);
  expect(workspace.dependents(other)).toEqual([MAIN]);
  disk['café.lmu'] = 'def a = 1';
  workspace.invalidate(other);
  expect(value()).toBe(1n);
  workspace.setText(other, 'def a = 2');
  expect(value()).toBe(2n);
  workspace.close(other);
  expect(value()).toBe(1n);
});

test('an untitled file cannot import', () => {
  const workspace = workspaceOver();
  workspace.setText('untitled:Untitled-1', 'import "a.lmu" eval 1');
  expect(listed(workspace.analyse('untitled:Untitled-1'))).toEqual([
    '«"a.lmu"» cannot import "a.lmu": paths are relative to this file, so save it first',
  ]);
});

test('what cannot be read from disk is a problem of the import', () => {
  const folder = mkdtempSync(join(tmpdir(), 'lmu-imports-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'latin.lmu'), Buffer.from('\ndef é = 1', 'latin1'));
  writeFileSync(join(folder, 'a #1.lmu'), '\ufeffdef a = 1');
  writeFileSync(join(folder, 'main.lmu'), 'import "." import "no.lmu" import "latin.lmu" import "a #1.lmu" eval a');
  const analysis = new Workspace(readFromDisk).analyse(pathToFileURL(join(folder, 'main.lmu')).href);
  expect(analysis.problems.map(({ message }) => message)).toEqual([
    'cannot import ".": it is a folder',
    'cannot import "no.lmu": there is no such file',
    'cannot import "latin.lmu": line 2 is not valid UTF-8; save the file as UTF-8',
  ]);
  expect(analysis.declarationOf(analysis.statements.at(-1).occurrences[0]).source).toBe('def a = 1');
});

test.skipIf(process.platform === 'win32')('a device is not read', () => {
  expect(readFromDisk('file:///dev/null')).toEqual({ failure: 'it is not an ordinary file' });
});

test('on a disk that ignores case, two spellings are one file', () => {
  const workspace = new Workspace(
    () => ({ text: 'def a = 1' }),
    (uri) => uri.toLowerCase(),
  );
  workspace.setText('file:///project/Lib.lmu', 'def a = 2 def unsaved = a');
  workspace.setText(MAIN, 'import "LIB.lmu" import "lib.lmu" eval (a, unsaved)');
  expect(reached(workspace.analyse(MAIN))).toEqual(['lib.lmu#a', 'lib.lmu#unsaved']);
});
