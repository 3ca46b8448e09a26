import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { copyExamples } from '../../scripts/lib/copy-examples.mjs';
import { folderWith } from '../support/cli';
import { filesIn } from '../support/files';

/** A copy that was made from these examples. */
function copyOf(examples: Record<string, string>) {
  const folder = path.join(folderWith({}), 'my-examples');
  const update = (files: Record<string, string>) => copyExamples(folderWith(files), folder);
  update(examples);
  return {
    update,
    write: (name: string, text: string) => writeFileSync(path.join(folder, name), text),
    remove: (name: string) => rmSync(path.join(folder, name)),
    files: () =>
      Object.fromEntries(filesIn(folder).map((file) => [file.slice(folder.length + 1), readFileSync(file, 'utf8')])),
  };
}

test('untouched examples are added, updated and removed with their originals', () => {
  const copy = copyOf({ 'a.lmu': '1', 'gone.lmu': '1' });
  const next = { 'a.lmu': '2', 'deep/new.lmu': '2' };
  expect(copy.update(next)).toEqual([]);
  expect(copy.files()).toEqual(next);
});

test("the user's edits and files survive every update", () => {
  const copy = copyOf({ 'changed.lmu': '1', 'same.lmu': '1', 'gone.lmu': '1' });
  const mine = { 'changed.lmu': 'a', 'same.lmu': 'b', 'gone.lmu': 'c', 'own.lmu': 'd', 'taken.lmu': 'e' };
  for (const [name, text] of Object.entries(mine)) copy.write(name, text);
  for (const text of ['2', '3']) {
    const behind = copy.update({ 'changed.lmu': text, 'same.lmu': '1', 'taken.lmu': text });
    expect(behind.sort()).toEqual(['changed.lmu', 'taken.lmu']);
    expect(copy.files()).toEqual(mine);
  }
});

test('a file that is deleted, or whose edit is undone, follows its original again', () => {
  const copy = copyOf({ 'a.lmu': '1', 'b.lmu': '1' });
  const next = { 'a.lmu': '2', 'b.lmu': '2' };
  copy.write('a.lmu', 'mine');
  copy.write('b.lmu', 'mine');
  copy.update(next);
  copy.remove('a.lmu');
  copy.write('b.lmu', '1');
  copy.update(next);
  expect(copy.files()).toEqual(next);
});

test('a damaged record loses no edit', () => {
  const copy = copyOf({ 'a.lmu': '1', 'b.lmu': '1' });
  copy.write('a.lmu', 'mine');
  copy.write('.copied.json', '{');
  copy.update({ 'a.lmu': '1', 'b.lmu': '1' });
  copy.update({ 'a.lmu': '2', 'b.lmu': '2' });
  expect(copy.files()).toEqual({ 'a.lmu': 'mine', 'b.lmu': '2' });
});
