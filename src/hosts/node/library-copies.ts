/** Read-only copies of the library on disk, for editors that can only open files. */
import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { URI } from 'vscode-uri';
import { fileName, LIBRARY_URIS, libraryText } from '../../language';
import { nodeDisk } from './disk';

const READ_ONLY = 0o444;

let spare: string | undefined;

function cacheFolder(): string {
  return process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || join(homedir(), '.cache');
}

/** Stands in for a cache that cannot be used, until the server ends. */
function spareFolder(): string {
  if (spare !== undefined) return spare;
  const folder = mkdtempSync(join(tmpdir(), 'lmu-cache-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return (spare = folder);
}

/** The folder is named after the text, so that two versions of lmu can share the cache. */
function pathInCache(uri: string, text: string): string {
  const digest = createHash('sha256').update(text).digest('hex').slice(0, 12);
  return `/lmu/library/${digest}/${fileName(uri)}`;
}

function written(path: string, text: string): string {
  const uri = URI.file(path).toString();
  const found = nodeDisk.read(uri);
  if ('text' in found && found.text === text) return uri;
  mkdirSync(dirname(path), { recursive: true });
  const draft = `${path}.${process.pid}`;
  try {
    writeFileSync(draft, text, { mode: READ_ONLY });
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
  return uri;
}

/** The uri of a library file's copy, which is written if need be, unless no folder takes it. Any other uri stays. */
export function copyOf(uri: string): string | undefined {
  const text = libraryText(uri);
  if (text === undefined) return uri;
  for (const folder of [cacheFolder, spareFolder]) {
    try {
      return written(join(folder(), pathInCache(uri, text)), text);
    } catch {
      continue;
    }
  }
  return undefined;
}

/** The library file that a uri is the copy of, in whatever cache. Any other uri stays as it is. */
export function originalOf(uri: string): string {
  if (!uri.includes('/lmu/library/')) return uri;
  return LIBRARY_URIS.find((original) => uri.endsWith(pathInCache(original, libraryText(original) ?? ''))) ?? uri;
}
