import { expect, test } from 'vitest';
import type { Editor } from './harness';
import { useEditor } from './suite';

const files = {
  'sums.lmu': 'reduce (1 + 2) * (3 + 4)',
  'large.lmu': 'reduce (1 + 1, 2 + 2, 3 + 3, 4 + 4, 5 + 5, "<b>&" ++ "\\"")',
  'church.lmu': 'def two = \\s z. s (s z)\ndef plus m n = \\s z. m s (n s z)\nreduce by beta: plus two two',
  'choice.lmu': 'reduce (\\x. x + (1 + 2)) 4',
};

let editor: Editor;
useEditor({ files }, (started) => (editor = started));

const eventually = <T>(read: () => Promise<T>) => expect.poll(read);
const text = (selector: string) => eventually(() => editor.webview.locator(selector).allTextContents());

async function closePanel(title: string) {
  const tab = editor.page.locator('.tab').filter({ hasText: title });
  await tab.click({ button: 'middle' });
  await tab.waitFor({ state: 'detached' });
}

test('the graph marks its paths, moves, and follows edits', async () => {
  await editor.open('sums.lmu');
  await editor.lens('Graph', 'reduce');
  await text('.node.standard text').toEqual(['(1 + 2) * (3 + 4)', '3 * (3 + 4)', '3 * 7', '21']);
  await text('.node.normal text').toEqual(['21']);
  const camera = () => editor.webview.locator('.camera').getAttribute('transform');
  const fitted = await camera();
  for (const move of [
    () => editor.press('ArrowLeft'),
    () => editor.press('+'),
    () => editor.page.mouse.wheel(0, 200),
  ]) {
    await editor.webview.getByRole('img').click();
    await move();
    await eventually(camera).not.toBe(fitted);
    await editor.press('f');
    await eventually(camera).toBe(fitted);
  }
  await editor.page.locator('.view-line').first().click();
  await editor.press('End');
  await editor.type(' +');
  await text('.notice').toEqual(['No graph: this statement has an error.']);
  await editor.type(' 1');
  await text('.node.normal text').toEqual(['22']);
  await closePanel('Reduction Graph');
});

/** The number of terms on the standard path, if they are all in sight and in one column. */
const straightPath = () =>
  editor.webview.locator('.canvas').evaluate((canvas) => {
    const frame = canvas.getBoundingClientRect();
    const boxes = [...canvas.querySelectorAll('.node.standard > rect')].map((box) => box.getBoundingClientRect());
    const middles = boxes.map(({ left, right }) => (left + right) / 2);
    const inSight = boxes.every(
      (box) => box.left >= frame.left && box.right <= frame.right && box.top >= frame.top && box.bottom <= frame.bottom,
    );
    return (
      inSight && Math.max(...middles) - Math.min(...middles) < 1 && canvas.querySelectorAll('.node.standard').length
    );
  });

test('the graph opens merged, with the standard path straight and in sight, and a switch shows all terms', async () => {
  await editor.open('church.lmu');
  await editor.lens('Graph', 'reduce');
  await text('.summary').toEqual(['13 terms, 18 steps, 1 normal form.']);
  await eventually(straightPath).toBe(7);
  await editor.webview.getByRole('button', { name: 'All terms' }).click();
  await text('.summary').toEqual(['32 terms, 58 steps, 1 normal form.']);
  await eventually(straightPath).toBe(10);
  await editor.press('m');
  await eventually(straightPath).toBe(7);
  await text('.working').toEqual([]);
  await closePanel('Reduction Graph');
});

test('a redex is chosen by mouse or by keyboard', async () => {
  await editor.open('choice.lmu');
  await editor.lens('Trace', 'reduce');
  const before = () => text('.term.choosing');
  await text('.redexes button').toEqual(['beta (\\x. x + (1 + 2)) 4', '+ 1 + 2']);
  await text('[aria-label=Level] button').toEqual(['Outline', 'Source', 'Core']);
  await editor.webview.getByTitle('Reduce by +').click();
  await before().toEqual(['(\\x. x + 3) 4']);
  await editor.press('s');
  await before().toEqual(['(\\x. x + (1 + 2)) 4']);
  await editor.press('ArrowRight');
  await before().toEqual(['4 + (1 + 2)']);
  await editor.press('Home');
  await before().toEqual(['(\\x. x + (1 + 2)) 4']);
  await editor.press('ArrowDown', 'ArrowDown', 'Enter');
  await before().toEqual(['(\\x. x + 3) 4']);
  await editor.page.locator('.view-line').first().click();
  await editor.press('End');
  await editor.type('0');
  await before().toEqual(['40 + (1 + 2)']);
  await closePanel('Stepper');
});

test('Expand finishes a graph, and its SVG keeps text as text', async () => {
  await editor.open('large.lmu');
  await editor.lens('Graph', 'reduce');
  await eventually(() => editor.webview.locator('.node').count()).toBe(50);
  await editor.webview.getByRole('button', { name: 'Expand' }).click();
  await text('.summary').toEqual(['64 terms, 192 steps, 1 normal form.']);
  await eventually(() => editor.webview.locator('.node').count()).toBe(64);
  await editor.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await editor.press('s');
  await eventually(() => editor.beside()).toContain('<svg');
  await editor.press('Control+a', 'Control+c');
  const normalForm = () =>
    editor.page.evaluate(async () => {
      const svg = await navigator.clipboard.readText();
      return /class="node standard normal".*?<title>(.*)/.exec(svg)?.[1];
    });
  await eventually(normalForm).toBe('(2, 4, 6, 8, 10, "&lt;b&gt;&amp;\\"")');
});
