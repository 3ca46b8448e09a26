import type { Connection, InitializeParams } from 'vscode-languageserver';
import { type Disk, folderOf, foldersAbove, normalUri, rebased } from '../../language';
import { FileSearch, isSearched } from './file-search';

/** The workspace folders, and where else to look for files. */
export class Folders {
  /** Whether the latest search left out folders for being too many. */
  cutShort = false;
  private readonly uris: Set<string>;

  constructor(
    { workspaceFolders, rootUri }: InitializeParams,
    private readonly disk: Disk,
  ) {
    this.uris = new Set((workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : [])).map(rootOf));
  }

  get roots(): string[] {
    return [...this.uris];
  }

  /** Call once the client is ready for requests, if it tells of changes. */
  follow(connection: Connection, changed: () => void): void {
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      for (const { uri } of removed) this.uris.delete(rootOf(uri));
      for (const { uri } of added) this.uris.add(rootOf(uri));
      changed();
    });
  }

  /** The `.lmu` files under the workspace folders, or under others. */
  files(folders: readonly string[] = this.roots): string[] {
    const search = new FileSearch(this.disk);
    const files = search.under(folders);
    this.cutShort = search.cutShort;
    return files;
  }

  /** The files near those of the given ones that a search of the workspace folders does not reach, nearest first. */
  around(files: readonly string[]): string[] {
    const roots = this.roots.flatMap((root) => [root, this.disk.real(root)]);
    const isReached = (folder: string): boolean =>
      roots.some((root) => rebased(folder, root, '')?.split('/').every(isSearched));
    const folders = [...new Set(files.flatMap((file) => folderOf(file) ?? []))].filter((each) => !isReached(each));
    const search = new FileSearch(this.disk);
    const found = [...search.under(folders), ...search.under(folders.map((folder) => this.projectOf(folder)))];
    this.cutShort ||= search.cutShort;
    return found;
  }

  /** The folder's repository, or else its parent, which holds both `lib` and `test`. Never the whole disk. */
  private projectOf(folder: string): string {
    const above = foldersAbove(folder).slice(0, -1);
    const isRepository = (each: string): boolean => this.disk.list(each)?.some(({ name }) => name === '.git') ?? false;
    return [folder, ...above].find(isRepository) ?? above[0] ?? folder;
  }
}

/** Some editors end a folder's uri with a slash. */
function rootOf(uri: string): string {
  return normalUri(uri).replace(/(?<=[^/])\/$/, '');
}
