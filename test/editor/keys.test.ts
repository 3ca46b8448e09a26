import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Editor } from './harness';
import { type Binding, compete } from './keybindings';

const { contributes } = JSON.parse(readFileSync('package.json', 'utf8'));

/** In a browser, VS Code takes its platform, and so its keys, from the user agent. */
const PLATFORMS = [
  { name: 'linux', agent: 'X11; Linux x86_64', selectAll: 'Control+a' },
  { name: 'windows', agent: 'Windows NT 10.0; Win64; x64', selectAll: 'Control+a' },
  { name: 'mac', agent: 'Macintosh; Intel Mac OS X 10_15_7', selectAll: 'Meta+a' },
];
type Platform = (typeof PLATFORMS)[number];

let editor: Editor;
beforeAll(async () => {
  editor = await Editor.start({ files: { 'main.lmu': 'eval 1' } });
  await editor.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
});
afterAll(() => editor?.close());

async function becomePlatform({ name, agent }: Platform) {
  const { page } = editor;
  const workbench = page.locator(`.monaco-workbench.${name}`);
  if (await workbench.isVisible()) return;
  const userAgent = (await page.evaluate(() => navigator.userAgent)).replace(/\(.*?\)/, `(${agent})`);
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('Emulation.setUserAgentOverride', { userAgent });
  // The address names main.lmu, so that opens again.
  await page.reload();
  await workbench.waitFor();
}

async function defaultBindings({ selectAll }: Platform): Promise<Binding[]> {
  // An answer shows that the extension's keys have been read.
  await expect.poll(() => editor.answers()).toEqual(['⇒ 1']);
  await editor.palette('Preferences: Open Default Keyboard Shortcuts (JSON)');
  await editor.pane.and(editor.page.locator('.focused[data-uri$="/keybindings.json"]')).waitFor();
  await editor.press(selectAll);
  const text = await editor.page.evaluate(() => {
    document.execCommand('copy');
    return navigator.clipboard.readText();
  });
  await editor.closeAll();
  return JSON.parse(text.replace(/^\/\/.*/gm, ''));
}

test.for(PLATFORMS)("no key takes over one of VS Code's own on $name", async (platform) => {
  await becomePlatform(platform);
  const bindings = await defaultBindings(platform);
  const ours = bindings.filter(({ command }) => command.startsWith('lmu.'));
  expect(ours).toHaveLength(contributes.keybindings.length);
  const rivals = (own: Binding) => bindings.filter((other) => other !== own && compete(own, other));
  expect(ours.flatMap(rivals)).toEqual([]);
});
