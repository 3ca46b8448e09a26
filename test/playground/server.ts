/** A second server in a playground's page, spoken to directly. Its files are those given, under any folder. */
import { visit } from './harness';

export async function serverInBrowser(files: Record<string, string> = {}) {
  const { page } = await visit();
  const encoded = Object.entries(files).map(([name, text]) => [`test:/${name}`, Buffer.from(text).toString('base64')]);
  const handle = await page.evaluateHandle((encoded) => {
    const files = new Map(encoded);
    const worker = new Worker('server.js');
    worker.postMessage({ jobsScript: new URL('jobs.js', location.href).href });
    const waiting = new Map();
    const heard = [];
    const send = (message) => worker.postMessage({ jsonrpc: '2.0', ...message });
    worker.onmessage = ({ data }) => {
      if (!data.method) waiting.get(data.id)(data.error ?? data.result);
      else if (data.id === undefined) heard.push(data);
      else send({ id: data.id, result: files.has(data.params?.uri) ? { base64: files.get(data.params.uri) } : null });
    };
    const request = (method, params) =>
      new Promise((resolve) => send({ id: waiting.set(waiting.size + 1, resolve).size, method, params }));
    return { send, request, heard };
  }, encoded);
  const request = (method: string, params: object) =>
    handle.evaluate((server, [method, params]) => server.request(method, params), [method, params]);
  /** The notifications of this method since it was last asked. Faults that the server logged are thrown. */
  const heard = async (method: string) => {
    const all = await handle.evaluate((server) => server.heard.splice(0));
    const fault = all.find((each) => each.method === 'window/logMessage');
    if (fault) throw new Error(fault.params.message);
    return all.filter((each) => each.method === method).map(({ params }) => params);
  };
  const initializationOptions = { lmuClient: true, readsFiles: true, settings: { live: { enabled: false } } };
  await request('initialize', { processId: null, rootUri: 'test:/', capabilities: {}, initializationOptions });
  let opened = 0;
  const open = async (text: string) => {
    const uri = `test:/opened-${++opened}.lmu`;
    const params = { textDocument: { uri, languageId: 'lmu', version: 1, text } };
    await handle.evaluate((server, params) => server.send({ method: 'textDocument/didOpen', params }), params);
    return uri;
  };
  /** What Run prints for the whole text. */
  const run = async (uri: string) => {
    await request('lmu/run', { uri });
    return (await heard('lmu/runOutput')).map(({ text }) => text).join('\n');
  };
  return { request, heard, open, run };
}
