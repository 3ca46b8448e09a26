// Opens my-examples/ with the extension loaded: in the user's VS Code, or else in one served to the browser.
import { findProgram, run } from './lib/programs.mjs';
import { inRoot, root } from './lib/project.mjs';
import { serveEditor } from './lib/serve-editor.mjs';

const copy = inRoot('my-examples');
const firstExample = inRoot('my-examples', 'basics.lmu');

async function startInBrowser() {
  console.log('`code` is not on PATH, so VS Code will be served to your browser.');
  // Leaving by `exit` stops the server too.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit());
  const editor = await serveEditor();
  console.log(`\nOpen      ${editor.url(copy, firstExample)}\nPassword  ${editor.password}\n\nCtrl+C stops it.`);
}

try {
  const code = findProgram('code');
  if (code) run(code, ['--new-window', `--extensionDevelopmentPath=${root}`, copy, firstExample]);
  else await startInBrowser();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exit(1);
}
