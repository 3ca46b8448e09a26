import { expect, test } from 'vitest';
import type { StepParams, StepResult } from '../../src/server/protocol/stepper';
import { OMEGA } from '../support/hostile';
import { showRange, sharedEditors } from '../support/lsp';

const sharedEditor = sharedEditors();

async function start(text: string, files = {}) {
  const editor = await sharedEditor({ files });
  const file = editor.open(text);
  const step = (part: string, more: Partial<StepParams> = {}) =>
    editor.connection.sendRequest<StepResult>('lmu/step', {
      uri: file.uri,
      range: file.rangeOf(part),
      level: 'source',
      notation: 'ascii',
      width: 80,
      move: { to: 'step', step: 0 },
      ...more,
    });
  return { editor, file, step };
}

test('a step has its terms, its rule, its place and the answer', async () => {
  const { view, redex, answer, heading } = await (await start('\neval 1 + 2 * 3 ==> 7')).step('eval');
  expect([heading, view?.before.text, view?.rule, view?.after?.text, redex && showRange(redex.range), answer]).toEqual([
    'main.lmu:2: eval 1 + 2 * 3 ==> 7',
    '1 + 2 * 3',
    '*',
    '1 + 6',
    '1:9-1:14',
    { text: '⇒ 7 ✓', status: 'value', holds: true },
  ]);
});

test('a selected term is stepped alone', async () => {
  const { view, redex, target } = await (await start('eval 1 + 2 * 3')).step('2 * 3');
  expect([view?.before.text, redex && showRange(redex.range), target?.whole]).toEqual(['2 * 3', '0:9-0:14', false]);
});

test('a redex may lie in an imported file', async () => {
  const { editor, step } = await start('import "lib.lmu"\neval double 4', { 'lib.lmu': 'def double n = n * 2' });
  const { redex } = await step('eval', { move: { to: 'match', from: 0, direction: 1, text: '4 * 2' } });
  expect([redex?.uri, redex && showRange(redex.range)]).toEqual([editor.uriOf('lib.lmu'), '0:15-0:20']);
});

test('an edit to a definition makes a new run', async () => {
  const { file, step } = await start('def n = 1\neval n + 1');
  expect((await step('eval')).answer?.text).toBe('⇒ 2');
  file.replace('= 1', '= 5');
  expect((await step('eval')).answer?.text).toBe('⇒ 6');
});

test('a broken statement says so, and no neighbour stands in for a lost one', async () => {
  const { step } = await start('eval 1 +\neval 2\nval 3');
  expect((await step('eval 1')).problem).toBe('this statement has an error');
  expect(await step('val 3', { following: true })).toEqual({ problem: 'the statement is gone' });
});

test('an endless run goes on from where it stopped', async () => {
  const { step } = await start(OMEGA);
  const first = (await step('eval', { move: { to: 'end' } })).view;
  const second = (await step('eval', { move: { to: 'end' } })).view;
  expect([first?.ended, second?.ended]).toEqual([false, false]);
  expect(second?.step).toBeGreaterThan(first?.step ?? Infinity);
});
