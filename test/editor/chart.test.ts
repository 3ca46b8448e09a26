import { expect, test } from 'vitest';
import type { Editor } from './harness';
import { useEditor } from './suite';

let editor: Editor;
useEditor({ files: { 'a.lmu': 'eval reset (1 + shift \\k. k (k 2))' } }, (started) => (editor = started));

const status = () => expect.poll(() => editor.webview.getByRole('status').textContent());
const current = () => expect.poll(() => editor.webview.locator('.chart [aria-current=step] title').allTextContents());

test('the chart of a run marks the current step, goes to a mark at any level, and folds away', async () => {
  await editor.open('a.lmu');
  await editor.lens('Trace', 'eval');
  await current().toEqual(['Step 0: shift captures k₁, with 2 resumptions']);
  await editor.webview
    .getByRole('button', { name: /resumes k₁/ })
    .last()
    .click();
  await status().toMatch(/^Step [1-9]\d*, source level/);
  await current().toEqual([expect.stringContaining('resumes k₁')]);
  await editor.press('2');
  await status().toMatch(/core level/);
  await editor.press('ArrowDown', 'Enter');
  await current().toEqual([expect.stringContaining('returns from reset')]);
  await status().toMatch(/core level/);
  await editor.webview.locator('.chart summary').click();
  await editor.webview.locator('.chart .lanes').waitFor({ state: 'hidden' });
  // By the mouse: a page takes the focus late, which would close the palette.
  await editor.page.locator('.tab').filter({ hasText: 'Stepper' }).click({ button: 'middle' });
});
