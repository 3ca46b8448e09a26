import { expect, test } from 'vitest';
import type { Editor } from './harness';
import { useEditor } from './suite';

const files = {
  'a.lmu': 'eval 1 + 1 ==> 2\neval 2 * 2 ==> 5\neval 0\n',
  'closed/b.lmu': 'eval 3 ==> 3',
  'notes.md': '# Notes\n\n```lmu\neval mu k. [k] 1 /* open\n```\n\neval\n',
};

let editor: Editor;
useEditor({ files }, (started) => (editor = started));

/** The rows of the Testing view, as `label (state)`. */
const rows = () =>
  expect.poll(async () => {
    const all = editor.page.locator('.test-explorer .monaco-list-row');
    const labels = await all.evaluateAll((found) => found.map((row) => row.getAttribute('aria-label')));
    return labels.map((label) => label.replace(/\).*/, ')')).sort();
  });

test('the Testing view lists, runs and follows statements with an expected answer', async () => {
  await editor.open('a.lmu');
  // The view's commands exist only once the extension has started, and an open palette does not learn of new ones.
  await expect.poll(() => editor.answers()).toHaveLength(3);
  await editor.palette('Testing: Focus on Test Explorer View');
  await editor.palette('Test: Run All Tests');
  await rows().toEqual(expect.arrayContaining(['a.lmu (Failed)', 'closed/b.lmu (Passed)']));
  // The view may open a file's row by itself. A click would then close it, but the right arrow only ever opens.
  await editor.page.locator('.test-explorer .monaco-list').focus();
  await editor.press('End', 'ArrowRight', 'Home', 'ArrowRight');
  const others = ['closed/b.lmu (Passed)', 'eval 1 + 1 (Passed)', 'eval 2 * 2 (Failed)', 'eval 3 (Passed)'];
  await rows().toEqual(['a.lmu (Failed)', ...others]);
  await editor.page.getByText('expected 5, but the answer is 4').first().waitFor();
  await editor.screenshot('out/screenshots/testing.png');
  await editor.open('a.lmu');
  await editor.goTo(3, 99);
  await editor.type(' ==> 0');
  await rows().toEqual(['a.lmu (Failed)', ...others, 'eval 0 (Not yet run)'].sort());
  await editor.palette('Test: Run Test at Cursor');
  await rows().toEqual(['a.lmu (Failed)', ...others, 'eval 0 (Passed)'].sort());
});

test('Markdown colours an lmu block, and the walkthrough opens an example', async () => {
  await editor.open('notes.md');
  const colours = () =>
    editor.pane.locator('.view-line > span > span:text-is("eval")').evaluateAll((all) => all.map((s) => s.className));
  // VS Code colours Markdown only once it has fetched the sixty grammars that it embeds, which can take minutes.
  await expect.poll(async () => new Set(await colours()).size, { timeout: 300_000 }).toBe(2);
  await editor.palette('Welcome: Open Walkthrough...');
  await editor.pick('Get Started with lmu');
  await editor.webview.getByText('A file is a list of definitions').waitFor();
  await editor.screenshot('out/screenshots/walkthrough.png');
  await editor.page.getByRole('button', { name: 'Open an Example', exact: true }).click();
  await editor.pick('basics');
  await editor.page.locator('.monaco-editor[data-uri^="untitled:"]').waitFor();
});
