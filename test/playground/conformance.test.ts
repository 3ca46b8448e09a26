import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { serverInBrowser } from './server';

const FOLDERS = ['test/conformance', 'examples'];

const files = Object.fromEntries(
  FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.lmu'))
      .map((name) => [`${folder}/${name}`, readFileSync(`${folder}/${name}`, 'utf8')]),
  ),
);

test.each(FOLDERS)('every expected answer and derivation of %s holds in a browser', async (folder) => {
  const server = await serverInBrowser(files);
  const failures: unknown[] = [];
  let passed = 0;
  const names = Object.keys(files).filter((name) => name.startsWith(folder));
  for (const name of names) {
    const uri = `test:/${name}`;
    const ids = (await server.request('lmu/tests', { uri })).map(({ id }) => id);
    await server.request('lmu/runTests', { uri, ids, run: 1 });
    const results = await server.heard('lmu/testResult');
    expect(results, name).toHaveLength(ids.length);
    for (const result of results) {
      if (result.verdict === 'passed') passed++;
      else failures.push({ name, ...result });
    }
  }
  expect(failures).toEqual([]);
  expect(passed).toBeGreaterThan(3 * names.length);
});
