import { expect, onTestFinished, test } from 'vitest';
import { Editor } from '../editor/harness';
import { PICTURE_SETTINGS } from './settings';

const PROGRAM = `eval ⟨1 + shift k. k 2⟩
  --> ⟨(λx. 1 + x) 2⟩
  --> ⟨1 + 2⟩
  -->* 3

eval (1 + 2) * (3 + 4)
  --> 3 * (3 + 4)
  --> ?
`;

test('a derivation with its marks, and the hint for an open step', async () => {
  const editor = await Editor.start({
    files: { 'homework.lmu': PROGRAM },
    viewport: { width: 1200, height: 440 },
    scale: 1.5,
    settings: { ...PICTURE_SETTINGS, 'editor.minimap.enabled': false, 'editor.hover.above': false },
  });
  onTestFinished(editor.close);
  await editor.palette('View: Toggle Primary Side Bar Visibility');
  await expect.poll(() => editor.answers()).toHaveLength(7);
  await editor.hover('--> ?', '?');
  await expect.poll(() => editor.hoverText()).toContain('Hint');
  await editor.page.locator('.part.editor').screenshot({ path: 'docs/images/derivation.png' });
});
