/** The server and the disk: changes that no editor reports, links, moves, and odd names. */
import { mkdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import type { WorkspaceEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { folderWith } from '../support/cli';
import { type Editor, startEditor } from '../support/lsp';

type Document = ReturnType<Editor['open']>;

const write = ({ folder }: Editor, name: string, text: string) => writeFileSync(join(folder, name), text);
const link = ({ folder }: Editor, name: string, target: string) => symlinkSync(target, join(folder, name));
const nameOf = ({ folder }: Editor, uri: string) => relative(folder, fileURLToPath(uri));

/** Waits for the server to come to this answer by itself. */
const shows = (editor: Editor, document: Document, label: string | undefined) =>
  editor.until(() => {
    const latest = document.publications().at(-1);
    return latest?.complete && latest.answers[0]?.label === label;
  });

async function renamed(editor: Editor, document: Document) {
  const { changes = {} } = await document.atCursor<WorkspaceEdit>('textDocument/rename', { newName: 'g' });
  return Object.entries(changes)
    .map(([uri, edits]) => `${nameOf(editor, uri)} ${edits.length}`)
    .sort();
}

test('every request sees an import as it is on disk now', async () => {
  const editor = await startEditor({ files: { 'out/lib.lmu': 'def v = 100' }, root: 'in' });
  const file = editor.open('import "../out/lib.lmu"\n‸eval v + 0 ==> 100', 'in/main.lmu');
  await file.answers();
  const [uri, range, notation] = [file.uri, file.rangeOf('eval'), 'ascii'];
  const requests = {
    'lmu/run': { uri },
    'lmu/runTests': { uri, ids: ['1 eval v + 0'], run: 1 },
    'lmu/trace': { uri, range },
    'lmu/export': { uri, range, notation, format: 'text' },
    'lmu/step': { uri, range, notation, level: 'source', width: 80, move: { to: 'end' } },
    'lmu/graph': { uri, range, notation, nodes: 10 },
    'lmu/translation': { uri, position: range.start, into: 'strategies' },
    'textDocument/hover': { textDocument: { uri }, position: range.start },
  };
  let value = 7000;
  for (const [method, params] of Object.entries(requests)) {
    write(editor, 'out/lib.lmu', `def v = ${++value}`);
    const result = await editor.connection.sendRequest(method, params);
    const heard = result ?? [editor.all('lmu/runOutput'), editor.all('lmu/testResult')];
    expect(JSON.stringify(heard), method).toContain(`${value}`);
  }
  expect(editor.all('lmu/testResult')).toMatchObject([{ verdict: 'failed' }]);
});

test('answers follow a new file, a renamed folder and a retargeted link, with no word from the editor', async () => {
  const editor = await startEditor({ files: { 'two/lib.lmu': 'def v = 2' }, root: null });
  const file = editor.open('import "now/lib.lmu"\neval v');
  expect(await file.labels()).toEqual([]);
  mkdirSync(join(editor.folder, 'now'));
  write(editor, 'now/lib.lmu', 'def v = 1');
  await shows(editor, file, '⇒ 1');
  renameSync(join(editor.folder, 'now'), join(editor.folder, 'one'));
  await shows(editor, file, undefined);
  link(editor, 'now', 'one');
  await shows(editor, file, '⇒ 1');
  rmSync(join(editor.folder, 'now'));
  link(editor, 'now', 'two');
  await shows(editor, file, '⇒ 2');
  expect(await file.diagnostics()).toEqual([]);
});

test.each([null, 'elsewhere'])('rename finds closed importers near a file outside the workspace (%s)', async (root) => {
  const user = (path: string) => `import "${path}"\neval f`;
  const files = {
    'p/lib/beside.lmu': user('a.lmu'),
    'p/lib/deep/below.lmu': user('../a.lmu'),
    'p/above.lmu': user('lib/a.lmu'),
    'p/test/cousin.lmu': user('../lib/a.lmu'),
    'p/lib/stranger.lmu': 'def f = 2 def quux = f',
    'repo/.git/HEAD': '',
    'repo/far.lmu': user('x/y/z/b.lmu'),
    'repo/x/y/z/b.lmu': 'def f = 1',
  };
  const editor = await startEditor({ files, root });
  expect(await renamed(editor, editor.open('def ‸f = 1', 'p/lib/a.lmu'))).toEqual([
    'p/above.lmu 1',
    'p/lib/a.lmu 1',
    'p/lib/beside.lmu 1',
    'p/lib/deep/below.lmu 1',
    'p/test/cousin.lmu 1',
  ]);
  expect(await editor.connection.sendRequest('workspace/symbol', { query: 'quux' })).toEqual([]);
  expect(await renamed(editor, editor.open('import "../repo/x/y/z/b.lmu"\neval ‸f', 'elsewhere/c.lmu'))).toEqual([
    'elsewhere/c.lmu 1',
    'repo/far.lmu 1',
    'repo/x/y/z/b.lmu 1',
  ]);
  expect(editor.all('window/showMessage')).toEqual([]);
});

test('a file is one file by whatever links it is reached', async () => {
  const files = {
    'real/src/a.lmu': 'def f = 0',
    'real/lib.lmu': 'def base = 10',
    'real/user.lmu': 'import "src/a.lmu"\neval f',
    'outside/far.lmu': 'import "../real/alias.lmu"\neval f',
  };
  const editor = await startEditor({ files, root: 'seen' });
  link(editor, 'seen', 'real');
  link(editor, 'real/alias.lmu', 'src/a.lmu');
  link(editor, 'real/more', '../outside');
  link(editor, 'real/loop', '.');
  const alias = editor.open('import "../lib.lmu"\ndef ‸f = base + true', 'seen/alias.lmu');
  const main = editor.open('import "loop/src/a.lmu"\neval f', 'seen/main.lmu');
  await main.answers();
  expect(main.published()?.[0]?.relatedInformation?.[0]?.location.uri).toBe(alias.uri);
  alias.replace('true', '1');
  await shows(editor, main, '⇒ 11');
  const everywhere = ['outside/far.lmu 1', 'seen/main.lmu 1', 'seen/user.lmu 1'];
  expect(await renamed(editor, alias)).toEqual([...everywhere, 'seen/alias.lmu 1'].sort());

  // Open twice, each has its own answers, and importers see the latest edit.
  const twin = editor.open('def ‸f = 0\neval f', 'real/src/a.lmu');
  expect([await twin.labels(), await main.labels()]).toEqual([['⇒ 0'], ['⇒ 11']]);
  expect(await renamed(editor, twin)).toEqual([...everywhere, 'real/src/a.lmu 2'].sort());
  twin.replace('0', '5');
  await shows(editor, main, '⇒ 5');
  await twin.close();
  await shows(editor, main, '⇒ 11');
});

test('moving a file or folder updates the imports of it, and its own', async () => {
  const files = {
    'main.lmu': 'import "./lib/a.lmu" import "top.lmu" import "absent.lmu"',
    'other.lmu': 'import "lib\\\\b.lmu" import "alias.lmu"',
    'lib/a.lmu': 'import "b.lmu" import "../top.lmu"',
    'lib/b.lmu': '',
    'top.lmu': '',
  };
  const editor = await startEditor({ files });
  link(editor, 'alias.lmu', 'top.lmu');
  const after = async (...moves: [string, string][]) => {
    const renames = moves.map(([from, to]) => ({ oldUri: editor.uriOf(from), newUri: editor.uriOf(to) }));
    const edit = await editor.connection.sendRequest<WorkspaceEdit | null>('workspace/willRenameFiles', {
      files: renames,
    });
    return Object.fromEntries(
      Object.entries(edit?.changes ?? {}).map(([uri, edits]) => {
        const old = TextDocument.create(uri, 'lmu', 1, readFileSync(fileURLToPath(uri), 'utf8'));
        return [nameOf(editor, uri), TextDocument.applyEdits(old, edits)];
      }),
    );
  };
  expect(editor.capabilities.workspace).toMatchObject({ workspaceFolders: {}, fileOperations: { willRename: {} } });
  expect(await after(['lib/a.lmu', 'é "a".lmu'])).toEqual({
    'main.lmu': 'import "./é \\"a\\".lmu" import "top.lmu" import "absent.lmu"',
    'lib/a.lmu': 'import "lib/b.lmu" import "top.lmu"',
  });
  expect(await after(['lib', 'x/y'])).toEqual({
    'main.lmu': 'import "./x/y/a.lmu" import "top.lmu" import "absent.lmu"',
    'other.lmu': 'import "x/y/b.lmu" import "alias.lmu"',
    'lib/a.lmu': 'import "b.lmu" import "../../top.lmu"',
  });
  expect(await after(['alias.lmu', 'nick.lmu'])).toEqual({ 'other.lmu': 'import "lib\\\\b.lmu" import "nick.lmu"' });
  expect(await after(['lib/a.lmu', 'z/a.lmu'], ['lib/b.lmu', 'z/b.lmu'])).not.toHaveProperty(['lib/a.lmu']);
  expect(await after(['li', 'la'])).toEqual({});
});

test('an odd path, an odd file and an unusable cache cost only themselves', async () => {
  const odd = 'import "\\ud83d.lmu"\nimport "\\u0000"\nimport "%zz#?.lmu"\n';
  const editor = await (async () => {
    vi.stubEnv('XDG_CACHE_HOME', join(folderWith({ file: '' }), 'file'));
    vi.stubEnv('TMPDIR', folderWith({}));
    onTestFinished(() => void vi.unstubAllEnvs());
    return startEditor({ options: {}, files: { 'bad.lmu': `${odd}import "main.lmu" eval f`, '%zz#?.lmu': '' } });
  })();
  link(editor, 'self.lmu', 'self.lmu');
  const bad = editor.open(`${odd}eval ‸shift`, 'open.lmu');
  expect((await editor.until(bad.published)).map(({ message }) => message)).toEqual([
    'cannot import "\\ud83d.lmu": no file can have this name',
    'cannot import "\\u0000": no file can have this name',
  ]);
  const unnamed = editor.open('import "main.lmu"', `${pathToFileURL(editor.folder).href}/\ud83d%.lmu`);
  expect(await editor.until(unnamed.published)).toHaveLength(1);
  expect(await renamed(editor, editor.open('def ‸f = 1'))).toEqual(['bad.lmu 1', 'main.lmu 1']);
  const [{ uri }] = await bad.atCursor<[{ uri: string }]>('textDocument/definition');
  expect(readFileSync(fileURLToPath(uri), 'utf8')).toContain('def shift h');
});
