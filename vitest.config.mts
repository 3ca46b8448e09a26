import { defineConfig } from 'vitest/config';

/** As in the bundles, importing a .lmu file gives its text. */
const lmuAsText = {
  name: 'lmu-as-text',
  transform: (text: string, id: string) =>
    id.endsWith('.lmu') ? { code: `export default ${JSON.stringify(text)};`, map: null } : undefined,
};

/** `--mode NAME` runs one of these alone. */
const SLOW_SUITES = ['compatibility', 'editor', 'install', 'screenshots'];

export default defineConfig(({ mode }) => {
  const slow = SLOW_SUITES.includes(mode);
  return {
    plugins: [lmuAsText],
    test: {
      include: [slow ? `test/${mode}/**/*.test.ts` : 'test/**/*.test.ts'],
      exclude: slow ? [] : SLOW_SUITES.map(suite => `test/${suite}/**`),
      fileParallelism: !slow,
      testTimeout: slow ? 600_000 : 120_000,
      hookTimeout: slow ? 900_000 : 120_000,
      expect: { poll: { timeout: 60_000, interval: 100 } },
    },
  };
});
