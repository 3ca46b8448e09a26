import { expect, onTestFinished, test } from 'vitest';
import { Editor } from '../editor/harness';
import { PICTURE_SETTINGS } from './settings';

const PROGRAM = `def product xs = reset (foldr (\\x rest. if x == 0 then abort 0 else x * rest) 1 xs)

eval product [2, 3, 4]

eval try raise ^e 1 handle ^other n => n

eval alloc ^n := 20 in put ^n (get ^n + 1); get ^n * 2

eval reset (1 + shift \\k. k (k 2)) ==> 4
`;

test('answers, lenses and a reduction on hover', async () => {
  const editor = await Editor.start({
    files: { 'control.lmu': PROGRAM },
    viewport: { width: 1000, height: 600 },
    scale: 2,
    settings: { ...PICTURE_SETTINGS, 'editor.hover.above': false, 'editor.occurrencesHighlight': 'off' },
  });
  onTestFinished(editor.close);
  await editor.palette('View: Toggle Primary Side Bar Visibility');
  await expect.poll(() => editor.answers()).toHaveLength(4);
  await expect.poll(() => editor.lenses()).toHaveLength(13);
  await editor.hover('shift', 'eval');
  await editor.page.locator('.part.editor').screenshot({ path: 'docs/images/editor.png' });
  await editor.theme('light');
  await editor.hover('shift', 'eval');
  await editor.page.locator('.part.editor').screenshot({ path: 'out/screenshots/hover-light.png' });
});
