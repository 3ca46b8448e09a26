// Times the built playground in Chromium: what a first visit downloads, its first answer, and the answer after an edit.
import { gzipSync } from 'node:zlib';
import { readFileSync } from 'node:fs';
import { launchChromium } from '../scripts/lib/browser.mjs';
import { inRoot } from '../scripts/lib/project.mjs';
import { servePlayground } from '../scripts/lib/serve-playground.mjs';
import { table } from './evaluation/running.mjs';

const [VISITS, EDITS] = [5, 15];

/** Runs in the page. It marks each key and each change of the first answer on the page's own clock. */
function markAnswers() {
  let shown = '';
  addEventListener('keydown', () => performance.mark('key'), true);
  new MutationObserver(() => {
    const text = document.querySelector('.answer')?.textContent ?? '';
    if (text !== shown) performance.mark(`answer ${(shown = text)}`);
  }).observe(document, { subtree: true, childList: true, characterData: true });
}

/**
 * @param {import('playwright-core').Page} page
 * @param {string} name
 */
async function timeOf(page, name) {
  const latest = (/** @type {string} */ mark) => performance.getEntriesByName(mark).at(-1)?.startTime;
  return Number(await (await page.waitForFunction(latest, name, { polling: 250 })).jsonValue());
}

/** @type {(what: string, samples: number[], unit: string, target: number) => string[]} */
function row(what, samples, unit, target) {
  const sorted = samples.toSorted((a, b) => a - b).map(Math.round);
  const median = sorted[Math.floor(sorted.length / 2)] ?? NaN;
  return [what, `${median} ${unit} (${sorted.at(-1)})`, `${target} ${unit}${median <= target ? '' : ', **missed**'}`];
}

const [site, browser] = await Promise.all([servePlayground(), launchChromium()]);
/** @type {Record<'sizes' | 'starts' | 'edits', number[]>} */
const { sizes, starts, edits } = { sizes: [], starts: [], edits: [] };
for (let visit = 0; visit < VISITS; visit++) {
  const context = await browser.newContext();
  const page = await context.newPage();
  await page.addInitScript(markAnswers);
  site.served.clear();
  await page.goto(site.url);
  starts.push(await timeOf(page, 'answer ⇒ 7'));
  const bytes = [...site.served].map((name) => gzipSync(readFileSync(inRoot('out/playground', name))).length);
  sizes.push(bytes.reduce((sum, each) => sum + each) / 1000);
  if (visit === VISITS - 1) {
    await page.locator('.cm-line', { hasText: 'eval 1 + 2 * 3' }).click({ position: { x: 2, y: 5 } });
    await page.keyboard.press('End');
    for (let digits = '31'; edits.length < EDITS; digits += '1') {
      await page.keyboard.press('1');
      edits.push((await timeOf(page, `answer ⇒ ${1n + 2n * BigInt(digits)}`)) - (await timeOf(page, 'key')));
    }
  }
  await context.close();
}
await browser.close();
site.stop();

console.log(
  table([
    ['The playground', 'Median (worst)', 'Target'],
    row('downloaded before the first answer, with gzip', sizes, 'KB', 600),
    row('load → first answer', starts, 'ms', 1000),
    row('key → answer', edits, 'ms', 50),
  ]),
);
