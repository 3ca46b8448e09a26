// Makes or updates my-examples/, the copy of examples/ that `npm start` and F5 open.
import { copyExamples } from './lib/copy-examples.mjs';
import { inRoot } from './lib/project.mjs';

for (const name of copyExamples(inRoot('examples'), inRoot('my-examples'))) {
  console.log(`Kept your edits to ${name} in my-examples/. Delete that file to get the newer example.`);
}
