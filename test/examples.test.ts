import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const examples = readdirSync('examples').filter(name => name.endsWith('.lmu'));

test.each(examples)('%s runs cleanly, and every expected answer holds', name => {
  const file = `examples/${name}`;
  const { status, stdout, stderr } = spawnSync(process.execPath, ['out/lmu.js', 'run', '--json', file], {
    encoding: 'utf8',
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const results = stdout.trim().split('\n').map(line => JSON.parse(line));
  const expectations = readFileSync(file, 'utf8').replace(/\/\/.*/g, '').split('==>').length - 1;
  expect(results.filter(result => result.holds)).toHaveLength(expectations);
});
