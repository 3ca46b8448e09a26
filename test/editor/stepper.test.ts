import { afterEach, expect, test } from 'vitest';
import type { Editor } from './harness';
import { useEditor } from './suite';

const files = {
  'shift.lmu': 'eval print "<b>hi</b>"; reset (1 + shift \\k. k (k 2))',
  'edits.lmu': 'eval 0\neval 1 + 2 * 3',
  'calls.lmu': 'def double n = n * 2\neval map double [1, 2]\neval double 7',
  'cek.lmu': 'eval let y = 2 in prompt (1 + control k. y * k 3)',
  'endless.lmu': 'eval (\\x. x x) (\\x. x x)',
};

let editor: Editor;
useEditor({ files }, (started) => (editor = started));
// By the mouse: a page takes the focus late, which would close the palette.
afterEach(async () => {
  const tab = editor.page.locator('.tab').filter({ hasText: 'Stepper' });
  await tab.click({ button: 'middle' });
  await tab.waitFor({ state: 'detached' });
});

const text = (selector: string) => expect.poll(() => editor.webview.locator(selector).allTextContents());
const status = () => expect.poll(() => editor.webview.getByRole('status').textContent());

async function trace(file: string, line: string) {
  await editor.open(file);
  await editor.lens('Trace', line);
  await editor.webview.locator('.rule').waitFor();
}

test('keys move through a run, and a change of level keeps the place', async () => {
  await trace('shift.lmu', 'eval');
  await editor.press('Shift+ArrowRight');
  await text('.rule .name').toEqual(['shift']);
  await text('.term mark.redex').toEqual(['shift \\k. k (k 2)']);
  await text('.output').toEqual(['<b>hi</b>']);
  await editor.press('2', 'ArrowRight');
  await text('.within').toEqual([expect.stringMatching(/^core step 2 of \d+ of shift$/)]);
  await editor.press('1');
  await status().toMatch(/^Step 2, source level: shift/);
  await editor.press('2');
  await text('.within').toEqual([expect.stringMatching(/^core step 2 of/)]);
  await editor.press('1', 'u');
  await text('.term mark.redex').toEqual(['shift λk. k (k 2)']);
  await editor.press('End');
  await text('.answer').toEqual(['⇒ 4']);
  await editor.press('g', '1', 'Enter');
  await status().toMatch(/^Step 1,/);
  await editor.press('/');
  await editor.type('reset 3\n');
  await text('.rule .name').toEqual(['reset']);
  await editor.type('0\n');
  await text('.notice').toEqual(['No later step has “reset 30”.']);
  await editor.press('Escape', 'Space');
  await text('.answer').toEqual(['⇒ 4']);
});

test('the slider moves the redex in the source', async () => {
  await trace('edits.lmu', 'eval 1');
  const underlined = () =>
    editor.page
      .locator('.view-overlays .cdr[class*="TextEditorDecorationType"]')
      .evaluateAll((marks) => marks.map((mark) => mark.clientWidth));
  await expect.poll(underlined).toHaveLength(1);
  const [product] = await underlined();
  await editor.webview.getByRole('slider').fill('1');
  // From the 5 characters of `2 * 3` to the 9 of `1 + 2 * 3`.
  await expect.poll(async () => Math.round(((await underlined())[0] / product) * 5)).toBe(9);
});

test('the panel follows its statement through edits', async () => {
  await trace('edits.lmu', 'eval 1');
  await editor.press('ArrowRight');
  await text('.term').toEqual(['1 + 6', '7']);
  await editor.page.locator('.view-line').first().click();
  await editor.goTo(1);
  await editor.type('\n');
  await editor.goTo(3, 99);
  await editor.type('0');
  await text('.term').toEqual(['1 + 60', '61']);
  await editor.type(' +');
  await text('.notice').toEqual(['Nothing to step through: this statement has an error.']);
  await editor.type(' 1');
  await text('.term').toEqual(['1 + 60 + 1', '61 + 1']);
  await editor.press('Shift+Home', 'Backspace');
  await text('.notice').toEqual(['Nothing to step through: the statement is gone.']);
  await editor.press('Control+z');
  await text('.term').toEqual(['1 + 60 + 1', '61 + 1']);
});

test('an endless run offers to go on', async () => {
  await trace('endless.lmu', 'eval');
  const step = async () => Number(await editor.webview.getByLabel('Go to step').inputValue());
  await editor.press('End');
  const goOn = editor.webview.getByRole('button', { name: 'Go on' });
  await goOn.waitFor();
  const first = await step();
  await goOn.click();
  await expect.poll(step).toBeGreaterThan(first);
});

test("a hover marks each redex, and a step's number opens the stepper there", async () => {
  await editor.open('shift.lmu');
  await editor.hover('eval print', 'eval');
  const marked = editor.hoverWidget.locator('pre span[style*="redexBackground"]');
  expect(await marked.first().evaluate((span) => getComputedStyle(span).backgroundColor)).not.toBe('rgba(0, 0, 0, 0)');
  expect(await editor.hoverWidget.locator('pre b').count()).toBe(0);
  await editor.hoverWidget.locator('pre a', { hasText: /^2$/ }).click();
  await text('.rule').toEqual([expect.stringContaining('shift')]);
});

test('Trace to Here stops at a subterm, in a run that can be hidden, listed, stepped over and outlined', async () => {
  await editor.open('calls.lmu');
  await editor.goTo(1, 18);
  await editor.palette('lmu: Trace to Here');
  await editor.pick('calls.lmu:2: eval map double [1, 2]', 'map');
  await text('.term mark.redex').toEqual(['1 * 2']);
  const button = (name: string | RegExp) => editor.webview.getByRole('button', { name, exact: true });
  await button('Next').click();
  await text('.term mark.redex').toEqual(['2 * 2']);
  await editor.press('t');
  await text('.notice').toEqual(['“n * 2” is the redex at no later step.']);
  await editor.press('h');
  await button('map').click();
  await text('.line .by').toEqual(['map', 'double', '*', 'double', '*']);
  await button('Step 0').click();
  await editor.press('o');
  await text('.answer').toEqual(['⇒ [2, 4]']);
  await editor.press('0');
  await status().toMatch(/^Step 1, outline/);
  await button(/^Open \d+ steps/).click();
  await status().toMatch(/^Step 0, source/);
});

// Last, since VS Code goes on to fetch every grammar that LaTeX embeds, which holds up the next panel's page.
test('Export opens the trace as a new document', async () => {
  await trace('shift.lmu', 'eval');
  await editor.press('e');
  await editor.pick('LaTeX');
  await expect.poll(() => editor.beside()).toContain('align*');
});

test('the environment machine opens at the same place, with closures and marks', async () => {
  await trace('cek.lmu', 'eval');
  await editor.press('Shift+ArrowRight');
  await text('.rule .name').toEqual(['control']);
  await editor.press('4');
  await status().toMatch(/cek level: control/);
  await text('.term mark.redex').toEqual(['(\\k. y * k 3){y -> 2}']);
  await text('.term mark.result').toEqual(['cont(1 + _)']);
  await editor.press('ArrowRight', 'ArrowRight', '1');
  await status().toMatch(/^Step 1, source level: control/);
});
