import { readFileSync, statSync } from 'node:fs';
import { URI } from 'vscode-uri';
import type { FileContent } from './analysis';
import { decode } from './decode';

const MAX_FILE_MEGABYTES = 16;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EACCES: 'there is no permission to read it',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'its name is too long',
};

/** Reads ordinary files only, since a device or a pipe might never end. */
export function readFromDisk(uri: string): FileContent {
  try {
    const { scheme, fsPath } = URI.parse(uri);
    if (scheme !== 'file') return { failure: 'it is neither open nor a file on disk' };
    const stats = statSync(fsPath);
    if (stats.isDirectory()) return { failure: 'it is a folder' };
    if (!stats.isFile()) return { failure: 'it is not an ordinary file' };
    if (stats.size > MAX_FILE_MEGABYTES * 2 ** 20) return { failure: `it is larger than ${MAX_FILE_MEGABYTES} MB` };
    return decode(readFileSync(fsPath));
  } catch (error) {
    const { code = 'unknown cause' } = error as NodeJS.ErrnoException;
    return { failure: CAUSES[code] ?? `it cannot be read (${code})` };
  }
}
