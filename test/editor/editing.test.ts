import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import type { Editor } from './harness';
import { useEditor } from './suite';

const CONFORMANCE = ['basics', 'calculus', 'operators', 'effects', 'need-by-control'].map((name) => `${name}.lmu`);
const conformance = (name: string) => readFileSync(`test/conformance/${name}`, 'utf8');

const OMEGA = '(\\x. x x) (\\x. x x)';
const files = {
  'answers.lmu': [
    '/** Twice its argument. */',
    'def double n = n * 2',
    'eval double 21',
    'eval reset (1 + shift \\k. k (k 2)) ==> 4',
    'eval 1 + 2 * 3',
  ].join('\n'),
  'outcomes.lmu': ['eval 1', 'eval 1 + true', `eval ${OMEGA}`, 'eval 2 ==> 3'].join('\n'),
  'text.lmu': 'eval print "[x](command:lmu.stop) `a` <b>"; "it\'s  \\"so\\""',
  'endless.lmu': `eval ${OMEGA}\neval 6 * 7`,
  ...Object.fromEntries(CONFORMANCE.map((name) => [name, conformance(name)])),
};

let editor: Editor;
// Tall enough for a whole conformance program, with time enough for a busy machine.
const options = { files, viewport: { width: 1500, height: 2000 }, settings: { 'lmu.live.milliseconds': 20_000 } };
useEditor(options, (started) => (editor = started));

const answers = () => expect.poll(() => editor.answers());
const hovered = () => expect.poll(() => editor.hoverText());

async function openAnswers() {
  await editor.open('answers.lmu');
  await answers().toEqual(['⇒ 42', '⇒ 4 ✓', '⇒ 7']);
}

describe('inline answers', () => {
  test('follow an edit of a definition', async () => {
    await openAnswers();
    await editor.goTo(2, 99);
    await editor.type('0');
    await answers().toEqual(['⇒ 420', '⇒ 4 ✓', '⇒ 7']);
    // An inlay hint beside the decoration would be part of the line's text.
    expect((await editor.lines())[2]?.text).toBe('eval double 21');
  });

  test('do not outlive an edit while the new ones are computed', async () => {
    editor.configure({ 'lmu.live.steps': 1e15, 'lmu.live.milliseconds': 600_000 });
    onTestFinished(() => editor.configure({}));
    await openAnswers();
    await editor.goTo(2, 16);
    const loop = `${OMEGA}; `;
    await editor.page.keyboard.insertText(loop);
    await answers().not.toContain('⇒ 42');
    await editor.press(...Array(loop.length).fill('Shift+ArrowLeft'), 'Backspace');
    await answers().toEqual(['⇒ 42', '⇒ 4 ✓', '⇒ 7']);
  });

  test('go from a broken statement and stay on the others', async () => {
    await openAnswers();
    await editor.goTo(3, 99);
    await editor.type(' +');
    await answers().toEqual(['⇒ 4 ✓', '⇒ 7']);
    await editor.pane.locator('.squiggly-error').first().waitFor({ state: 'attached' });
  });

  test('tell a value, stuck and a limit apart', async () => {
    await editor.open('outcomes.lmu');
    const expected = [/^⇒ 1$/, /cannot add 1 and true/, /Run/, /^⇒ 2 ✗/];
    await answers().toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
    const colors = (await editor.lines()).slice(0, 3).map((line) => line.color);
    expect(new Set(colors).size).toBe(3);
  });

  test('appear in an untitled file', async () => {
    await editor.scratch('eval (λx.x + 1) 2');
    await answers().toEqual(['⇒ 3']);
  });

  test("show the program's strings as text", async () => {
    await editor.open('text.lmu');
    await answers().toEqual([expect.stringContaining('⇒ "it\'s  \\"so\\""')]);
    await editor.hoverAnswer('eval print');
    await hovered().toContain('[x](command:lmu.stop) `a` <b>');
    expect(await editor.hoverWidget.locator('.hover-contents').locator('a, b').count()).toBe(0);
  });

  test.each(CONFORMANCE)('hold throughout %s', async (name) => {
    await editor.open(name);
    const statements = conformance(name).match(/^eval\b/gm) ?? expect.unreachable();
    await answers().toEqual(statements.map(() => expect.stringContaining('✓')));
    await editor.hover('eval');
    await hovered().toMatch(/⇒/);
    const traceLenses = async () => (await editor.lenses()).filter((title) => title.includes('Trace'));
    await expect.poll(traceLenses).toHaveLength(statements.length);
  });
});

describe('hovers', () => {
  test('show the reduction of a statement and of a subterm', async () => {
    await openAnswers();
    await editor.hover('eval 1 + 2', 'eval');
    await hovered().toMatch(/1 \+ 2 \* 3\s+1\s+\*\s+1 \+ 6\s+2\s+\+\s+7/);
    await editor.hover('eval 1 + 2', '*');
    await hovered().toMatch(/2 \* 3\s+1\s+\*\s+6/);
  });

  test('show the definition and documentation of a name', async () => {
    await openAnswers();
    await editor.hover('eval double', 'double');
    await hovered().toMatch(/def double n = n \* 2\s+double : int -> int\s+Twice its argument\./);
  });

  test('outline a long reduction, with the answer and the links in sight', async () => {
    await editor.scratch('def walk t = forEach (\\n. shift \\k. n :: k ()) t\neval reset (walk [1, 2, 3]; [])');
    await answers().toEqual(['⇒ [1, 2, 3]']);
    await editor.hover('eval reset', 'eval');
    await hovered().toMatch(/^\s*⇒ \[1, 2, 3\]\s*29 steps, 10 in outline\. Step through: outline/);
  });

  test('show the first steps of an endless program', async () => {
    await editor.open('endless.lmu');
    await answers().toContain('⇒ 42');
    await editor.hover('x x', 'eval');
    await hovered().toMatch(/1\s+beta\s+\(\\x\. x x\)/);
  });
});

describe('lenses and commands', () => {
  const output = () => expect.poll(() => editor.output());

  async function clearOutput() {
    await editor.palette('View: Clear Output');
    await output().toBe('');
  }

  test('Run and Run all write to the output channel', async () => {
    await openAnswers();
    await editor.lens('Run', 'eval double');
    await output().toContain('⇒ 42');
    expect(await editor.output()).not.toContain('⇒ 7');
    await clearOutput();
    await editor.lens('Run all', 'Twice its');
    await output().toMatch(/⇒ 42[^]*⇒ 4 ✓[^]*⇒ 7/);
  });

  test('Shift+Enter evaluates the selection', async () => {
    await openAnswers();
    await editor.goTo(5, 10);
    await editor.press('Shift+End', 'Shift+Enter');
    await output().toContain('⇒ 6');
  });

  test('Shift+Alt+Enter runs an untitled file', async () => {
    await editor.scratch('eval 100 + 1\neval 100 + 2');
    await editor.press('Shift+Alt+Enter');
    await output().toMatch(/⇒ 101[^]*⇒ 102/);
  });

  test.each([
    ['Cancel', () => editor.page.getByRole('button', { name: 'Cancel' }).click()],
    ['Stop', () => editor.palette('lmu: Stop')],
  ])('%s ends an endless Run', async (_name, stop) => {
    await editor.open('endless.lmu');
    await editor.lens('Run', 'x x');
    const progress = editor.page.locator('.notification-toast').getByText('Running endless.lmu line 1');
    await progress.waitFor();
    await stop();
    await progress.waitFor({ state: 'hidden' });
    await output().toContain('Stopped endless.lmu line 1.');
    await clearOutput();
  });

  test('answers and Run come back after a restart', async () => {
    await openAnswers();
    await editor.palette('lmu: Restart Server');
    await editor.goTo(5, 99);
    await editor.type('00');
    await answers().toEqual(['⇒ 42', '⇒ 4 ✓', '⇒ 601']);
    await editor.press('Shift+Enter');
    await output().toContain('⇒ 601');
  });

  test('an example opens as a copy that can be edited', async () => {
    await editor.palette('lmu: Open Examples');
    await editor.pick('continuations');
    await answers().toContain('⇒ 24 ✓');
    await editor.type('eval 6 * 7\n');
    await answers().toContain('⇒ 42');
  });
});

test('a change of settings takes effect at once', async () => {
  await editor.scratch('eval \\x. x');
  await answers().toEqual(['⇒ \\x. x']);
  editor.configure({ 'lmu.notation': 'unicode' });
  await answers().toEqual([expect.stringMatching(/^⇒ λx\. ?x$/)]);
  editor.configure({ 'lmu.live.enabled': false });
  await answers().toEqual([]);
  editor.configure({});
  await answers().toEqual(['⇒ \\x. x']);
});
