import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { lmu } from '../support/cli';

test('--version', async () => {
  expect(await lmu(['--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
});

test.each([
  ['', 'Usage: lmu'],
  ['walk', "unknown command 'walk'"],
  ['run', "missing required argument 'path'"],
  ['run a.lmu --steps many', 'Expected a whole number'],
  ['run a.lmu --timeout 0', 'Expected a number of seconds above zero'],
  ['run notes', 'notes: error: found no .lmu file in this folder'],
  ['trace a.lmu', 'Expected a file and a line'],
  ['trace a.lmu:1 --level deep', 'Allowed choices are outline, source, core, machine, cek'],
  ['trace a.lmu:9', 'a.lmu:9: error: there is no eval, reduce or typeof statement on this line'],
])('`lmu %s` is a wrong call', async (call, message) => {
  const outcome = await lmu(call.split(' ').filter(Boolean), { 'a.lmu': 'eval 1', 'notes/a.txt': '' });
  expect(outcome).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});
