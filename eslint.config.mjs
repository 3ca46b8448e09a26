import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const LAYERS = ['calculus', 'language', 'runner', 'server', 'cli', 'extension', 'webview'];
const EDITOR_API = { regex: '^vscode$|^vscode-languageclient', message: 'Only src/extension knows VS Code.' };
const PACKAGES = { regex: '^[^.]', message: 'src/calculus imports nothing outside itself.' };
const SERVER_INTERNALS = {
  regex: '^(\\.\\./)+server/(?!protocol)',
  message: 'Of the server, clients know only src/server/protocol.',
};

/** Holds src/NAME to importing the layers in `allowed`. See docs/architecture.md. */
function layer(name, allowed, ...morePatterns) {
  const forbidden = LAYERS.filter(other => other !== name && !allowed.includes(other));
  const otherLayers = {
    regex: `^(\\.\\./)+(src/)?(${[...forbidden, 'test', 'scripts', 'bench'].join('|')})(/|$)`,
    message: `src/${name} may import ${allowed.join(', ') || 'no other layer'}.`,
  };
  return {
    files: [`src/${name}/**/*.{ts,tsx}`],
    rules: { 'no-restricted-imports': ['error', { patterns: [otherLayers, ...morePatterns] }] },
  };
}

export default defineConfig(
  { ignores: ['out/', 'my-examples/', 'src/language/generated/'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    rules: {
      // tsc reports unknown names, and knows the globals of Node.
      'no-undef': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layer('calculus', [], PACKAGES),
  layer('language', ['calculus'], EDITOR_API),
  layer('runner', ['calculus'], EDITOR_API),
  layer('server', ['calculus', 'language', 'runner'], EDITOR_API),
  layer('cli', ['calculus', 'language', 'runner', 'server'], EDITOR_API),
  layer('extension', ['server'], SERVER_INTERNALS),
  layer('webview', ['server'], SERVER_INTERNALS, EDITOR_API),
);
