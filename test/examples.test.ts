import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { lmu, objects } from './support/cli';

const examples = readdirSync('examples', { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.lmu'));

// Each runs alone in a folder, as the editor's copy of it does.
test.each(examples)('%s runs cleanly, and every expected answer holds', async (name) => {
  const text = readFileSync(`examples/${name}`, 'utf8');
  const { status, stdout, stderr } = await lmu(['run', '--json', 'copy.lmu'], { 'copy.lmu': text });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const expectations = text.replace(/\/\/.*/g, '').split('==>').length - 1;
  expect(objects(stdout).filter((result) => result.holds)).toHaveLength(expectations);
});
