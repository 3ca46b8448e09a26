import type { Disk } from '../../language';

/** Keeps a search short when the folder is as large as a home directory. */
const MAX_FOLDERS = 5000;

export function isSearched(folderName: string): boolean {
  return !folderName.startsWith('.') && folderName !== 'node_modules';
}

/** One search for `.lmu` files. It enters each folder once, whatever links lead there. */
export class FileSearch {
  cutShort = false;
  private readonly entered = new Set<string>();

  constructor(private readonly disk: Disk) {}

  /** Shallowest first. Links come last, so that one to a huge folder crowds out nothing. */
  under(roots: readonly string[]): string[] {
    const files: string[] = [];
    const links: string[] = [];
    const folders = roots.filter((root) => this.enter(root));
    for (const folder of folders) {
      for (const { name, uri, isFile, isFolder, isLink } of this.disk.list(folder) ?? []) {
        if (isFile && name.endsWith('.lmu')) files.push(uri);
        if (!isFolder || !isSearched(name)) continue;
        if (isLink) links.push(uri);
        else if (this.enter(uri)) folders.push(uri);
      }
    }
    return links.length > 0 ? [...files, ...this.under(links)] : files;
  }

  private enter(folder: string): boolean {
    const real = this.cutShort ? undefined : this.disk.real(folder);
    if (real === undefined || this.entered.has(real)) return false;
    this.cutShort = this.entered.size === MAX_FOLDERS;
    this.entered.add(real);
    return !this.cutShort;
  }
}
