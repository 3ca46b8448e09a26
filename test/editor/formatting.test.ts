import { expect, test } from 'vitest';
import type { Editor } from './harness';
import { useEditor } from './suite';

let editor: Editor;
useEditor({ files: { 'main.lmu': 'eval (\\x.mu k.[k]x)1' } }, (started) => (editor = started));

test('the convert commands keep the layout, and Format Document keeps the notation', async () => {
  const line = () => expect.poll(async () => (await editor.lines())[0]?.text);
  await editor.open('main.lmu');
  await expect.poll(() => editor.answers()).toEqual(['⇒ 1']);
  await editor.palette('lmu: Convert File to Unicode');
  await line().toBe('eval (λx.μk.[k]x)1');
  await editor.palette('Format Document');
  await line().toBe('eval (λx. μk. [k] x) 1');
  await editor.palette('lmu: Convert File to ASCII');
  await line().toBe('eval (\\x. mu k. [k] x) 1');
});
