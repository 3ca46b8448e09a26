import { defineConfig } from 'vitest/config';
import { prebundle, PREBUNDLED } from './test/support/prebundle.mts';

/** As in the bundles, importing a .lmu file gives its text. */
const lmuAsText = {
  name: 'lmu-as-text',
  transform: (text: string, id: string) =>
    id.endsWith('.lmu') ? { code: `export default ${JSON.stringify(text)};`, map: null } : undefined,
};

/** `--mode NAME` runs one of these alone. */
const SLOW_SUITES = ['compatibility', 'editor', 'install', 'playground', 'screenshots'];

/** `--mode web` runs these of the editor's tests with the server in a browser's worker. */
const IN_THE_WEB_HOST = ['cps', 'derivations', 'editing', 'graph', 'imports', 'stepper'];

/** These replace a module of src/ with `vi.mock`, so each needs the sources and a process of its own. */
const MOCKING = ['test/cli/terminal.test.ts'];

const expect = { poll: { timeout: 60_000, interval: 100 } };

export default defineConfig(({ mode }) => {
  if (SLOW_SUITES.includes(mode) || mode === 'web') {
    const include = mode === 'web' ? IN_THE_WEB_HOST.map((name) => `test/editor/${name}.test.ts`) : [`test/${mode}/**/*.test.ts`];
    return {
      plugins: [lmuAsText],
      test: { include, fileParallelism: false, testTimeout: 600_000, hookTimeout: 900_000, expect },
    };
  }
  const patience = { testTimeout: 300_000, hookTimeout: 300_000, expect };
  return {
    test: {
      maxWorkers: '100%',
      // The bundle of src/ is made once, so a watcher would run old code.
      watch: false,
      projects: [
        {
          plugins: [lmuAsText, prebundle()],
          test: {
            ...patience,
            name: 'bundled',
            include: ['test/**/*.test.ts'],
            exclude: [...SLOW_SUITES.map((suite) => `test/${suite}/**`), ...MOCKING],
            // A worker loads src/ once and keeps its optimised code, so a test must undo what it changes.
            isolate: false,
            unstubEnvs: true,
            restoreMocks: true,
            server: { deps: { external: [PREBUNDLED] } },
          },
        },
        { plugins: [lmuAsText], test: { ...patience, name: 'mocking', include: MOCKING } },
      ],
    },
  };
});
