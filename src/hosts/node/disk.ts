/** The disk, as Node sees it. */
import { type Dirent, readdirSync, readFileSync, realpathSync, type Stats, statSync } from 'node:fs';
import { URI } from 'vscode-uri';
import { decode, type Disk, type FileContent, fileName, type FolderEntry, folderOf } from '../../language';
import { MOST_FILE_BYTES, NO_SUCH_FILE, TOO_LARGE_A_FILE, uriIn } from '../../language';

/** Some disks keep times only to two seconds, so a second write within them may leave no trace. */
const CLOCK_MILLISECONDS = 2500;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: NO_SUCH_FILE,
  ENOTDIR: NO_SUCH_FILE,
  EACCES: 'there is no permission to read it',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'its name is too long',
};

export const nodeDisk: Disk = { read: readFromDisk, real, list, stamp };

/** Reads ordinary files only, since a device or a pipe might never end. */
export function readFromDisk(uri: string): FileContent {
  try {
    const { scheme, fsPath } = URI.parse(uri);
    if (scheme !== 'file') return { failure: 'it is neither open nor a file on disk' };
    const stats = statSync(fsPath);
    if (stats.isDirectory()) return { failure: 'it is a folder' };
    if (!stats.isFile()) return { failure: 'it is not an ordinary file' };
    if (stats.size > MOST_FILE_BYTES) return { failure: TOO_LARGE_A_FILE };
    return decode(readFileSync(fsPath));
  } catch (error) {
    const { code = 'unknown cause' } = error as NodeJS.ErrnoException;
    return { failure: CAUSES[code] ?? `it cannot be read (${code})` };
  }
}

function pathOf(uri: string): string {
  const { scheme, fsPath } = URI.parse(uri);
  if (scheme !== 'file') throw new Error(`${uri} is not on disk`);
  return fsPath;
}

function real(uri: string): string {
  try {
    // Only the native call corrects the case of letters.
    const path = realpathSync.native(pathOf(uri));
    // A name that is not UTF-8 comes back damaged, and only the link can reach it.
    return path.includes('\ufffd') ? uri : URI.file(path).toString();
  } catch (error) {
    const folder = (error as NodeJS.ErrnoException).code === 'ENOENT' ? folderOf(uri) : undefined;
    return (folder && uriIn(real(folder), fileName(uri))) ?? uri;
  }
}

function statsOf(uri: string): Stats | undefined {
  try {
    return statSync(pathOf(uri), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function list(folder: string): FolderEntry[] | undefined {
  try {
    return readdirSync(pathOf(folder), { withFileTypes: true }).flatMap((entry) => entryOf(folder, entry) ?? []);
  } catch {
    return undefined;
  }
}

function entryOf(folder: string, entry: Dirent): FolderEntry | undefined {
  const { name } = entry;
  // Most names need no escaping, which would take most of a search's time.
  const uri = /^[\w.-]+$/.test(name) && !folder.endsWith('/') ? `${folder}/${name}` : uriIn(folder, name);
  if (uri === undefined) return undefined;
  const isLink = entry.isSymbolicLink();
  const target = isLink ? statsOf(uri) : entry;
  return { name, uri, isLink, isFolder: target?.isDirectory() ?? false, isFile: target?.isFile() ?? false };
}

function stamp(uri: string): string | undefined {
  const stats = statsOf(uri);
  if (!stats || Math.abs(Date.now() - Math.max(stats.ctimeMs, stats.mtimeMs)) < CLOCK_MILLISECONDS) return undefined;
  return `${stats.dev} ${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}
