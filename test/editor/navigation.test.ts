import { expect, test } from 'vitest';
import type { Editor } from './harness';
import { useEditor } from './suite';

const MAIN = `def jump x = reset (mu k. [^a]_0 D. mu_0 ^a. [D] [k] Some x)
eval reset (1 + shift \\k. k 2)
`;

let editor: Editor;
useEditor({ files: { 'main.lmu': MAIN } }, (started) => (editor = started));

/** How many colours these words have in the lines in view. */
const colourCount = (words: string[]) =>
  editor.pane.locator('.view-line span span').evaluateAll((spans, words) => {
    const found = words.map((word) => spans.find((span) => span.textContent.trim() === word));
    return new Set(found.flatMap((span) => (span ? getComputedStyle(span).color : []))).size;
  }, words);

test('each kind of name has its own colour, and definition goes into the library', async () => {
  await editor.open('main.lmu');
  for (const theme of ['light', 'dark'] as const) {
    await editor.theme(theme);
    await expect.poll(() => colourCount(['jump', 'x', 'reset', 'k', '^a', 'D', 'Some'])).toBe(7);
    await editor.screenshot(`out/screenshots/colours-${theme}.png`);
  }

  await editor.goTo(2, 18);
  await editor.press('F12');
  await editor.pane.and(editor.page.locator('[data-uri="lmu-library:/shift.lmu"]')).waitFor();
  await expect.poll(() => colourCount(['shiftAt', 'resetAt', 'h', 'k', '^p', 'D'])).toBe(6);
  await editor.hover('= shiftAt ^tp', 'shiftAt');
  await expect.poll(() => editor.hoverText()).toContain('def shiftAt ^p h');
  await editor.type('z');
  await editor.page.getByText('Cannot edit in read-only editor').first().waitFor();
  await editor.screenshot('out/screenshots/library.png');

  await editor.press('Escape');
  await editor.pane.getByText('resetAt', { exact: true }).first().click();
  await editor.press('F12');
  await editor.pane.and(editor.page.locator('[data-uri="lmu-library:/delimiters.lmu"]')).waitFor();
});
