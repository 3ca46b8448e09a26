import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runTogether } from '../support/cli';

const [{ steps }] = JSON.parse(readFileSync('package.json', 'utf8')).contributes.walkthroughs;

const pages: string[] = steps.map(({ media }) => media.markdown);
const programIn = (page: string) =>
  [...readFileSync(page, 'utf8').matchAll(/```lmu\n([^`]*)```/g)].map(([, code]) => code).join('');

const run = runTogether(pages.map(programIn));

test('the programs of the walkthrough pass', () => {
  expect(run.outcome()).toMatchObject({ status: 0, stderr: '' });
});

test.each(pages)('every eval of %s runs to its end', (page) => {
  const program = programIn(page);
  const { results, errors } = run.of(program);
  const ended = results.filter(({ status }) => status === 'value' || status === 'stuck');
  expect([errors, ended.length]).toEqual([[], program.match(/^eval/gm).length]);
});
