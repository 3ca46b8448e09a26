import { expect, test } from 'vitest';
import { lmu } from '../support/cli';
import { showRange, startEditor } from '../support/lsp';

const UNHANDLED = 'def f x = raise ^e x\neval try f 1 handle ^other n => n';
const WARNING = '`raise` needs `try … handle ^e` around it, and nothing here binds ^e: f → raise';

test("a definition's hover says which prompts it needs", async () => {
  const file = (await startEditor()).open('def ‸f ^p x = put ^s (get ^p); raise ^e x');
  expect(await file.hover()).toContain('```text\nneeds its argument ^p, ^s, ^e\n```');
});

test('the warning comes before anything runs, with the chain of calls', async () => {
  const settings = { live: { enabled: false, steps: 1, milliseconds: 1 } };
  const file = (await startEditor({ options: { lmuClient: true, settings } })).open(UNHANDLED);
  expect(await file.diagnostics()).toEqual([`1:9-1:10 ${WARNING}`]);
  const { severity, relatedInformation = [] } = file.published()?.[0] ?? expect.unreachable();
  expect([
    severity,
    relatedInformation.map(({ location, message }) => `${showRange(location.range)} ${message}`),
  ]).toEqual([2, ['0:10-0:15 f calls raise here']]);
});

test('lmu check prints the warning and succeeds', async () => {
  expect(await lmu(['check', 'a.lmu'], { 'a.lmu': UNHANDLED })).toMatchObject({
    status: 0,
    stderr: `a.lmu:2:10: warning: ${WARNING}\n`,
  });
});
