import { expect, test } from 'vitest';
import type { Editor } from './harness';
import { useEditor } from './suite';

let editor: Editor;
useEditor({ files: { 'main.lmu': 'eval reset 111\neval 222' } }, (started) => (editor = started));

test('the CPS view follows the cursor and edits, and is not checked', async () => {
  const view = () => expect.poll(() => editor.beside());
  await editor.open('main.lmu');
  await expect.poll(() => editor.answers()).toEqual(['⇒ 111', '⇒ 222']);
  await editor.palette('lmu: Show CPS of Statement');
  await view().toMatch(/main\.lmu:1:.*First pass.*dlet \^tp.*111.*Second pass.*111/s);
  expect(await editor.page.locator('.squiggly-error').count()).toBe(0);

  await editor.press('Control+End');
  await view().toMatch(/main\.lmu:2:.*First pass.*222.*Second pass.*222/s);
  await editor.type('3');
  await view().toMatch(/First pass.*2223.*Second pass.*2223/s);
  await editor.type(' +');
  await view().toBe('// main.lmu:2: eval 2223 +\n\n// Not translated: this statement has an error\n');
});

test('a button in its title keeps the administrative redexes, and another reduces them', async () => {
  const view = () => expect.poll(() => editor.beside());
  await editor.open('main.lmu');
  await editor.palette('lmu: Show CPS of Statement');
  await view().toContain('First pass:');
  const group = editor.page.locator('.editor-group-container').nth(1);
  await group.locator('.view-line').first().click();
  await group.getByRole('button', { name: 'Keep Administrative Redexes' }).click();
  await view().toMatch(/First pass, literal.*\\k\. k \d+.*Second pass, literal.*\\k\. k \d+/s);
  await group.getByRole('button', { name: 'Reduce Administrative Redexes' }).click();
  await view().toContain('First pass:');
});

/** The commands of ours that the title bar and the palette offer for the active editor. */
async function offered() {
  const title = editor.page.locator('.editor-group-container.active .editor-actions');
  await editor.press('F1');
  await editor.page.locator('.quick-input-widget input').fill('>lmu: ');
  const rows = editor.page.locator('.quick-input-list .label-name').filter({ hasText: /^lmu: / });
  await rows.filter({ hasText: 'Restart Server' }).waitFor();
  const palette = (await rows.allTextContents()).map((label) => label.replace('lmu: ', '')).sort();
  await editor.press('Escape');
  return { palette, runAll: await title.getByRole('button', { name: 'Run All Statements' }).count() };
}

test.each(['Show CPS of Statement', 'Show Need as Control', 'Compare Strategies'])(
  'the view of %s offers no command that needs the server to have its text',
  async (command) => {
    await editor.open('main.lmu');
    await expect.poll(() => editor.answers()).toEqual(['⇒ 111', '⇒ 222']);
    expect(await offered()).toEqual({ palette: expect.arrayContaining(['Run All Statements']), runAll: 1 });
    await editor.palette(`lmu: ${command}`);
    await expect.poll(() => editor.beside()).toContain('main.lmu:');
    await editor.page.locator('.editor-group-container').nth(1).locator('.view-line').first().click();
    await editor.pane.and(editor.page.locator('[data-uri^="lmu-"]')).waitFor();
    const own = command.includes('CPS') ? ['Keep Administrative Redexes'] : [];
    expect(await offered()).toEqual({ palette: [...own, 'Open Examples', 'Restart Server', 'Stop'], runAll: 0 });
  },
);
