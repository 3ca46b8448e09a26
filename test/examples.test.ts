import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runTogether } from './support/cli';
import { filesIn } from './support/files';

const examples = filesIn('examples').map((path) => [path, readFileSync(path, 'utf8')]);

// Each is alone in a folder, as the editor's copy of it is.
const run = runTogether(
  examples.map(([, text]) => text),
  '--timeout',
  '100',
);

test('the examples run cleanly', () => {
  expect(run.outcome()).toMatchObject({ status: 0, stderr: '' });
});

test.each(examples)('%s has no error, and every expected answer holds', (_, text) => {
  const { results, errors } = run.of(text);
  expect(errors).toEqual([]);
  const statements = text.replace(/\/\/.*/g, '').split(/^(?=eval|reduce|typeof)/m);
  const tests = statements.filter((statement) => /==>|===|-->/.test(statement));
  expect(results.filter((result) => result.holds)).toHaveLength(tests.length);
});
