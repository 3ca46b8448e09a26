import { expect, test } from 'vitest';
import { lmu } from '../support/cli';

test('runs nothing', async () => {
  expect(await lmu(['check', '-'], {}, 'eval 1 + true')).toEqual({ status: 0, stdout: '', stderr: '' });
});

test('columns count characters', async () => {
  expect(await lmu(['check', 'a.lmu'], { 'a.lmu': '\neval 𝜆x. y' })).toMatchInlineSnapshot(`
    {
      "status": 1,
      "stderr": "a.lmu:2:10: error: \`y\` is not defined
    ",
      "stdout": "",
    }
  `);
});

test('check prints warnings but no hints, and succeeds; run prints neither', async () => {
  const files = { 'a.lmu': 'eval let x = 1 in (\\k. 0) 2' };
  const stderr = 'a.lmu:1:10: warning: `x` is never used\n';
  expect(await lmu(['check', 'a.lmu'], files)).toEqual({ status: 0, stdout: '', stderr });
  expect(await lmu(['run', 'a.lmu'], files)).toEqual({ status: 0, stdout: 'a.lmu:1: ⇒ 0\n', stderr: '' });
});
