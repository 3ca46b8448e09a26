import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { linkTo, visit, Visitor } from './harness';

test('work survives a reload, an example and a link, and an edited link becomes a file of its own', async () => {
  const visitor = await visit();
  await visitor.replaceText('eval "mine"');
  await visitor.page.reload();
  await visitor.answers().toEqual(['⇒ "mine"']);

  await visitor.menu('Examples', /^basics/);
  await visitor.answers().toContain('⇒ 7');
  await visitor.page.goto(visitor.site + linkTo({ name: 'basics.lmu', text: 'eval "theirs"' }));
  await visitor.answers().toEqual(['⇒ "theirs"']);
  await visitor.replaceText('eval "changed"');
  await visitor.answers().toEqual(['⇒ "changed"']);
  await visitor.page.reload();
  await visitor.answers().toEqual(['⇒ "changed"']);

  await visitor.menu('File', 'basics.lmu');
  await visitor.answers().toEqual(['⇒ "mine"']);
  await visitor.menu('File', 'Delete');
  await visitor.answers().toEqual(['⇒ "changed"']);
  await visitor.button('Undo').click();
  await visitor.answers().toEqual(['⇒ "mine"']);
});

test('files open, import each other, follow another tab, and download', async () => {
  const visitor = await visit();
  const file = (name: string, buffer: Buffer) => ({ name, mimeType: 'text/plain', buffer });
  const picker = visitor.page.locator('input[type=file]');
  const main = 'import "μ lib.lmu"\neval size + 1';
  await picker.setInputFiles([
    file('μ lib.lmu', Buffer.from('\ufeffdef size = 1', 'utf16le')),
    file('main.lmu', Buffer.from(main)),
  ]);
  await visitor.answers().toEqual(['⇒ 2']);
  expect(await visitor.downloaded(() => visitor.menu('File', 'Download'))).toEqual({ name: 'main.lmu', text: main });

  const other = new Visitor(await visitor.page.context().newPage());
  await other.page.goto(visitor.site);
  await other.replaceText(`${main}0`);
  await visitor.answers().toEqual(['⇒ 11']);
  await other.menu('File', 'μ lib.lmu');
  await other.replaceText('def size = 5');
  await visitor.answers().toEqual(['⇒ 15']);

  await picker.setInputFiles(file('photo.png', Buffer.from([0x89, 0x50, 0])));
  await visitor.notice.getByText('photo.png cannot be opened').waitFor();
  await visitor.answers().toEqual(['⇒ 15']);
});

test('undo outlasts a visit to another file, and each tab keeps its own file', async () => {
  const visitor = await visit(linkTo('eval 42'));
  await visitor.answers().toEqual(['⇒ 42']);
  await visitor.replaceText('eval 0');
  await visitor.answers().toEqual(['⇒ 0']);
  await visitor.menu('File', 'New');
  await visitor.menu('File', 'shared.lmu');
  await visitor.editor.press('Control+z');
  await visitor.answers().toEqual(['⇒ 42']);

  const other = new Visitor(await visitor.page.context().newPage());
  await other.page.goto(visitor.site);
  await other.menu('File', 'Delete');
  await visitor.page.getByText('not saved').waitFor();
  await visitor.button('Keep this copy').click();
  await other.menu('File', 'untitled.lmu');
  await visitor.page.reload();
  await visitor.answers().toEqual(['⇒ 42']);
});

test('a full storage is told of, and the text stays', async () => {
  const visitor = await visit();
  await visitor.page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException('full', 'QuotaExceededError');
    };
  });
  await visitor.replaceText('eval 5');
  await visitor.notice.getByText('not saving your work').waitFor();
  await visitor.page.getByText('not saved').waitFor();
  await visitor.menu('Examples', /^effects/);
  await visitor.menu('File', 'basics.lmu');
  await visitor.answers().toEqual(['⇒ 5']);
});

test('a shared link opens on the statement, level and step that were in view', async () => {
  const sender = await visit(linkTo('eval 0\neval ⟨1 + shift k. k (k 2)⟩'));
  await sender.button('Trace').nth(1).click();
  await sender.stepper.getByRole('button', { name: 'Core' }).click();
  await sender.stepper.locator('button[aria-pressed=true]', { hasText: 'Core' }).waitFor();
  await sender.press('ArrowRight', 'ArrowRight', 'ArrowRight');
  await expect.poll(() => sender.step.inputValue()).toBe('3');
  await sender.button('Share').click();
  const link = await sender.page.getByLabel('Link').inputValue();

  const reader = await visit(link.replace(sender.site, ''));
  await reader.stepper.locator('button[aria-pressed=true]', { hasText: 'Core' }).waitFor();
  expect(await reader.step.inputValue()).toBe('3');
  await reader.stepper.getByRole('heading', { name: /:2: eval ⟨1 \+ shift/ }).waitFor();
});

test('a link of version 1 still opens', async () => {
  const [{ fragment }] = JSON.parse(readFileSync('test/client/saved-links.json', 'utf8'));
  const reader = await visit(`#${fragment}`);
  await reader.answers().toEqual(['⇒ 4']);
  await expect.poll(() => reader.step.inputValue()).toBe('2');
});

test.each([
  ['damaged', linkTo('eval 1 + 2 + 3').slice(0, -4)],
  ['too large', linkTo(' '.repeat(5_000_000))],
  ['newer lmu', '#v2.abc'],
])('a link that is %s says so, and leaves the work open', async (cause, link) => {
  const visitor = await visit();
  await visitor.replaceText('eval "mine"');
  await visitor.page.goto(visitor.site + link);
  await visitor.notice.getByText(cause).waitFor();
  await visitor.answers().toEqual(['⇒ "mine"']);
});

test("a link's text stays text in the name, answers, hovers, output and stepper", async () => {
  const markup = '<img src=x onerror=alert(1)><b id=bold>[a](https://example.invalid)';
  const text = `/** ${markup} */\ndef f = "${markup}"\neval print f; f`;
  const visitor = await visit(
    linkTo({ name: markup, text, view: { panel: 'stepper', from: text.length, to: text.length, step: 1 } }),
  );
  await visitor.stepper.getByText('onerror').first().waitFor();
  await visitor.button('Run all').click();
  await visitor.page.getByRole('log').getByText('onerror').waitFor();
  for (const place of [visitor.editor.locator('.token-function').last(), visitor.page.locator('.answer')]) {
    await visitor.hover(place);
    await visitor.page.locator('.cm-tooltip').getByText('onerror').first().waitFor();
    for (const frame of visitor.page.frames())
      expect(await frame.locator('img[src], #bold, a[href^=http]').count()).toBe(0);
    await visitor.page.mouse.move(0, 0);
    await visitor.page.locator('.cm-tooltip').waitFor({ state: 'detached' });
  }
});

test('the snippet of Share embeds the program in a page, where it saves nothing and can be reset', async () => {
  const { page, site } = await visit(linkTo('eval 1 + 2'));
  await page.getByRole('button', { name: 'Share' }).click();
  const body = await page.getByLabel('For a web page').inputValue();
  await page.route('**/notes.html', (route) =>
    route.fulfill({ contentType: 'text/html', body: `<link rel=icon href=icon.svg>${body}` }),
  );
  await page.goto(`${site}notes.html`);
  const frame = page.frameLocator('iframe');
  const answers = () => expect.poll(() => frame.locator('.answer').allTextContents());
  await answers().toEqual(['⇒ 3']);
  await frame.getByRole('textbox', { name: 'Program' }).press('End');
  await page.keyboard.type('0');
  await answers().toEqual(['⇒ 21']);
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
  await frame.getByRole('button', { name: 'Trace' }).click();
  await frame
    .frameLocator('iframe')
    .getByRole('heading', { name: /1 \+ 20/ })
    .waitFor();
  const [whole] = await Promise.all([
    page.context().waitForEvent('page'),
    frame.getByText('Open in playground').click(),
  ]);
  await new Visitor(whole).answers().toEqual(['⇒ 21']);
  await frame.getByRole('button', { name: 'Reset' }).click();
  await answers().toEqual(['⇒ 3']);
});
