import { expect, test } from 'vitest';
import type { Editor } from './harness';
import { useEditor } from './suite';

const files = {
  'sheet.lmu': 'eval (1 + 2) * (3 + 4)\n  --> 3 * (3 + 4)\n  --> ?\n\neval 2 * (100 + 23)\n  --> 2 * 4\n  --> 8\n',
  'plain.lmu': 'eval 1 + 2 * 3\n',
};

let editor: Editor;
useEditor({ files }, (started) => (editor = started));

const marks = () => expect.poll(() => editor.answers());
const text = () => expect.poll(async () => (await editor.lines()).map((line) => line.text).join('\n'));

async function openSheet() {
  await editor.open('sheet.lmu');
  await marks().toHaveLength(6);
}

test('each step has a mark, a hint and a fix', async () => {
  await openSheet();
  await marks().toEqual([
    '? 2 steps: 1 to fill in',
    '✓ +',
    '? to fill in',
    '✗ 2 steps: 1 wrong',
    expect.stringMatching(/^✗/),
    '✓ *',
  ]);
  await editor.hover('--> ?', '?');
  await expect.poll(() => editor.hoverText()).toContain('Hint');
  const tinted = editor.hoverWidget.locator('span[style*="redexBackground"]');
  expect((await tinted.allInnerTexts()).join('')).toBe('3 + 4');
  await editor.screenshot('out/screenshots/derivation-hint.png');
  await editor.hoverAnswer('--> 2 * 4');
  await expect.poll(async () => (await tinted.allInnerTexts()).join('')).toBe('100 + 23');
  await editor.screenshot('out/screenshots/derivation-wrong.png');

  await editor.goTo(3, 7);
  await editor.press('Control+.');
  await editor.page.locator('.action-widget .monaco-list-row.action').first().waitFor();
  await editor.screenshot('out/screenshots/derivation-fix.png');
  await editor.press('Enter');
  await text().toContain('--> 3 * 7');
  await marks().toContain('✓ every step holds');
});

test('the other steps keep their marks while one is half typed', async () => {
  await openSheet();
  await editor.goTo(3, 99);
  await editor.press('Backspace');
  await editor.type('3 * (');
  await marks().toEqual(['✓ +', '✗ 2 steps: 1 wrong', expect.stringMatching(/^✗/), '✓ *']);
  await editor.type('7)');
  await marks().toContain('✓ every step holds');
});

test('the command and the stepper write out the steps, and a derivation exports to LaTeX', async () => {
  await editor.open('plain.lmu');
  await marks().toEqual(['⇒ 7']);
  await editor.palette('lmu: Write Out the Steps');
  await text().toBe('eval 1 + 2 * 3\n  --> 1 + 6 by *\n  --> 7 by +\n  ==> 7\n');
  await marks().toEqual(['✓ every step holds', '✓ *', '✓ +', '✓ finished']);
  await editor.palette('lmu: Export Steps as LaTeX');
  await text().toContain('\\longrightarrow');
  await editor.closeAll();

  await editor.open('plain.lmu');
  await editor.lens('Trace', 'eval 1 + 2 * 3');
  await editor.webview.getByRole('button', { name: 'Outline' }).click();
  await editor.webview.getByText('of 1', { exact: true }).waitFor();
  await editor.webview.getByRole('button', { name: 'Write out' }).click();
  await editor.page.locator('.view-line').filter({ hasText: '-->* 7' }).waitFor();
  await editor.screenshot('out/screenshots/derivation-stepper.png');
});

test('a derivation is a test, whose failure is at its step', async () => {
  await openSheet();
  await editor.palette('Testing: Focus on Test Explorer View');
  await editor.palette('Test: Run All Tests');
  await editor.page.locator('.test-explorer .monaco-list-row[aria-label^="sheet.lmu (Failed)"]').waitFor();
  await editor.page.locator('.test-error-content-widget').filter({ hasText: /./ }).first().waitFor();
  await editor.screenshot('out/screenshots/derivation-testing.png');
  await editor.palette('Test: Clear All Results');
});

test('the setting takes the help away', async () => {
  await openSheet();
  await expect.poll(() => editor.lenses()).toContain('Trace');
  editor.configure({ 'lmu.derivations.hints': false });
  await expect.poll(() => editor.lenses()).not.toContain('Trace');
  await marks().toHaveLength(6);
  await editor.hover('--> 2 * 4', '4');
  expect(await editor.hoverText()).not.toMatch(/Hint|123/);
});
