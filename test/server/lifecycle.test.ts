import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { outcomeOf, startLmu } from '../support/cli';
import { OMEGA } from '../support/hostile';
import { startEditor } from '../support/lsp';

test('shutdown and exit end the process with status 0', async () => {
  const { child, connection } = await startEditor();
  await connection.sendRequest('shutdown');
  void connection.sendNotification('exit');
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('the server ends when its input does, even in an endless Run', async () => {
  const editor = await startEditor();
  editor.connection.sendRequest('lmu/run', { uri: editor.open(`eval 1\n${OMEGA}`).uri }).catch(() => undefined);
  await editor.until(() => editor.all('lmu/runOutput').length > 0);
  editor.child.stdin.end();
  expect(await once(editor.child, 'exit')).toEqual([1, null]);
});

test('the server ends when the editor has died', async () => {
  const editor = spawn(process.execPath, ['-e', '']);
  await once(editor, 'exit');
  expect(await outcomeOf(startLmu(['lsp', '--stdio', '--clientProcessId', String(editor.pid)]))).toEqual({
    status: 1,
    stdout: '',
    stderr: '',
  });
});

test('a closed document has no diagnostics, hover or lenses', async () => {
  const editor = await startEditor();
  const file = editor.open('eval 1 + true');
  await file.answers();
  await file.close();
  expect([await file.hover(), await file.lenses()]).toEqual([undefined, []]);
  expect(editor.all('textDocument/publishDiagnostics').at(-1)).toEqual({ uri: file.uri, diagnostics: [] });
});
