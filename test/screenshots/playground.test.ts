import { test } from 'vitest';
import { linkTo, visit } from '../playground/harness';

const PROGRAM = `// k is the rest of the work, up to ⟨ ⟩.
eval ⟨1 + shift k. k (k 2)⟩ ==> 4

def choose xs = shift k. concatMap k xs

eval ⟨[10 * choose [1, 2, 3]]⟩

eval (\\x. x * x) (1 + 2)
  --> (\\x. x * x) 3
  --> 3 * 3
  --> 9
`;

test('the playground, opened by a link', async () => {
  const at = PROGRAM.indexOf('eval');
  const link = linkTo({ name: 'week-1.lmu', text: PROGRAM, view: { panel: 'stepper', from: at, to: at } });
  const visitor = await visit(link, { viewport: { width: 1200, height: 620 }, deviceScaleFactor: 1.5 });
  await visitor.answers().toContain('✓ every step holds');
  await visitor.step.waitFor();
  await visitor.editor.locator('.token-function').first().waitFor();
  await visitor.button('Trace').first().waitFor();
  await visitor.page.screenshot({ path: 'docs/images/playground.png' });
});
