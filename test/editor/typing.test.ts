import { expect, test } from 'vitest';
import type { Editor } from './harness';
import { useEditor } from './suite';

let editor: Editor;
const settings = {
  'editor.quickSuggestions': { other: 'on' },
  'editor.suggestOnTriggerCharacters': true,
  'editor.autoClosingBrackets': 'languageDefined',
};
useEditor({ files: { 'main.lmu': 'eval 1\neval ' }, settings }, (started) => (editor = started));

const offered = (name: string) =>
  editor.page.locator('.suggest-widget.visible .monaco-list-row.focused').filter({ hasText: name }).waitFor();

/** At a person's pace: if the whole name is there before the empty list for its backslash, the editor asks no more. */
async function typeUntilOffered(name: string) {
  await editor.page.keyboard.type(name, { delay: 150 });
  await offered(name);
}

test('symbols are typed by name, and parameters stay as they are', async () => {
  await editor.open('main.lmu');
  await expect.poll(() => editor.answers()).toEqual(['⇒ 1']);
  await editor.goTo(2, 6);
  for (const [name, after] of Object.entries({ '\\lambda': 'y. ', '\\mu_0': '', '\\alpha': '', '\\hat': '. [*] ' })) {
    await typeUntilOffered(name);
    await editor.press('Tab');
    await editor.type(after);
  }
  await editor.page.keyboard.type('\\x. \\a. \\k b. \\a', { delay: 250 });
  await editor.press('Enter');
  await editor.type('. ');
  await typeUntilOffered('\\pi');
  await editor.press('Enter');
  await editor.type('. 1');
  await expect
    .poll(async () => (await editor.lines()).map(({ text }) => text))
    .toEqual(['eval 1', 'eval λy. μ₀α̂. [*] \\x. \\a. \\k b. \\a', '. \\pi', '. 1']);
});

test('angle brackets close themselves, and an answer is named', async () => {
  await editor.scratch('def K x y = x\nreduce by beta: K K K\nreduce (\\s z. s (s z)) \\s z. s (s z)\neval ');
  await expect.poll(async () => (await editor.answers())[0]).toBe('⇒ \\x y. x  (K)');
  await editor.type('\\langle');
  await editor.press('Escape', 'Control+Space');
  await offered('\\langle');
  await editor.press('Tab');
  await editor.page.keyboard.type('1 + shift k. ⟨2');
  await expect.poll(async () => (await editor.lines()).at(-1)?.text).toBe('eval ⟨1 + shift k. ⟨2⟩⟩');
});
