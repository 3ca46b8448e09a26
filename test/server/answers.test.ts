import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { InlayHint } from 'vscode-languageserver';
import { showRange, sharedEditors, startEditor } from '../support/lsp';

const sharedEditor = sharedEditors();

const EVERYTHING = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };

test('an untitled file gets answers, and its failures are diagnostics', async () => {
  const text = 'eval print "hi"; 1\neval\n 2 ==> 2\neval 2 ==> 3\neval (1 + true, 0)\neval 1 + true ==> stuck';
  const file = (await sharedEditor()).open(text, 'untitled:Untitled-1');
  const answers = await file.answers();
  expect(answers.map(({ range, status, holds, label }) => [showRange(range), status, holds, label])).toEqual([
    ['0:0-0:18', 'value', undefined, '⇒ 1'],
    ['1:0-2:8', 'value', true, '⇒ 2 ✓'],
    ['3:0-3:12', 'value', false, '⇒ 2 ✗'],
    ['4:0-4:18', 'stuck', undefined, 'stuck: cannot add 1 and true'],
    ['5:0-5:23', 'stuck', true, 'stuck: cannot add 1 and true ✓'],
  ]);
  expect(answers[0].details).toBe('```lmu\n⇒ 1\n```\n\nOutput:\n```text\nhi\n```');
  expect(await file.diagnostics()).toEqual([
    '3:0-3:12 expected 3, but the answer is 2',
    '4:6-4:14 cannot add 1 and true',
  ]);
});

test('a long answer is shortened, and whole in the details', async () => {
  const [{ label, details }] = await (await sharedEditor()).open(`eval "${'a'.repeat(200)}" ==> 1`).answers();
  expect(label).toBe(`⇒ "${'a'.repeat(76)}… ✗`);
  expect(details).toContain(`⇒ "${'a'.repeat(200)}" ✗`);
});

test('no stale answer or diagnostic survives an edit', async () => {
  const file = (await sharedEditor()).open('def n = true\neval n + 1\neval 7');
  expect(await file.diagnostics()).toEqual(['1:5-1:10 cannot add true and 1']);
  file.replace('def', '\n\ndef');
  expect(await file.diagnostics()).toEqual(['3:5-3:10 cannot add true and 1']);
  file.replace('true', '41');
  expect(await file.diagnostics()).toEqual([]);
  expect(await file.labels()).toEqual(['⇒ 42', '⇒ 7']);
  file.replace('41', '41 +');
  expect(await file.labels()).toEqual(['⇒ 7']);
  expect(
    file
      .publications()
      .flatMap(({ answers }) => answers)
      .filter(({ label }) => label !== '⇒ 7'),
  ).toEqual([]);
});

test('importers follow an open file, and then the disk again', async () => {
  const editor = await startEditor({ files: { 'lib.lmu': 'def n = 1' } });
  const file = editor.open('import "lib.lmu"\neval n');
  await expect.poll(file.labels).toEqual(['⇒ 1']);
  const library = editor.open('def n = 2', 'lib.lmu');
  await expect.poll(file.labels).toEqual(['⇒ 2']);
  library.replace('2', '3');
  await expect.poll(file.labels).toEqual(['⇒ 3']);
  await library.close();
  await expect.poll(file.labels).toEqual(['⇒ 1']);

  writeFileSync(join(editor.folder, 'lib.lmu'), 'def n = 4');
  const changes = [{ uri: library.uri, type: 2 }];
  await editor.connection.sendNotification('workspace/didChangeWatchedFiles', { changes });
  await expect.poll(file.labels).toEqual(['⇒ 4']);
  writeFileSync(join(editor.folder, 'lib.lmu'), 'def n = 55');
  file.replace('eval n', 'eval n + 0');
  expect(await file.labels(), 'without word from a watcher').toEqual(['⇒ 55']);
});

test('being stuck in an import is reported on the statement', async () => {
  const editor = await sharedEditor({ files: { 'lib.lmu': '\ndef f x = x + true' } });
  const file = editor.open('import "lib.lmu"\neval f 1');
  expect(await file.diagnostics()).toEqual(['1:0-1:8 cannot add 1 and true']);
  const related = file
    .published()?.[0]
    .relatedInformation?.map(({ location }) => [location.uri, showRange(location.range)]);
  expect(related).toEqual([[editor.uriOf('lib.lmu'), '1:10-1:18']]);
});

test('settings take effect at once', async () => {
  const editor = await startEditor();
  const configure = (lmu: object) =>
    editor.connection.sendNotification('workspace/didChangeConfiguration', { settings: { lmu } });
  const file = editor.open('eval \\x. x');
  expect(await file.labels()).toEqual(['⇒ \\x. x']);
  await configure({ notation: 'unicode', live: { steps: 'many' } });
  await expect.poll(file.labels).toEqual(['⇒ λx. x']);
  await configure({ live: { enabled: false } });
  await expect.poll(file.labels).toEqual([]);
});

test('other clients get inlay hints and no lmu/answers', async () => {
  const capabilities = { workspace: { inlayHint: { refreshSupport: true }, configuration: true } };
  const editor = await startEditor({ options: {}, capabilities, configuration: () => ({ notation: 'unicode' }) });
  const file = editor.open('eval\n  \\x. x // same\r\n');
  const hints = async () =>
    (await file.atCursor<InlayHint[]>('textDocument/inlayHint', { range: EVERYTHING })).map(({ position, label }) => ({
      position,
      label,
    }));
  await expect.poll(hints).toEqual([{ position: { line: 1, character: 15 }, label: '⇒ λx. x' }]);
  expect(editor.all('workspace/inlayHint/refresh')).not.toEqual([]);
  expect(editor.all('lmu/answers')).toEqual([]);
});

test('our client gets no inlay hints', async () => {
  const file = (await sharedEditor()).open('eval 1');
  await file.answers();
  expect(await file.atCursor('textDocument/inlayHint', { range: EVERYTHING })).toEqual([]);
});
