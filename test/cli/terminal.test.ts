import { stripVTControlCharacters } from 'node:util';
import { expect, test, vi } from 'vitest';
import { printText } from '../../src/cli/reports/answers';
import { printDiagnostic } from '../../src/cli/reports/diagnostics';
import { Workspace } from '../../src/language';
import { Source } from '../../src/server/workspace/source';

const screen = vi.hoisted(() => {
  vi.stubEnv('NO_COLOR', '');
  vi.stubEnv('TERM', 'xterm');
  return [] as string[];
});
vi.mock('../../src/cli/io/stdio', () => ({
  isTerminal: () => true,
  write: (_: string, text: string) => screen.push(text),
}));

test('a program cannot send escape sequences, and answers are coloured', () => {
  printText({ status: 'value', value: '"\u202e"', output: ['\x1b[2Ja\rb'], steps: 1 });
  expect(screen.splice(0).join('')).toBe('\\u001b[2Ja\\u000db\n\x1b[32m⇒ "\\u202e"\x1b[39m\n');
});

test('carets stand under their text, past hats, tabs and wide letters', () => {
  const [uri, text] = ['file:///a.lmu', 'eval\t(α̂, "日", nope)\r\n'];
  const workspace = new Workspace(() => ({ failure: 'there is no such file' }));
  workspace.setText(uri, text);
  const start = text.indexOf('nope');
  const input = { name: 'a.lmu', source: new Source(workspace.analyse(uri)) };
  printDiagnostic(input, { uri, start, end: start + 4 }, 'error', 'unknown');
  expect(stripVTControlCharacters(screen.splice(0).join('')).split('\n')).toEqual([
    'a.lmu:1:16: error: unknown',
    '    1 | eval  (α̂, "日", nope)',
    '      |                 ^^^^',
    '',
  ]);
});
