import type { Connection } from 'vscode-languageserver';
import { normalUri, rebased } from '../../language';
import type { Settings } from '../protocol';
import { readSettings } from './settings';

/** In a workspace of several folders, one of exercises may turn hints off for itself alone. */
export class FolderHints {
  /** From the innermost folder to the outermost. */
  private folders: readonly { readonly uri: string; readonly hints: boolean }[] = [];
  private requests = 0;

  constructor(private readonly connection: Connection) {}

  /** Nothing if the workspace's own setting decides. */
  at(uri: string): boolean | undefined {
    return this.folders.find((folder) => rebased(normalUri(uri), folder.uri, '') !== undefined)?.hints;
  }

  /** Asks the client, and says whether anything changed. A new folder gives no hints until the reply comes. */
  async pull(roots: readonly string[], section: string, base: Settings): Promise<boolean> {
    const request = ++this.requests;
    const uris = roots.length > 1 ? roots.toSorted((a, b) => b.length - a.length) : [];
    const before = JSON.stringify(this.folders);
    this.folders = uris.map((uri) => this.folders.find((known) => known.uri === uri) ?? { uri, hints: false });
    const items = uris.map((scopeUri) => ({ scopeUri, section }));
    const replies: unknown[] | null =
      items.length > 0 ? await this.connection.workspace.getConfiguration(items).catch(() => null) : null;
    if (request !== this.requests) return true;
    this.folders = uris.map((uri, index) => ({ uri, hints: readSettings(replies?.[index], base).derivations.hints }));
    return JSON.stringify(this.folders) !== before;
  }
}
