/** A real VS Code with the packaged extension, in headless Chromium. Each has its own port, profile and folder. */
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { Page } from 'playwright-core';
import { expect, vi } from 'vitest';
import { launchChromium } from '../../scripts/lib/browser.mjs';
import { serveEditor } from '../../scripts/lib/serve-editor.mjs';

export interface EditorOptions {
  /** The workspace: text by file name. The first file is opened. */
  files: Record<string, string>;
  settings?: Record<string, unknown>;
  viewport?: { width: number; height: number };
  /** Pixels to a point, in screenshots. */
  scale?: number;
}

/** So that typed text arrives as it is. */
const PLAIN_TYPING = {
  'editor.quickSuggestions': { other: 'off' },
  'editor.suggestOnTriggerCharacters': false,
  'editor.autoClosingBrackets': 'never',
  'editor.autoClosingQuotes': 'never',
  'editor.autoIndent': 'none',
  'editor.stickyScroll.enabled': false,
};

/** VS Code would scroll a reopened file to its first line, and so hide the lenses above that line. */
const OPEN_AT_TOP = { 'workbench.editor.restoreViewState': false };

/** An editor that was clicked or uncovered takes the focus a moment later, which would close a palette opened meanwhile. */
const STEADY_PALETTE = { 'workbench.quickOpen.closeOnFocusLost': false };

/** `--mode web` runs the extension's `browser` entry, in VS Code's own worker for extensions. */
export const IS_WEB = import.meta.env.MODE === 'web';
const HOST = IS_WEB ? { 'remote.extensionKind': { 'lmu.lmu': ['web'] } } : {};

const plain = (text: string) => text.replaceAll('\u00a0', ' ');

export class Editor {
  /** What the browser has written to its console. */
  readonly log: string[] = [];

  private constructor(
    readonly page: Page,
    readonly folder: string,
    readonly close: () => Promise<void>,
  ) {
    page.on('console', (message) => this.log.push(`${new Date().toISOString()} ${message.text()}`));
  }

  static async start({ files, settings, viewport = { width: 1500, height: 1000 }, scale }: EditorOptions) {
    const folder = realpathSync(mkdtempSync(path.join(tmpdir(), 'lmu-workspace-')));
    for (const [name, text] of Object.entries({ '.vscode/settings.json': '{}', ...files })) {
      mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      writeFileSync(path.join(folder, name), text);
    }
    const server = await serveEditor({ ...PLAIN_TYPING, ...OPEN_AT_TOP, ...STEADY_PALETTE, ...HOST, ...settings });
    const browser = await launchChromium();
    const page = await browser.newPage({ viewport, deviceScaleFactor: scale });
    page.setDefaultTimeout(60_000);
    const editor = new Editor(page, folder, async () => {
      await browser.close();
      await server.stop();
      rmSync(folder, { recursive: true, force: true });
    });
    try {
      await page.goto(server.url(folder, Object.keys(files)[0] ?? ''));
      await page.locator('input[type=password]').fill(server.password);
      await page.keyboard.press('Enter');
      await editor.pane.locator('.view-line').first().waitFor();
      // The workbench gives the first editor the focus once it has restored itself, and would take it from a test.
      await page.waitForFunction(() => performance.getEntriesByName('code/didStartWorkbench').length > 0);
    } catch (error) {
      await editor.close();
      throw error;
    }
    return editor;
  }

  /** The text editor of the active group. VS Code renders only the lines that are in view. */
  get pane() {
    return this.page.locator('.editor-group-container.active .editor-instance > .monaco-editor');
  }

  /** The page inside the webview panel. */
  get webview() {
    return this.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
  }

  /** Runs a command by its title in the palette. */
  async palette(title: string) {
    await this.openPalette();
    await this.pick(title, `>${title}`);
  }

  /** Chooses from the open quick pick. */
  async pick(label: string, query = label) {
    await this.page.locator('.quick-input-widget input').fill(query);
    const name = this.page.locator('.quick-input-list .label-name').getByText(label, { exact: true });
    await name.first().click();
  }

  /** Opens a file of the workspace. */
  async open(name: string) {
    await this.openPalette();
    await this.pick(path.basename(name), path.join(this.folder, name));
    await this.pane.and(this.page.locator(`[data-uri$="/${name}"]`)).waitFor();
  }

  /** Opens an untitled lmu document with this text. */
  async scratch(text: string) {
    await this.palette('File: New Untitled Text File');
    await this.pane.and(this.page.locator('[data-uri^="untitled:"]')).waitFor();
    await this.palette('Change Language Mode');
    await this.pick('lmu');
    await this.type(text);
  }

  /** Closes every editor, and drops unsaved changes. */
  async closeAll() {
    await this.page.keyboard.press('Escape');
    const tabs = this.page.locator('.editor-group-container .tab');
    for (let open = await tabs.count(); open > 0; open--) {
      await tabs.last().click();
      await this.palette('View: Revert and Close Editor');
      await tabs.nth(open - 1).waitFor({ state: 'detached' });
    }
  }

  /** Lines and columns count from 1. A column past the end means the end. */
  async goTo(line: number, column = 1) {
    await this.openPalette();
    await this.page.locator('.quick-input-widget input').fill(`:${line}:${column}`);
    await this.page.locator('.quick-input-list').getByText(`Go to line ${line}`).waitFor();
    await this.page.keyboard.press('Enter');
  }

  async type(text: string) {
    await this.page.keyboard.type(text);
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** The lines in view, from the top, each with its inline answer if it has one. */
  async lines(pane = this.pane) {
    const lines = await pane.locator('.view-lines > .view-line').evaluateAll((elements) =>
      elements.map((line) => {
        const style = [...line.querySelectorAll('span[class*="TextEditorDecorationType"]')]
          .map((span) => getComputedStyle(span, '::after'))
          .find(({ content }) => content.startsWith('"'));
        const answer = style?.content.slice(1, -1).replace(/\\(.)/g, '$1');
        return { top: line.offsetTop, text: line.textContent, answer, color: style?.color };
      }),
    );
    return lines
      .sort((a, b) => a.top - b.top)
      .map(({ text, answer, color }) => ({ text: plain(text), answer: answer && plain(answer), color }));
  }

  async answers() {
    return (await this.lines()).flatMap(({ answer }) => answer ?? []);
  }

  /** Opens the hover on the first `word` of the first line in view that contains `line`. */
  hover(line: string, word = line) {
    return this.hoverAt(() =>
      this.lineWith(line).evaluate((element, word) => {
        let offset = element.textContent.replaceAll('\u00a0', ' ').indexOf(word);
        const nodes = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
        while (nodes.nextNode() && offset >= nodes.currentNode.length) offset -= nodes.currentNode.length;
        const range = document.createRange();
        range.setStart(nodes.currentNode, offset);
        range.setEnd(nodes.currentNode, offset + 1);
        return range.getBoundingClientRect().toJSON();
      }, word),
    );
  }

  /** Opens the hover on the inline answer of the first line in view that contains `line`. */
  hoverAnswer(line: string) {
    const answer = this.lineWith(line).locator('span[class*="TextEditorDecorationType"]').last();
    return this.hoverAt(() => answer.boundingBox());
  }

  get hoverWidget() {
    return this.pane.locator('.monaco-hover:not(.hidden)').filter({ visible: true });
  }

  /** Poll this: VS Code may show a part of its own, such as a test's state, before the server's. */
  async hoverText() {
    return plain((await this.hoverWidget.locator('.hover-contents').allInnerTexts()).join('\n'));
  }

  /** The titles of the lenses in view, in no fixed order. */
  async lenses() {
    return (await this.pane.locator('.codelens-decoration a').allInnerTexts()).map((title) => plain(title).trim());
  }

  /** Clicks the lens with this title that is just above a line in view that contains `line`. */
  async lens(title: string, line: string) {
    const lenses = this.pane.locator('.codelens-decoration a').filter({ hasText: new RegExp(`^\\W*${title}$`) });
    // Lens and line are measured in one go, since either may move between two looks.
    const find = () =>
      lenses.evaluateAll(
        (links, line) =>
          links.findIndex((link) => {
            const { top, height } = link.getBoundingClientRect();
            return [...link.closest('.monaco-editor').querySelectorAll('.view-lines > .view-line')].some((below) => {
              const gap = below.getBoundingClientRect().top - top;
              return height > 0 && 0 < gap && gap < 30 && below.textContent.replaceAll('\u00a0', ' ').includes(line);
            });
          }),
        line,
      );
    let index = -1;
    await expect.poll(async () => (index = await find()), { message: `a ${title} lens above ${line}` }).not.toBe(-1);
    await lenses.nth(index).click();
  }

  /** The text in view in the Output panel. */
  async output() {
    return (await this.lines(this.page.locator('.part.panel .monaco-editor'))).map(({ text }) => text).join('\n');
  }

  /** The text in view in the editor beside the first. */
  async beside() {
    const pane = this.page.locator('.editor-group-container').nth(1).locator('.editor-instance > .monaco-editor');
    return (await this.lines(pane)).map(({ text }) => text).join('\n');
  }

  /** Replaces the workspace's settings. */
  configure(settings: Record<string, unknown>) {
    writeFileSync(path.join(this.folder, '.vscode/settings.json'), JSON.stringify(settings));
  }

  async theme(kind: 'light' | 'dark') {
    await this.palette('Preferences: Color Theme');
    await this.pick(kind === 'dark' ? 'Dark Modern' : 'Light Modern');
    await this.page.locator(`.monaco-workbench.${kind === 'dark' ? 'vs-dark' : 'vs'}`).waitFor();
  }

  async screenshot(file: string) {
    await this.page.screenshot({ path: file });
  }

  /** While the workbench starts, it may not yet hear the key. */
  private async openPalette() {
    const input = this.page.locator('.quick-input-widget input');
    const isOpen = async () => {
      if (!(await input.isVisible())) await this.page.keyboard.press('F1');
      return input.isVisible();
    };
    await this.page.keyboard.press('F1');
    // `expect.poll` works only inside a test, and the hooks open the palette too.
    await vi.waitUntil(isOpen, { interval: 500, timeout: 30_000 });
  }

  private lineWith(text: string) {
    return this.pane.locator('.view-lines > .view-line').filter({ hasText: text }).first();
  }

  /** Lenses push the lines down as they arrive, so nothing is pointed at before that. */
  private async lensesPlaced() {
    await this.pane.locator('.view-line').first().waitFor();
    const hasStatement = (await this.lines()).some(({ text }) => /^(eval|reduce|typeof)\b/.test(text));
    if (hasStatement) await this.pane.locator('.codelens-decoration a').filter({ visible: true }).first().waitFor();
  }

  /** VS Code drops a hover when it lays the editor out again, and starts none while the mouse rests. So the mouse moves. */
  private async hoverAt(find: () => Promise<{ x: number; y: number; width: number; height: number } | null>) {
    let pointedAt = -Infinity;
    const text = async () => {
      const shown = await this.hoverText();
      if (pointedAt > 0 && (shown.trim() !== '' || Date.now() - pointedAt < 5000)) return shown;
      await this.page.mouse.move(0, 0);
      await this.hoverWidget.waitFor({ state: 'hidden' });
      await this.lensesPlaced();
      const box = (await find()) ?? expect.unreachable('nothing to hover over');
      await this.page.mouse.move(box.x + box.width / 2, box.y + box.height / 2, { steps: 2 });
      pointedAt = Date.now();
      return '';
    };
    await expect.poll(text).not.toMatch(/^\s*$|Loading\.\.\./);
  }
}
