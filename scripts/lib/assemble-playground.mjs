import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { writeAtomically } from './bundle.mjs';
import { inRoot } from './project.mjs';

const PANELS = ['stepper', 'graph'];

/** The server and the panels are the very files that the extension uses. */
const COPIED = [
  'src/playground/pages/index.html',
  'src/playground/pages/colours.css',
  'media/icon.svg',
  'out/web/server.js',
  'out/web/jobs.js',
  ...PANELS.flatMap((page) => [`out/webview/${page}.js`, `out/webview/${page}.css`]),
];

/** Adds to out/playground all that its own bundle needs beside it. */
export async function assemblePlayground() {
  /** @param {string} file */
  const read = (file) => readFile(inRoot(file), 'utf8');
  /** @type {(name: string, text: string) => Promise<void>} */
  const write = (name, text) => writeAtomically({ path: inRoot('out/playground', name), text });
  for (const file of COPIED)
    await write(path.basename(file), (await read(file)).replace(/^\/[/*]# sourceMappingURL=.*$/m, ''));
  const panel = (await read('src/playground/pages/panel.html')).replace(/<!--.*-->\n/, '');
  for (const page of PANELS) await write(`${page}.html`, panel.replaceAll('PAGE', page));
}
