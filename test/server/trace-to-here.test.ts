import { expect, test } from 'vitest';
import type { StepResult, WatchResult } from '../../src/server/protocol/stepper';
import { sharedEditors } from '../support/lsp';

const sharedEditor = sharedEditors();

/** `‹` and `›` mark the selection, and a lone `‹` the cursor. */
async function start(marked: string, current?: string) {
  const editor = await sharedEditor({});
  const file = editor.open(marked.replace(/[‹›]/g, ''));
  const positionAt = (offset: number) => {
    const lines = marked.slice(0, offset).replace('‹', '').split('\n');
    return { line: lines.length - 1, character: lines.at(-1)?.length ?? 0 };
  };
  const from = marked.indexOf('‹');
  const found = await editor.connection.sendRequest<WatchResult>('lmu/watch', {
    uri: file.uri,
    range: { start: positionAt(from), end: positionAt(Math.max(from, marked.indexOf('›'))) },
    current: current && { uri: file.uri, range: file.rangeOf(current) },
  });
  return { editor, found };
}

/** The subterm, then the redex at each stop. */
async function stops(marked: string) {
  const { editor, found } = await start(marked);
  if ('problem' in found) return found.problem;
  const seen: (string | undefined)[] = [];
  for (let [from, level] = [-1, 'source']; ;) {
    const { view, watching } = await editor.connection.sendRequest<StepResult>('lmu/step', {
      ...found.statements[0],
      level,
      notation: 'ascii',
      width: 200,
      watch: found.subterm,
      move: { to: 'redex', from, direction: 1 },
    });
    if (!view || view.short) return [watching, ...seen];
    const mark = view.before.marks.find(({ role }) => role === 'redex');
    seen.push(view.before.text.slice(mark?.start, mark?.end));
    [from, level] = [view.step, view.level];
  }
}

test.each([
  ['def f n = if n == 0 then 1 else ‹n * f (n - 1)›\neval f 2', ['n * f (n - 1)', '1 * 1', '2 * 1']],
  ['def f n = if n == 0 then 1 else n * f‹ (n - 1) ›\neval f 2', ['n - 1', '2 - 1', '1 - 1']],
  ['def add a b = a + b\neval ‹add 1 2 * 3', ['add 1 2', 'add 1 2']],
  ['def add a b = a + b\neval ‹add› 1 2', ['add', 'add 1 2']],
  ['eval map (\\x. ‹x + 1) [1, 2]', ['x + 1', '1 + 1', '2 + 1']],
  ['eval ‹map (\\x. x) [1]›', ['map (\\x. x) [1]', 'map (\\x. x) [1]']],
  ['eval 1 + ‹reset (2 * 3)', ['reset (2 * 3)', 'reset 6']],
  ['eval reset (1 + ‹shift \\k. 2)', ['shift \\k. 2', 'shift \\k. 2']],
  ['eval by name: (\\x. x * x) (1 ‹+ 2)', ['1 + 2', '1 + 2', '1 + 2']],
  ['eval by need: (\\x. x * x) (1 ‹+ 2)', ['1 + 2', '1 + 2']],
  ['reduce \\y. ‹(\\x. x) y›', ['(\\x. x) y', '(\\x. x) y']],
  ['def op x = mu k. [k] ‹x + 1›\neval 2 * op 1', ['x + 1', '1 + 1']],
  ['eval if true then 1 else ‹2 + 3›', ['2 + 3']],
  ['def f n = ‹n + 1›\neval 2', 'no eval or reduce of this file reaches “n + 1”'],
  ['typeof ‹1 + 1', 'a typeof takes no steps'],
  ['eval ‹1 + nothing', 'this statement has an error'],
  ['eval 1\n\n‹', 'there is no term here that could take a step'],
])('trace to here in %j', async (marked, expected) => {
  expect(await stops(marked)).toEqual(expected);
});

test("the panel's statement is taken if it reaches the term, and otherwise all that do are offered", async () => {
  const offered = async (current: string) => {
    const { found } = await start('def f n = ‹n + 1\ndef g n = f n\neval f 1\neval g 2\neval 3', current);
    return 'statements' in found && found.statements.map(({ heading }) => heading.replace(/.*: /, ''));
  };
  expect([await offered('eval g 2'), await offered('eval 3')]).toEqual([['eval g 2'], ['eval f 1', 'eval g 2']]);
});
