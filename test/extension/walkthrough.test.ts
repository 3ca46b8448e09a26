import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { lmu } from '../support/cli';

const [{ steps }] = JSON.parse(readFileSync('package.json', 'utf8')).contributes.walkthroughs;

test.each(steps.map(({ media }) => media.markdown))('the programs of %s run and pass', async (page) => {
  const program = [...readFileSync(page, 'utf8').matchAll(/```lmu\n([^`]*)```/g)].map(([, code]) => code).join('');
  const { status, stdout, stderr } = await lmu(['run', '-'], {}, program);
  expect([status, stderr, stdout.match(/⇒|stuck/g).length]).toEqual([0, '', program.match(/^eval/gm).length]);
});
