/** The built playground in headless Chromium, served from a folder deep in a plain site. */
import { deflateSync } from 'node:zlib';
import type { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from '../../scripts/lib/browser.mjs';
import { servePlayground } from '../../scripts/lib/serve-playground.mjs';

let browser: Browser;
let site: Awaited<ReturnType<typeof servePlayground>>;

beforeAll(async () => {
  [browser, site] = await Promise.all([launchChromium(), servePlayground({ base: '/course/week%201/' })]);
});
afterAll(async () => {
  await browser?.close();
  site?.stop();
});

/** A link as the format describes it, made without the product's code. */
export const linkTo = (shared: string | object) =>
  `#v1.${deflateSync(JSON.stringify(typeof shared === 'string' ? { text: shared } : shared)).toString('base64url')}`;

export class Visitor {
  constructor(readonly page: Page) {}

  get site() {
    return site.url;
  }

  get editor() {
    return this.page.getByRole('textbox', { name: 'Program' });
  }

  get stepper() {
    return this.page.frameLocator('iframe[title=Stepper]');
  }

  get step() {
    return this.stepper.getByLabel('Go to step');
  }

  get notice() {
    return this.page.getByRole('alert');
  }

  answers() {
    return expect.poll(() => this.page.locator('.answer').allTextContents());
  }

  /** The lines in view, without their answers. */
  text() {
    const read = (lines: Element[]) =>
      lines.map((line) => {
        const copy = line.cloneNode(true) as Element;
        copy.querySelector('.answer')?.remove();
        return copy.textContent;
      });
    return expect.poll(async () => (await this.editor.locator('.cm-line').evaluateAll(read)).join('\n'));
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true });
  }

  async menu(name: string, item: string | RegExp) {
    await this.page.locator('summary', { hasText: name }).click();
    await this.button(item).click();
  }

  /** Lenses push the lines down as they arrive, so nothing is pointed at before that. */
  async hover(place: Locator) {
    await this.page.locator('.lenses').first().waitFor();
    await place.hover();
  }

  async replaceText(text: string) {
    await this.editor.focus();
    await this.press('Control+a');
    await this.page.keyboard.insertText(text);
    await this.text().toBe(text);
  }

  async type(text: string) {
    await this.page.keyboard.type(text);
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async downloaded(act: () => Promise<unknown>) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), act()]);
    const text = Buffer.concat(await (await download.createReadStream()).toArray()).toString();
    return { name: download.suggestedFilename(), text };
  }
}

/** A first visit. The test fails if a page throws, logs an error, crashes, or asks for anything outside its folder. */
export async function visit(suffix = '', options: BrowserContextOptions = {}) {
  const context = await browser.newContext({ viewport: { width: 1300, height: 900 }, ...options });
  context.setDefaultTimeout(60_000);
  const faults: string[] = [];
  context.on('weberror', (error) => faults.push(String(error.error().stack)));
  context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  context.on('request', (request) => {
    if (
      !request
        .url()
        .replace(/^blob:.*/, site.url)
        .startsWith(site.url)
    )
      faults.push(`asked for ${request.url()}`);
  });
  const page = await context.newPage();
  page.on('crash', () => faults.push('the page crashed'));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(site.url + suffix);
  return new Visitor(page);
}
