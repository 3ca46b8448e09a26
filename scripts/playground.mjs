// Makes or updates playground/, the copy of examples/ that `npm start` and F5 open.
import { copyExamples } from './lib/copy-examples.mjs';
import { inRoot } from './lib/project.mjs';

for (const name of copyExamples(inRoot('examples'), inRoot('playground'))) {
  console.log(`Kept your edits to ${name} in playground/. Delete that file to get the newer example.`);
}
