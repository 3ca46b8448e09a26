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
