/** Read-only copies of the library on disk, for editors that can only open files. */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { URI } from 'vscode-uri';
import { LIBRARY_URIS, libraryText } from '../language';

const READ_ONLY = 0o444;

/** The folder is named after the text, so that two versions of lmu can share the cache. */
function pathOf(uri: string, text: string): string {
  const cache = process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || join(homedir(), '.cache');
  const digest = createHash('sha256').update(text).digest('hex').slice(0, 12);
  return join(cache, 'lmu', 'library', digest, URI.parse(uri).path);
}

/** The uri of a library file's copy, which is written if need be. Any other uri stays as it is. */
export function copyOf(uri: string): string {
  const text = libraryText(uri);
  if (text === undefined) return uri;
  const path = pathOf(uri, text);
  if (!existsSync(path) || readFileSync(path, 'utf8') !== text) {
    mkdirSync(dirname(path), { recursive: true });
    const draft = `${path}.${process.pid}`;
    writeFileSync(draft, text, { mode: READ_ONLY });
    renameSync(draft, path);
  }
  return URI.file(path).toString();
}

/** The library file that a uri is the copy of. Any other uri stays as it is. */
export function originalOf(uri: string): string {
  const isOriginal = (original: string): boolean =>
    basename(original) === basename(uri) && URI.file(pathOf(original, libraryText(original) ?? '')).toString() === uri;
  return LIBRARY_URIS.find(isOriginal) ?? uri;
}
