/** Reads for the server the files that it cannot reach itself: those of a virtual workspace, and all in a browser. */
import { Disposable, FileSystemError, FileType, Uri, workspace } from 'vscode';
import { toBase64 } from '../../client/base64';
import type { ClientRequests } from '../../server/protocol/files';
import type { Server } from './server';

/** The server takes none so large, so it is not worth fetching. */
const HOPELESS_BYTES = 32 * 2 ** 20;

/** A server that `hasDisk` watches `file:` uris itself. */
export function serveFiles(server: Server, hasDisk: boolean): Disposable {
  const changed = (uri: Uri): void => void ((hasDisk && uri.scheme === 'file') || server.tellChanged(uri));
  // Not only .lmu files, since a folder that moves takes them along.
  const watcher = workspace.createFileSystemWatcher('**');
  return Disposable.from(
    server.answer('lmu/readFile', (uri) => readFile(Uri.parse(uri))),
    server.answer('lmu/readFolder', (uri) => readFolder(Uri.parse(uri))),
    watcher,
    watcher.onDidCreate(changed),
    watcher.onDidChange(changed),
    watcher.onDidDelete(changed),
    // Not every file system tells of changes, and none does outside the workspace folders.
    workspace.onDidSaveTextDocument(({ uri }) => changed(uri)),
    workspace.onDidCreateFiles(({ files }) => files.forEach(changed)),
    workspace.onDidDeleteFiles(({ files }) => files.forEach(changed)),
    workspace.onDidRenameFiles(({ files }) => files.flatMap(({ oldUri, newUri }) => [oldUri, newUri]).forEach(changed)),
  );
}

async function readFile(uri: Uri): Promise<ClientRequests['lmu/readFile']> {
  try {
    const { type, size } = await workspace.fs.stat(uri);
    if (type & FileType.Directory) return { failure: 'it is a folder' };
    if (!(type & FileType.File)) return { failure: 'it is not an ordinary file' };
    if (size > HOPELESS_BYTES) return { failure: 'it is too large' };
    return { base64: toBase64(await workspace.fs.readFile(uri)) };
  } catch (error) {
    const code = error instanceof FileSystemError ? error.code : 'unknown cause';
    return code === 'FileNotFound' || code === 'FileNotADirectory' ? null : { failure: `it cannot be read (${code})` };
  }
}

async function readFolder(uri: Uri): Promise<ClientRequests['lmu/readFolder']> {
  try {
    return (await workspace.fs.readDirectory(uri)).map(([name, type]) => ({
      name,
      isFolder: (type & FileType.Directory) !== 0,
      isFile: (type & FileType.File) !== 0,
      isLink: (type & FileType.SymbolicLink) !== 0,
    }));
  } catch {
    return null;
  }
}
