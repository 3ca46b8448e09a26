import { describe, expect, test } from 'vitest';
import type { CodeAction, InlayHint, TextEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { WriteOutResult } from '../../src/server/protocol';
import { CURSOR, type Editor, sharedEditors, showRange, startEditor } from '../support/lsp';

const shared = sharedEditors();
const NO_HINTS = { lmuClient: true, settings: { derivations: { hints: false } } };
const START = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

const SHEET = 'eval 2 * (100 + 23) + 1\n  --> 2 * 4 + 1\n  --> 8 + 1 by *\n  --> ?';

const applied = (text: string, edits: readonly TextEdit[]) =>
  TextDocument.applyEdits(TextDocument.create('', 'lmu', 0, text), [...edits]);

/** The actions at the first `part` of the text. */
function actionsAt(editor: Editor, text: string, part: string) {
  const { textDocument, rangeOf } = editor.open(text, `${text.length}-${part.length}.lmu`);
  const { start } = rangeOf(part);
  const params = { textDocument, range: { start, end: start }, context: { diagnostics: [] } };
  return editor.connection.sendRequest<CodeAction[]>('textDocument/codeAction', params);
}

const editsOf = ({ edit }: CodeAction) => Object.values(edit.changes)[0];

describe('marks', () => {
  test('each line has its own, and each mistake one error', async () => {
    const document = (await shared()).open(SHEET);
    const marks = (await document.answers()).map(({ range, label }) => `${range.end.line} ${label}`);
    expect(marks).toEqual([
      '0 ✗ 3 steps: 1 wrong, 1 to fill in',
      expect.stringMatching(/^1 ✗ \w/),
      '2 ✓ *',
      '3 ? to fill in',
    ]);
    expect((await document.diagnostics()).map((each) => each.split(' ')[0])).toEqual(['1:10-1:11', '3:6-3:7']);
  });

  test('steps on one line share a label, and a chain that is not finished fails at its ==>', async () => {
    const document = (await shared()).open('eval 1 + 2 * 3 --> 1 + 6 --> 7 ==> 7\neval 1 + 2 + 3 --> 3 + 3\n ==> 6');
    expect(await document.labels()).toEqual(['✓ *  ✓ +  ✓ finished', '✓ +', expect.stringMatching(/^✗ .*finished/)]);
    expect(await document.diagnostics()).toEqual([expect.stringMatching(/^2:1-2:6 /)]);
  });

  test('an undecided step is no error, and offers Run even beside a wrong one', async () => {
    const editor = await shared({ options: { lmuClient: true, settings: { live: { steps: 30_000 } } } });
    const document = editor.open('def up n = up (n + 1)\neval up (1 + 1)\n --> up 3\n -->* 1');
    expect((await document.labels()).at(-1)).toBe('… undecided; Run allows more');
    expect(await document.diagnostics()).toHaveLength(1);
  });

  test('a derivation that is being typed is named, so that its marks may stay', async () => {
    const document = (await shared()).open(SHEET);
    await document.answers();
    document.replace('?', '(');
    await document.answers();
    expect(showRange(document.publications().at(-1).unfinished)).toBe('0:0-3:7');
  });

  test('other clients get inlay hints, and carets for the redex', async () => {
    const document = (await shared({ options: {} })).open('eval 1 + 2 * 3\n  --> 1 + 6 // ok\n  --> ?');
    const range = { start: { line: 1, character: 0 }, end: { line: 2, character: 0 } };
    const hints = await document.atCursor<InlayHint[]>('textDocument/inlayHint', { range });
    expect(hints).toMatchObject([
      { label: '✓ *', position: { line: 1, character: 17 } },
      { label: '? to fill in', tooltip: { value: expect.stringContaining('1 + 6\n^^^^^') } },
    ]);
  });
});

describe('hovers', () => {
  test('tint the redex of an open step, and say why a step holds', async () => {
    const document = (await shared()).open(`eval 1 + 2 * 3 --> ${CURSOR}?`);
    expect(await document.hover()).toMatch(/Hint.*redexBackground/s);
    document.setText(`eval 1 + 2 * 3 ${CURSOR}--> 1 + 6`);
    expect(await document.hover()).toBe('✓ This step holds: \\*');
  });

  test('give away no term, anywhere in the statement', async () => {
    const text = 'eval reset (400 + 56) --> ?';
    const document = (await shared()).open(text);
    for (let character = 0; character <= text.length; character++) {
      const hover = await document.atCursor('textDocument/hover', { position: { line: 0, character } });
      expect(JSON.stringify(hover).replace(/command:[^)]*/g, '')).not.toContain('456');
    }
    expect(
      JSON.stringify([await document.answers(), await document.diagnostics()]).replace(/file:[^"]*/g, ''),
    ).not.toContain('456');
  });
});

describe('actions', () => {
  test('fill in a step', async () => {
    const text = '// a\neval 1 + 2 * 3\n  --> ?';
    const [fix] = await actionsAt(await shared(), text, '-->');
    expect(applied(text, editsOf(fix))).toContain('\n  --> 1 + 6');
  });

  test('insert a counterexample', async () => {
    const editor = await shared();
    const text = 'free f, x\nreduce (\\_. 1) (f x) === 1 // no';
    const insert = (await actionsAt(editor, text, '===')).find(({ title }) => title.includes('counterexample'));
    const result = applied(text, editsOf(insert));
    expect(result).toMatch(/\/\/ no\neval .*\neval .*$/);
    expect(await editor.open(result).labels()).toHaveLength(3);
  });

  test.each([
    ['eval 1 + 2', true],
    ['eval 1 + 2 + 3 --> 3 + 3', true],
    ['eval 1 + 2 --> 3', false],
    ['eval 1 + 2 --> ?', false],
    ['eval 1', false],
    ['typeof 1 + 2', false],
  ])('offer to write out %s: %s', async (text, offered) => {
    const actions = await actionsAt(await shared(), text, '1');
    expect(actions.some(({ command }) => command?.command === 'lmu.writeOutSteps')).toBe(offered);
  });
});

describe('writing out', () => {
  async function written(text: string, more = {}) {
    const editor = await shared();
    const { uri } = editor.open(text);
    const result = await editor.connection.sendRequest<WriteOutResult>('lmu/writeOut', { uri, range: START, ...more });
    return 'edits' in result ? applied(text, result.edits) : result.refusal;
  }

  test.each([
    ['eval 1 + 2 // sum\r\n', {}, 'eval 1 + 2 // sum\r\n  --> 3 by +\r\n  ==> 3\r\n'],
    ['eval 1 + 2 ==> 4', { notation: 'unicode' }, 'eval 1 + 2\n  ⟶ 3 by +\n  ==> 4'],
    ['eval 1 + 2 + 3\n  --> 3 + 3\n  ==> 6', {}, 'eval 1 + 2 + 3\n  --> 3 + 3\n  --> 6 by +\n  ==> 6'],
    ['eval 1 + 2 --> ?', { level: 'source' }, 'eval 1 + 2 --> ?\neval 1 + 2\n  --> 3 by +\n  ==> 3'],
    [
      'reduce (1 + 2, 3 * 4)',
      { level: 'source', choices: [{ step: 0, redex: 1 }] },
      'reduce (1 + 2, 3 * 4)\n  --> (1 + 2, 12) by *\n  --> (3, 12) by +\n  ==> (3, 12)',
    ],
    ['eval 1 + 2 --> 3', {}, 'the term takes no further step'],
  ])('%s', async (text, more, expected) => expect(await written(text, more)).toBe(expected));

  test('an endless run stops, and its ==> becomes a comment', async () => {
    const lines = (await written('eval (\\x. x x) (\\x. x x) ==> 1')).split('\n');
    expect([lines.length, lines.at(-1)]).toEqual([502, '  // ==> 1']);
  });

  test('the server applies the edit for other clients', async () => {
    const editor = await shared({ options: {}, capabilities: { workspace: { applyEdit: true } } });
    const command = (await actionsAt(editor, 'eval 1 + 2', '1')).at(-1);
    await editor.connection.sendRequest('workspace/executeCommand', command);
    expect(JSON.stringify(editor.all('workspace/applyEdit'))).toContain('--> 3 by +');
  });
});

test('a derivation is a test, which reports each step at its place', async () => {
  const editor = await shared();
  const { uri } = editor.open(`${SHEET}\neval 1 + 2 → 3`);
  const ids = (await editor.connection.sendRequest<{ id: string }[]>('lmu/tests', { uri })).map(({ id }) => id);
  expect(ids).toEqual(['1 eval 2 * (100 + 23) + 1', '1 eval 1 + 2']);
  await editor.connection.sendRequest('lmu/runTests', { uri, ids, run: 1 });
  const [failed, passed] = editor.all<{ verdict; faults }>('lmu/testResult');
  expect([failed.verdict, passed.verdict]).toEqual(['failed', 'passed']);
  expect(failed.faults.map(({ location }) => showRange(location.range))).toEqual(['1:10-1:11', '3:6-3:7']);
});

describe('with hints off', () => {
  test('nothing shows the right step', async () => {
    const editor = await shared({ options: NO_HINTS });
    const document = editor.open(SHEET.replace('-->', `${CURSOR}-->`));
    const ask = (method: string, more = {}) =>
      editor.connection.sendRequest(method, { uri: document.uri, range: START, notation: 'ascii', ...more });
    await ask('lmu/run');
    const shown = [
      await document.answers(),
      await document.diagnostics(),
      await document.hover(),
      editor.all('lmu/runOutput'),
      await ask('lmu/trace'),
      await ask('lmu/export', { format: 'text' }),
      await ask('lmu/graph', { nodes: 10 }),
      await ask('lmu/step', { level: 'source', width: 80, move: { to: 'step', step: 1 } }),
      await ask('lmu/translation', { position: START.start, into: 'strategies' }),
      await ask('lmu/writeOut'),
    ];
    expect(JSON.stringify(shown)).not.toMatch(/\b123\b|247|Hint:/);
    expect((await document.lenses()).map(({ command }) => command.title)).toEqual(['Run all', 'Run']);
    expect(await actionsAt(editor, SHEET, '4')).toEqual([]);
    expect(await ask('lmu/export', { format: 'latex' })).toEqual({ text: expect.stringContaining('\\underline') });
  });

  test('in one folder of several, the others keep theirs', async () => {
    const editor = await startEditor({
      capabilities: { workspace: { configuration: true, workspaceFolders: true } },
      configuration: (scope) => ({ derivations: { hints: !scope?.endsWith('/exam') } }),
    });
    const event = { added: [{ uri: editor.uriOf('exam'), name: 'exam' }], removed: [] };
    await editor.connection.sendNotification('workspace/didChangeWorkspaceFolders', { event });
    const [exam, notes] = [editor.open(SHEET, 'exam/a.lmu'), editor.open(SHEET, 'a.lmu')];
    await expect.poll(async () => (await notes.diagnostics()).join()).toContain('123');
    expect((await exam.diagnostics()).join()).not.toContain('123');
  });
});
