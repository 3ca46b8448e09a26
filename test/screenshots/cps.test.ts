import { expect, onTestFinished, test } from 'vitest';
import { Editor } from '../editor/harness';
import { PICTURE_SETTINGS } from './settings';

const PROGRAM = `calculus lambda_mu_tp

def twice x = shift \\k. k (k x)

eval 10 * reset (1 + twice 2)
`;

test('a statement beside its CPS images', async () => {
  const editor = await Editor.start({
    files: { 'twice.lmu': PROGRAM },
    viewport: { width: 1400, height: 520 },
    scale: 1.5,
    settings: { ...PICTURE_SETTINGS, 'editor.minimap.enabled': false, 'lmu.notation': 'unicode' },
  });
  onTestFinished(editor.close);
  await editor.palette('View: Toggle Primary Side Bar Visibility');
  await expect.poll(() => editor.answers()).toEqual(['⇒ 40']);
  await editor.goTo(5);
  await editor.palette('lmu: Show CPS of Statement');
  await expect.poll(() => editor.beside()).toContain('Second pass');
  await editor.page.locator('.part.editor').screenshot({ path: 'docs/images/cps.png' });
});
