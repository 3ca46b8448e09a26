/** The entry point in a browser, where the server is a worker. */
import { type ExtensionContext, Uri, workspace } from 'vscode';
import { BaseLanguageClient, BrowserMessageReader, BrowserMessageWriter } from 'vscode-languageclient/browser';
import type { LanguageClientOptions, Message, MessageTransports } from 'vscode-languageclient/browser';
import type { WorkerGreeting } from '../../server/protocol';
import { activateWith } from '../activation';

export { deactivate } from '../activation';

interface Scripts extends WorkerGreeting {
  readonly serverScript: string;
}

/** A message may hold objects of VS Code's, such as settings, which can be written as JSON but not copied. */
class JsonWriter extends BrowserMessageWriter {
  override write(message: Message): Promise<void> {
    return super.write(JSON.parse(JSON.stringify(message)) as Message);
  }
}

/** The library's own client takes one worker for good, and so could not restart the server. */
class WorkerClient extends BaseLanguageClient {
  private worker?: Worker;

  constructor(
    id: string,
    name: string,
    options: LanguageClientOptions,
    private readonly scripts: Scripts,
  ) {
    super(id, name, options);
  }

  protected createMessageTransports(): Promise<MessageTransports> {
    const { serverScript, jobsScript } = this.scripts;
    this.worker?.terminate();
    const worker = (this.worker = new Worker(serverScript, { name: this.name }));
    worker.postMessage({ jobsScript } satisfies WorkerGreeting);
    return Promise.resolve({ reader: new BrowserMessageReader(worker), writer: new JsonWriter(worker) });
  }
}

export async function activate(context: ExtensionContext): Promise<void> {
  // A worker's script must have the origin of the page, which the extension's files do not.
  const script = async (name: string): Promise<string> => {
    const bytes = await workspace.fs.readFile(Uri.joinPath(context.extensionUri, 'out', 'web', name));
    return URL.createObjectURL(new Blob([new Uint8Array(bytes)], { type: 'text/javascript' }));
  };
  const [serverScript, jobsScript] = await Promise.all([script('server.js'), script('jobs.js')]);
  const scripts = { serverScript, jobsScript };
  await activateWith(context, (id, name, options) => new WorkerClient(id, name, options, scripts), { hasDisk: false });
}
