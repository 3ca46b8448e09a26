import { expect, onTestFinished, test } from 'vitest';
import { Editor } from '../editor/harness';
import { PICTURE_SETTINGS } from './settings';

const PROGRAM = `def from n = n :: from (n + 1)

eval by need: sum (take 5 (from 1))
`;

test('a statement beside its answers under the three strategies', async () => {
  const editor = await Editor.start({
    files: { 'lazy.lmu': PROGRAM },
    viewport: { width: 1400, height: 300 },
    scale: 1.5,
    settings: { ...PICTURE_SETTINGS, 'editor.minimap.enabled': false },
  });
  onTestFinished(editor.close);
  await editor.palette('View: Toggle Primary Side Bar Visibility');
  await expect.poll(() => editor.answers()).toEqual(['⇒ 15']);
  await editor.goTo(3);
  await editor.palette('lmu: Compare Strategies');
  await expect.poll(() => editor.beside()).toContain('by name');
  await editor.page.locator('.part.editor').screenshot({ path: 'docs/images/strategies.png' });
});
