import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();

test.each([
  ['calculus/a.ts', './terms', true],
  ['calculus/trace/a.ts', '../terms', true],
  ['calculus/a.ts', 'node:fs', false],
  ['calculus/trace/a.ts', '../../language', false],
  ['language/a.ts', '../runner/runner', false],
  ['runner/a.ts', '../language/index', false],
  ['server/a.ts', '../cli/main', false],
  ['server/a.ts', 'vscode', false],
  ['cli/a.ts', '../server/server', true],
  ['extension/a.ts', '../server/protocol', true],
  ['extension/a.ts', '../server/server', false],
  ['extension/a.ts', '../calculus/terms', false],
  ['webview/a.ts', '../extension/main', false],
])('src/%s may import %s: %s', async (file, from, allowed) => {
  const [result] = await eslint.lintText(`import '${from}';\n`, { filePath: `src/${file}` });
  expect(result?.messages.map((message) => message.ruleId)).toEqual(allowed ? [] : ['no-restricted-imports']);
});
