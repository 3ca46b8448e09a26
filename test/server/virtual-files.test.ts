/** Files that only the editor can read, as in a virtual workspace. */
import { expect, test } from 'vitest';
import { CURSOR, startEditor } from '../support/lsp';

async function editorWith(files: Record<string, string | Buffer | Error>) {
  const editor = await startEditor({ options: { lmuClient: true, readsFiles: true } });
  const pathOf = (uri: string) => uri.replace('vfs:/', '');
  const slowly = () => new Promise((resolve) => setTimeout(resolve, 40));
  editor.connection.onRequest('lmu/readFile', async ({ uri }) => {
    const file = files[pathOf(uri)];
    await slowly();
    if (file instanceof Error) throw file;
    return file === undefined ? null : { base64: Buffer.from(file).toString('base64') };
  });
  editor.connection.onRequest('lmu/readFolder', async ({ uri }) => {
    const inside = Object.keys(files).flatMap((path) => path.split(`${pathOf(uri)}/`)[1] ?? []);
    await slowly();
    return inside.map((rest) => ({
      name: rest.split('/')[0],
      isFolder: rest.includes('/'),
      isFile: !rest.includes('/'),
    }));
  });
  const changed = (path: string) => editor.connection.sendNotification('lmu/filesChanged', { uris: [`vfs:/${path}`] });
  return { ...editor, changed };
}

test('nothing is said of a document until its imports, and theirs, have come', async () => {
  const editor = await editorWith({
    'w/lib/a.lmu': 'import "../b.lmu"\ndef abs x = x + two',
    'w/b.lmu': 'def two = 2',
  });
  const file = editor.open('import "lib/a.lmu"\neval abs 1', 'vfs:/w/main.lmu');
  expect(await file.labels()).toEqual(['⇒ 3']);
  expect(editor.all('textDocument/publishDiagnostics').flatMap(({ diagnostics }) => diagnostics)).toEqual([]);
  const labels = editor.all('lmu/answers').flatMap(({ answers }) => answers.map(({ label }) => label));
  expect(new Set(labels)).toEqual(new Set(['⇒ 3']));
});

test('a change to a file, or to its folder, reaches those that import it', async () => {
  const files = { 'w/lib/a.lmu': 'def size = 1' };
  const editor = await editorWith(files);
  const file = editor.open('import "lib/a.lmu"\neval size', 'vfs:/w/main.lmu');
  expect(await file.labels()).toEqual(['⇒ 1']);
  files['w/lib/a.lmu'] = 'def size = 2';
  await editor.changed('w/lib/a.lmu');
  await expect.poll(file.labels).toEqual(['⇒ 2']);
  delete files['w/lib/a.lmu'];
  await editor.changed('w/lib');
  await expect.poll(file.diagnostics).toContainEqual(expect.stringContaining('there is no such file'));
});

test('a file that cannot be read says why, and is tried again', async () => {
  const files = { 'w/a.lmu': new Error('offline'), 'w/b.lmu': Buffer.from([0xff]) };
  const editor = await editorWith(files);
  const file = editor.open('import "a.lmu"\nimport "b.lmu"', 'vfs:/w/main.lmu');
  const causes = ['the editor cannot read it', 'not valid UTF-8'].map((cause) => expect.stringContaining(cause));
  expect(await file.diagnostics()).toEqual(causes);
  files['w/a.lmu'] = '';
  await editor.changed('w/main.lmu');
  await expect.poll(file.diagnostics).toEqual(causes.slice(1));
});

test('the first rename reaches files in folders that were never listed', async () => {
  const editor = await editorWith({ 'w/a.lmu': 'def size = 1', 'w/x/y/user.lmu': 'import "../../a.lmu"\neval size' });
  const file = editor.open(`def si${CURSOR}ze = 1`, 'vfs:/w/a.lmu');
  const { changes } = await file.atCursor('textDocument/rename', { newName: 'width' });
  expect(Object.keys(changes).sort()).toEqual(['vfs:/w/a.lmu', 'vfs:/w/x/y/user.lmu']);
});
