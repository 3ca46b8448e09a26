/** The entry point of the thread that main.ts starts. Its bundles are made from language-server.ts and program.ts. */
import { CachedBundle } from '../hosts/node/code-cache';

/** An editor's usual command line needs no parsing, so the server starts without loading the other commands. */
const [command, ...options] = process.argv.slice(2);
const serves = command === 'lsp' && options.every((option) => /^--(stdio|clientProcessId=\d+)$/.test(option));

new CachedBundle(serves ? 'server' : 'commands').run();
