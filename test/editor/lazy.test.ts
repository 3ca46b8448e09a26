import { expect, test } from 'vitest';
import type { Editor } from './harness';
import { useEditor } from './suite';

let editor: Editor;
const main = 'eval 7\neval by need: (\\x _. x + x) (2 * 3) (let rec f n = f n in f 0)';
useEditor({ files: { 'main.lmu': main } }, (started) => (editor = started));

test('a hover link compares the strategies, and a command shows need as control', async () => {
  const view = () => expect.poll(() => editor.beside());
  await editor.open('main.lmu');
  await expect.poll(() => editor.answers()).toEqual(['⇒ 7', '⇒ 12']);
  await editor.hover('eval by need', 'eval');
  await editor.hoverWidget.getByText('Compare by value, name and need').click();
  await view().toMatch(/main\.lmu:2:.*by value +unfinished +limit.*by name +5 steps +⇒ 12.*by need +\d+ steps +⇒ 12/s);

  await editor.palette('lmu: Show Need as Control');
  await view().toMatch(/main\.lmu:2:.*eval\s+run.*var x/s);
});
