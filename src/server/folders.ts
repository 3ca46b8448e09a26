import { type Dirent, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Connection, InitializeParams } from 'vscode-languageserver';
import { URI } from 'vscode-uri';

/** Keeps a search short when the folder is as large as a home directory. */
const MAX_DIRECTORIES = 5000;

/** The workspace folders. */
export class Folders {
  private readonly uris: Set<string>;

  constructor({ workspaceFolders, rootUri }: InitializeParams) {
    this.uris = new Set(workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []));
  }

  /** Call once the client is ready for requests, if it tells of changes. */
  follow(connection: Connection): void {
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      for (const { uri } of removed) this.uris.delete(uri);
      for (const { uri } of added) this.uris.add(uri);
    });
  }

  /** Their `.lmu` files, shallowest first, outside hidden folders and `node_modules`. Links are not followed. */
  files(): string[] {
    const roots = [...this.uris].map((uri) => URI.parse(uri)).filter(({ scheme }) => scheme === 'file');
    const directories = new Set(roots.map(({ fsPath }) => fsPath));
    const files: string[] = [];
    for (const directory of directories) {
      for (const entry of entriesOf(directory)) {
        const { name } = entry;
        if (entry.isFile() && name.endsWith('.lmu')) files.push(URI.file(join(directory, name)).toString());
        const searched = entry.isDirectory() && !name.startsWith('.') && name !== 'node_modules';
        if (searched && directories.size < MAX_DIRECTORIES) directories.add(join(directory, name));
      }
    }
    return files;
  }
}

function entriesOf(directory: string): Dirent[] {
  try {
    return readdirSync(directory, { withFileTypes: true });
  } catch {
    return [];
  }
}
