import { readFileSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { programsOf } from '../support/programs';

const conformance = readdirSync('test/conformance').filter((name) => name.endsWith('.lmu'));

test.each([...conformance.map((name) => `test/conformance/${name}`), 'bench/programs.lmu'])('%s lowers', (path) => {
  const source = readFileSync(path, 'utf8');
  expect(programsOf(source)).toHaveLength(source.match(/^(eval|reduce|typeof)\b/gm)?.length ?? 0);
});
