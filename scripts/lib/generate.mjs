import { readdirSync, statSync } from 'node:fs';
import { run } from './programs.mjs';
import { inRoot } from './project.mjs';

/** @param {string} file */
const modified = (file) => statSync(inRoot(file), { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Regenerates the parser if the grammar is newer than it. */
export function generateParser() {
  const grammars = readdirSync(inRoot('src'), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.langium'))
    .map((file) => `src/${file}`);
  const newestSource = Math.max(...['langium-config.json', ...grammars].map(modified));
  if (modified('src/language/generated/grammar.ts') >= newestSource) return;
  // Production mode leaves out Chevrotain's checks of the grammar, which would slow every start.
  run(process.execPath, [inRoot('node_modules/langium-cli/bin/langium.js'), 'generate', '--mode=production'], {
    stdio: ['ignore', process.stderr, 'inherit'],
  });
}
