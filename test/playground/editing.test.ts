import { expect, test } from 'vitest';
import { linkTo, visit } from './harness';

test('a first visit opens the tour, with colours, and with answers that follow the typing', async () => {
  const visitor = await visit();
  await visitor.answers().toContain('⇒ 7');
  await visitor.editor.locator('.token-function', { hasText: 'factorial' }).first().waitFor();
  await visitor.editor.locator('.token-keyword', { hasText: 'eval' }).first().waitFor();
  await visitor.replaceText('eval 1 + 2');
  await visitor.answers().toEqual(['⇒ 3']);
  await visitor.type('0');
  await visitor.answers().toEqual(['⇒ 21']);
  await visitor.menu('Examples', /^continuations/);
  await visitor.answers().toContain('⇒ 4 ✓');
});

test('a mistake shows its fix on hover, and the keyboard reaches the same fix', async () => {
  const visitor = await visit(linkTo('eval lenght [1]'));
  await visitor.hover(visitor.page.locator('.cm-lintRange-error'));
  await visitor.page
    .locator('.cm-tooltip')
    .getByRole('button', { name: /length/ })
    .click();
  await visitor.answers().toEqual(['⇒ 1']);

  await visitor.replaceText('eval revrse [1, 2]');
  await visitor.page
    .locator('.cursor-bar')
    .getByRole('button', { name: /reverse/ })
    .waitFor();
  await visitor.press('Control+.', 'Enter');
  await visitor.answers().toEqual(['⇒ [2, 1]']);
});

test('a hover shows the reduction, and its numbers open the stepper there', async () => {
  const visitor = await visit(linkTo('eval ⟨1 + shift k. k (k 2)⟩'));
  await visitor.answers().toEqual(['⇒ 4']);
  await visitor.hover(visitor.editor.getByText('eval'));
  await visitor.page.locator('.cm-tooltip').getByRole('link', { name: '2', exact: true }).click();
  await expect.poll(() => visitor.step.inputValue()).toBe('2');
});

test('the keyboard shows hovers, steps through a trace, and comes back', async () => {
  const visitor = await visit(linkTo('eval print "hi"; 1 + 2 * 3'));
  await visitor.answers().toHaveLength(1);
  await visitor.editor.focus();
  await visitor.press('End', 'Control+i');
  await visitor.page.locator('.cm-tooltip').getByText('Output:').first().waitFor();
  await visitor.press('Alt+Enter');
  await visitor.step.waitFor();
  await visitor.press('ArrowRight', 'ArrowRight');
  await expect
    .poll(() =>
      visitor.editor
        .locator('.redex')
        .allTextContents()
        .then((all) => all.join('')),
    )
    .toBe('2 * 3');
  await visitor.press('Escape');
  await visitor.type('0');
  await visitor.stepper.getByRole('heading', { name: /2 \* 30/ }).waitFor();
});

test('names and symbols complete, and Enter after a whole word starts a line', async () => {
  const visitor = await visit(linkTo(''));
  await visitor.editor.focus();
  for (const [typed, made] of [
    ['eval \\langl', '⟨'],
    ['(\\lambd', 'λ'],
    ['x. x) (revers', 'reverse'],
  ]) {
    await visitor.type(typed);
    await visitor.press('Tab');
    await visitor.text().toContain(made);
  }
  await visitor.type(' [1, 2]');
  await visitor.text().toBe('eval ⟨(λx. x) (reverse [1, 2])⟩');
  await visitor.answers().toEqual(['⇒ [2, 1]']);
  await visitor.press('End', 'Enter');
  await visitor.type('eval id');
  await visitor.page.getByRole('option', { name: /^id/, selected: true }).waitFor();
  await visitor.press('Enter');
  await visitor.text().toMatch(/\neval id\n$/);
});

test('steps are written out and checked, and a wrong one is told', async () => {
  const visitor = await visit(linkTo('eval 1 + 2 * 3'));
  await visitor.answers().toEqual(['⇒ 7']);
  await visitor.menu('Tools', 'Write out the steps');
  await visitor.answers().toEqual(['✓ every step holds', '✓ *', '✓ +', '✓ finished']);
  const latex = await visitor.downloaded(() => visitor.menu('Tools', 'Export steps as LaTeX'));
  expect(latex).toEqual({ name: 'trace.tex', text: expect.stringContaining('\\longrightarrow') });
  await visitor.replaceText('eval 1 + 2 * 3\n  --> 3 * 3');
  await visitor.answers().toContainEqual(expect.stringContaining('✗'));
  await visitor.page.locator('.cm-lintRange-error').first().waitFor();
});

test('the graph, the CPS view and the library open beside the editor', async () => {
  const visitor = await visit(linkTo('reduce (\\x. x + x) (abs 2)'));
  const graph = visitor.page.frameLocator('iframe[title="Reduction graph"]');
  await visitor.editor.getByRole('button', { name: 'Graph' }).click();
  await graph.locator('button[aria-disabled=false]', { hasText: 'Export SVG' }).waitFor();
  const svg = await visitor.downloaded(() => graph.getByRole('button', { name: 'Export SVG' }).click());
  expect(svg).toEqual({ name: 'graph.svg', text: expect.stringContaining('<svg') });

  await visitor.replaceText('eval ⟨40 + shift k. k 2⟩');
  await visitor.button('CPS').click();
  await visitor.page
    .getByRole('textbox', { name: /translated/ })
    .getByText('40')
    .first()
    .waitFor();

  await visitor.editor.getByText('shift').click();
  await visitor.press('F12');
  await visitor.page.getByRole('textbox', { name: 'shift.lmu' }).locator('.redex').first().waitFor();
});

test('on a phone, in the dark, nothing is wider than the screen and a tap traces', async () => {
  const phone = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true, colorScheme: 'dark' } as const;
  const visitor = await visit('', phone);
  await visitor.button('Trace').first().tap();
  await visitor.stepper.getByRole('button', { name: 'Core' }).tap();
  expect(await visitor.page.locator('.cm-tooltip').count()).toBe(0);
  for (const frame of visitor.page.frames()) {
    const look = await frame.evaluate(() => ({
      overflow: Math.max(
        0,
        ...[...document.querySelectorAll('header, main')].map((each) => each.scrollWidth - innerWidth),
      ),
      background: getComputedStyle(document.body).backgroundColor,
    }));
    expect(look).toEqual({ overflow: 0, background: 'rgb(31, 31, 31)' });
  }
});
