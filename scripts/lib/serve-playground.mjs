import { once } from 'node:events';
import { readdir, readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import path from 'node:path';
import { inRoot } from './project.mjs';

/** @type {Record<string, string>} */
const TYPES = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript', '.svg': 'image/svg+xml' };

/**
 * Serves out/playground on loopback as a plain host would, with no header but each file's type.
 * @param {{ port?: number, base?: string }} [options] The `base` is a path that starts and ends with a slash.
 */
export async function servePlayground({ port = 0, base = '/' } = {}) {
  const folder = inRoot('out/playground');
  /** @type {Set<string>} */
  const served = new Set();
  const server = createServer(async (request, response) => {
    const [asked = ''] = (request.url ?? '').split('?');
    const names = await readdir(folder).catch(() => []);
    const name = asked === base ? 'index.html' : names.find((each) => asked === base + each);
    const content = name && (await readFile(path.join(folder, name)).catch(() => undefined));
    if (!content) return void response.writeHead(404).end('Not found');
    served.add(name);
    response.writeHead(200, { 'Content-Type': TYPES[path.extname(name)] ?? 'text/plain' }).end(content);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const address = /** @type {import('node:net').AddressInfo} */ (server.address());
  return {
    url: `http://127.0.0.1:${address.port}${base}`,
    /** The names of the files that were asked for. */
    served,
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}
