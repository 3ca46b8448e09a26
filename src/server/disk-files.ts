import { statSync } from 'node:fs';
import { URI } from 'vscode-uri';
import { type FileContent, readFromDisk } from '../language';

function stampOf(uri: string): string {
  try {
    const stats = statSync(URI.parse(uri).fsPath, { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.ctimeMs}` : 'absent';
  } catch {
    return 'unreadable';
  }
}

/** Reads imported files and notices their changes, since editors watch at most the folders that they have open. */
export class DiskFiles {
  private readonly stamps = new Map<string, string>();

  read(uri: string): FileContent {
    // A second reading must not hide a change from whoever holds the first.
    if (!this.stamps.has(uri)) this.stamps.set(uri, stampOf(uri));
    return readFromDisk(uri);
  }

  /** The files that changed since they were read. Each is given once. */
  takeChanged(): string[] {
    const changed = [...this.stamps].filter(([uri, stamp]) => stampOf(uri) !== stamp).map(([uri]) => uri);
    for (const uri of changed) this.stamps.delete(uri);
    return changed;
  }
}
