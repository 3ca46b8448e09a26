import { expect, onTestFinished, test } from 'vitest';
import { Editor } from '../editor/harness';
import { PICTURE_SETTINGS } from './settings';

const PROGRAM = `// shift takes the context up to its
// reset, the handler included.
eval 100 + reset (
  1 + try 2 * shift \\k. k (k 3)
      handle ^e n => n)

eval reset (1 + shift \\k. k (k 2))

eval alloc ^n := 20 in
  put ^n (get ^n + 1); get ^n * 2
`;

test('the stepper at a capture', async () => {
  const editor = await Editor.start({
    files: { 'control.lmu': PROGRAM },
    viewport: { width: 1240, height: 810 },
    scale: 1.5,
    settings: { ...PICTURE_SETTINGS, 'editor.minimap.enabled': false, 'lmu.notation': 'unicode' },
  });
  onTestFinished(editor.close);
  const shoot = (path: string) => editor.page.locator('.part.editor').screenshot({ path });
  await editor.palette('View: Toggle Primary Side Bar Visibility');
  await editor.lens('Trace', 'eval 100');
  await expect.poll(() => editor.webview.locator('.rule .name').innerText()).toBe('shift');
  await shoot('docs/images/stepper.png');
  await editor.webview.getByRole('button', { name: 'Core' }).click();
  await editor.webview.locator('.within').waitFor();
  await editor.webview.getByRole('button', { name: 'Next control step' }).click();
  await editor.theme('light');
  await shoot('out/screenshots/stepper-light.png');
  await editor.webview.getByRole('button', { name: 'Machine' }).click();
  await editor.palette('Preferences: Color Theme');
  await editor.pick('Dark High Contrast');
  await editor.webview.locator('body.vscode-high-contrast').waitFor();
  await shoot('out/screenshots/stepper-contrast.png');
});
