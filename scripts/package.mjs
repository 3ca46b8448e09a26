import { inRoot, readJson } from './lib/project.mjs';
import { packageExtension } from './lib/vsix.mjs';

const { name, version } = readJson(inRoot('package.json'));
const file = `${name}-${version}.vsix`;
packageExtension(inRoot(file));
console.log(`Wrote ${file}. Install it with: code --install-extension ${file}`);
