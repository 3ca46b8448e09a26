import { describe, expect, test } from 'vitest';
import { lmu, objects } from '../support/cli';

const SHEET = `free f, x
eval 2 * (1 + 2)
  --> 2 * 4
  --> 8
eval 1 + 2 + 3 → 3 + 3 by + ↠ 6 ==> 6
eval 10 + 20 --> ?
eval 1 + 2 + 3 --> 3 + 3 ==> 6
`;

describe('run', () => {
  test('prints each verdict, and an error at each step that does not hold', async () => {
    const { status, stdout, stderr } = await lmu(['run', 'a.lmu'], { 'a.lmu': SHEET });
    expect(status).toBe(1);
    expect(stdout.split('\n').slice(0, 4)).toEqual([
      'a.lmu:3: step 1 ✗ wrong',
      'a.lmu:4: step 2 ✓ *',
      'a.lmu:2: ✗ 2 steps: 1 wrong',
      'a.lmu:5: step 1 ✓ +',
    ]);
    expect(stderr.match(/^.*?error/gm)).toEqual(['a.lmu:3:11: error', 'a.lmu:6:18: error', 'a.lmu:7:26: error']);
    expect(stdout + stderr).not.toContain('30');
  });

  test('gives each step in JSON, with what a grader compares with the sheet', async () => {
    const [wrong, right, open, unfinished] = objects((await lmu(['run', '--json', '-'], {}, SHEET)).stdout);
    expect(wrong).toMatchObject({ line: 2, holds: false, term: '2 * (1 + 2)' });
    expect(wrong.steps).toMatchObject([
      { line: 3, verdict: 'fails', holds: false, message: expect.any(String), mistake: expect.any(String) },
      { line: 4, verdict: 'holds', holds: true, rule: '*', relation: '-->', term: '8' },
    ]);
    expect(right).toMatchObject({ holds: true, expected: '6', steps: [{ relation: '-->' }, { relation: '-->*' }] });
    expect(open.steps).toMatchObject([{ verdict: 'open', holds: false, term: '?' }]);
    expect(unfinished).toMatchObject({ holds: false, mismatch: expect.any(String), steps: [{ holds: true }] });
  });

  test('--no-hints keeps the right step back', async () => {
    const text = 'eval 2 * (100 + 23) --> 2 * 4';
    expect((await lmu(['run', '-'], {}, text)).stderr).toContain('123');
    const { stdout, stderr } = await lmu(['run', '--no-hints', '--json', '-'], {}, text);
    expect(stdout + stderr).not.toMatch(/\b123\b(?!\})/);
  });

  test('a step that is undecided neither holds nor fails', async () => {
    const text = 'def up n = up (n + 1)\neval up 0 -->* 1';
    const { status, stdout } = await lmu(['run', '--json', '--steps', '500', '-'], {}, text);
    const [result] = objects(stdout);
    expect([status, result.status, result.holds]).toEqual([1, 'limit', undefined]);
    expect(result.steps.map(({ verdict, holds }) => [verdict, holds])).toEqual([['undecided', undefined]]);
  });
});

describe('trace --format lmu', () => {
  const written = (text: string, ...options: string[]) =>
    lmu(['trace', `-:${text.split('\n').length}`, '--format', 'lmu', ...options], {}, text);

  test.each([
    ['eval (1 + 2) * 3', [], 'eval (1 + 2) * 3\n  --> 3 * 3 by +\n  --> 9 by *\n  ==> 9\n'],
    ['eval 1 + 2 ==> 4 - 1', ['--unicode'], 'eval 1 + 2\n  ⟶ 3 by +\n  ==> 4 - 1\n'],
    ['eval 1 + 2 --> ?', [], 'eval 1 + 2\n  --> 3 by +\n  ==> 3\n'],
    ['eval 1 + 2 + 3', ['--level', 'outline'], 'eval 1 + 2 + 3\n  -->* 6\n  ==> 6\n'],
    ['eval "…" ++ "a"', [], 'eval "…" ++ "a"\n  --> "…a" by ++\n  ==> "…a"\n'],
    ['eval 1', [], 'eval 1 ==> 1\n'],
  ])('%s %s', async (text, options, stdout) => {
    expect(await written(text, ...options)).toEqual({ status: 0, stdout, stderr: '' });
  });

  test.each([
    ['eval reset (1 + shift k. k (k 2))', 'core'],
    ['eval reset (1 + shift k. k (k 2))', 'outline'],
    ['eval (\\a. a + true) 1', 'source'],
    ['eval by need: (\\a b. a + a) (1 + 2)', 'source'],
    ['eval newPrompt ()', 'source'],
    ['free y\nreduce by beta: (\\a y. a y) y', 'source'],
  ])('%s at %s holds in its file', async (text, level) => {
    const { stdout, stderr } = await written(text, '--level', level);
    expect(stderr).not.toContain('stop here');
    const results = objects((await lmu(['run', '--json', '-'], {}, `${text}\n${stdout}`)).stdout);
    expect(results.at(-1)).toMatchObject({ holds: true, steps: expect.any(Array) });
  });

  test.each([
    ['def up n = up (n + 1)\neval up 0', 'no answer after 5 steps'],
    [`eval (\\s. s ++ s) ((\\s. s) "${'a'.repeat(15_000)}")`, 'too long to print'],
  ])('stops a chain that cannot be finished (%#)', async (text, cause) => {
    const { status, stdout, stderr } = await written(text, '--steps', '5');
    expect([status, stdout, stderr]).toEqual([1, expect.stringContaining(cause), expect.stringContaining(cause)]);
    const results = objects((await lmu(['run', '--json', '--steps', '99', '-'], {}, `${text}\n${stdout}`)).stdout);
    expect(results.at(-1).holds).toBe(true);
  });

  test.each([
    ['typeof 1', []],
    ['reduce by cps: 1', []],
    ['eval 1 + 2', ['--level', 'machine']],
    ['eval 1 + 2', ['--level', 'cek']],
  ])('refuses %s %s', async (text, options) => {
    expect(await written(text, ...options)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('no derivation'),
    });
  });
});

test('LaTeX has the steps as they are written', async () => {
  const text = 'eval (\\x. x) "$\\\\}" // %\n ↦ 7 by beta\n -->* ? ==> stuck';
  const { status, stdout } = await lmu(['trace', '-:1', '--format', 'latex'], {}, text);
  expect(status).toBe(0);
  expect(stdout).toMatchInlineSnapshot(`
    "\\begin{align*}
    & ({\\lambda}{x}.\\ {x})\\ \\texttt{\\char34{}\\char36{}\\char92{}\\char92{}\\char125{}\\char34{}} \\displaybreak[0]\\\\
    \\overset{\\beta}{\\mapsto}\\quad & 7 \\displaybreak[0]\\\\
    \\longrightarrow^{*}\\quad & \\underline{\\hspace{8em}} \\displaybreak[0]\\\\
    \\Longrightarrow\\quad & \\mathbf{stuck}
    \\end{align*}
    "
  `);
});

test.each(['cps', 'translate'])('%s takes the first term, without a ==> that is about the last', async (command) => {
  const text = 'eval 1 + 2 --> 4 ==> 4\neval by need: 2 + 3 --> ? ==> 6';
  const { stdout } = await lmu([command, '-'], {}, command === 'cps' ? text.split('\n')[0] : text);
  const run = await lmu(['run', '--json', '-'], {}, stdout);
  expect([run.status, objects(run.stdout)[0].value]).toEqual([0, '3']);
});
