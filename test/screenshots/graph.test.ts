import { onTestFinished, test } from 'vitest';
import { Editor } from '../editor/harness';
import { PICTURE_SETTINGS } from './settings';

const PROGRAM = `def two = \\s z. s (s z)
def plus m n = \\s z. m s (n s z)

// Every order ends in the same term.
reduce plus two two

// Only some orders end.
reduce (\\f. 1) \\y.
  (\\x. x x) (\\x. x x)

reduce (\\z. (\\y. y + (2 * 3)) z) 1 + 4 * 5
`;

test('reduction graphs, and the choice of a redex', async () => {
  const editor = await Editor.start({
    files: { 'orders.lmu': PROGRAM },
    viewport: { width: 1240, height: 760 },
    scale: 1.5,
    settings: { ...PICTURE_SETTINGS, 'editor.minimap.enabled': false, 'lmu.notation': 'unicode' },
  });
  onTestFinished(editor.close);
  const shoot = (path: string) => editor.page.locator('.part.editor').screenshot({ path });
  const source = editor.page.locator('.view-line').first();
  await editor.palette('View: Toggle Primary Side Bar Visibility');
  await editor.lens('Graph', 'plus two two');
  await editor.webview.locator('.node.normal').waitFor();
  await shoot('docs/images/graph.png');
  await source.click();
  await editor.theme('light');
  await editor.lens('Graph', 'f. 1');
  await editor.webview.locator('.edge.cyclic').waitFor();
  await shoot('out/screenshots/graph-light.png');
  await editor.page.locator('.tab').filter({ hasText: 'Reduction Graph' }).click({ button: 'middle' });
  await source.click();
  await editor.lens('Trace', '4 * 5');
  await editor.webview.locator('.choice .choice .choice').hover();
  await shoot('out/screenshots/redexes-light.png');
});
