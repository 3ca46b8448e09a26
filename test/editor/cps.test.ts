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
