/** The build runs this to make the code cache of each bundle whose work cannot be foreseen. The server's is rehearsed. */
import { setFlagsFromString } from 'node:v8';
import { CachedBundle } from '../hosts/node/code-cache';

for (const name of ['commands', 'jobs'] as const) {
  // Every function is compiled now. V8 accepts a cache only under the flags with which it was saved.
  setFlagsFromString('--no-lazy');
  const bundle = new CachedBundle(name);
  setFlagsFromString('--lazy');
  bundle.save();
}
