/** In the web host the server has no disk, and reads every file through VS Code. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { type Editor, IS_WEB } from './harness';
import { useEditor } from './suite';

const files = {
  'main.lmu': 'import "lib/sizes.lmu"\n\neval size + 1\n',
  'lib/sizes.lmu': 'import "../unit.lmu"\n\ndef size = 10 * unit\n',
  'unit.lmu': 'def unit = 1\n',
  'other.lmu': 'import "lib/sizes.lmu"\n\neval size\n',
};

let editor: Editor;
useEditor({ files }, (started) => (editor = started));

const answers = () => expect.poll(() => editor.answers());

test('imports of imports are read, and followed as they change, also after a restart', async () => {
  await editor.open('main.lmu');
  await answers().toEqual(['⇒ 11']);
  const names = await Promise.all(
    editor.page.workers().map((worker) => worker.evaluate(() => self.name).catch(() => '')),
  );
  expect(
    names.some((name) => name.includes('lmu server')),
    `a worker among ${names}`,
  ).toBe(IS_WEB);
  writeFileSync(join(editor.folder, 'unit.lmu'), 'def unit = 2\n');
  await answers().toEqual(['⇒ 21']);
  await editor.palette('lmu: Restart Server');
  await editor.goTo(3, 100);
  await editor.type('00');
  await answers().toEqual(['⇒ 120']);
});

test('a rename reaches files that are not open', async () => {
  await editor.open('main.lmu');
  await answers().toHaveLength(1);
  await editor.goTo(3, 7);
  await editor.press('F2');
  await editor.page.locator('.rename-input').fill('width');
  await editor.press('Enter');
  await expect.poll(async () => (await editor.lines())[2]?.text).toBe('eval width + 1');
  await editor.open('other.lmu');
  await expect.poll(async () => (await editor.lines())[2]?.text).toBe('eval width');
  await answers().toEqual([expect.stringMatching(/^⇒ \d+$/)]);
});
