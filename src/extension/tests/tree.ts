import { Disposable, Uri, workspace, type TestController, type TextDocument } from 'vscode';
import { isServed, type Server } from '../connection/server';

const FILES = '**/*.lmu';
const PAUSE_MS = 300;

/** Keeps the controller's items in step with the files: an item for each file with tests, and one in it for each. */
export class TestTree {
  private readonly stale = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  private listing: Promise<void> = Promise.resolve();

  constructor(
    private readonly controller: TestController,
    private readonly server: Server,
  ) {}

  follow(): Disposable {
    const watcher = workspace.createFileSystemWatcher(FILES);
    const onFile = (uri: Uri): void => this.touch(uri.toString());
    const onDocument = (document: TextDocument): void => {
      if (isServed(document) || this.controller.items.get(document.uri.toString())) onFile(document.uri);
    };
    // The watcher does not report the files of a folder that goes or moves.
    const onFolders = (): void => void this.discover();
    workspace.textDocuments.forEach(onDocument);
    return Disposable.from(
      watcher,
      watcher.onDidCreate(onFile),
      watcher.onDidChange(onFile),
      watcher.onDidDelete(onFile),
      workspace.onDidOpenTextDocument(onDocument),
      workspace.onDidChangeTextDocument(({ document }) => onDocument(document)),
      workspace.onDidCloseTextDocument(onDocument),
      workspace.onDidChangeWorkspaceFolders(onFolders),
      workspace.onDidDeleteFiles(onFolders),
      workspace.onDidRenameFiles(onFolders),
      new Disposable(() => clearTimeout(this.timer)),
    );
  }

  /** Looks at every file again. */
  async discover(): Promise<void> {
    for (const uri of await workspace.findFiles(FILES, '**/node_modules/**')) this.stale.add(uri.toString());
    this.controller.items.forEach(({ id }) => this.stale.add(id));
    await this.settle();
  }

  /** Resolves once the items reflect every change so far. */
  settle(): Promise<void> {
    return (this.listing = this.listing.then(async () => {
      for (const uri of this.stale) {
        this.stale.delete(uri);
        // While the server is down, a file keeps the items that it has.
        await this.list(Uri.parse(uri)).catch(() => undefined);
      }
    }));
  }

  private touch(uri: string): void {
    this.stale.add(uri);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.settle(), PAUSE_MS);
  }

  private async list(uri: Uri): Promise<void> {
    const { controller, server } = this;
    const key = uri.toString();
    const belongs = server.documentAt(key) ?? (uri.path.endsWith('.lmu') && workspace.getWorkspaceFolder(uri));
    const tests = belongs ? await server.request('lmu/tests', { uri: key }) : [];
    if (tests.length === 0) return controller.items.delete(key);
    const file = controller.items.get(key) ?? controller.createTestItem(key, workspace.asRelativePath(uri), uri);
    controller.items.add(file);
    file.children.replace(
      tests.map(({ id, label, range }) => {
        const item = file.children.get(id) ?? controller.createTestItem(id, withoutIcons(label), uri);
        item.range = server.rangeOf(range);
        return item;
      }),
    );
  }
}

/** In a label, `$(f)` would be drawn as an icon. */
function withoutIcons(label: string): string {
  return label.replaceAll('$(', '$\u200b(');
}
