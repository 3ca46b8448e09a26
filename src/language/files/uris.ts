/** Uris as text. Nothing here looks at the disk. */
import { URI, Utils } from 'vscode-uri';

/** Editors differ in which characters they escape. What is no proper uri stays as it is. */
export function normalUri(uri: string): string {
  try {
    return URI.parse(uri).toString();
  } catch {
    return uri;
  }
}

export function fileName(uri: string): string {
  try {
    return Utils.basename(URI.parse(uri));
  } catch {
    return uri;
  }
}

/** Nothing for a root, or for a document that was never saved. */
export function folderOf(uri: string): string | undefined {
  try {
    const parsed = URI.parse(uri);
    if (parsed.scheme === 'untitled' || !parsed.path.startsWith('/') || parsed.path === '/') return undefined;
    return Utils.dirname(parsed).with({ query: '', fragment: '' }).toString();
  } catch {
    return undefined;
  }
}

/** The nearest first. */
export function foldersAbove(uri: string): string[] {
  const folders: string[] = [];
  for (let folder = folderOf(uri); folder !== undefined; folder = folderOf(folder)) folders.push(folder);
  return folders;
}

/** Nothing if no file can have this path, as when it holds a NUL or half a surrogate pair. */
export function uriIn(folder: string, path: string): string | undefined {
  try {
    return path.includes('\0') ? undefined : Utils.resolvePath(URI.parse(folder), path).toString();
  } catch {
    return undefined;
  }
}

/** Where `uri` is once `from` is called `to`. Nothing unless it is `from` or lies under it. */
export function rebased(uri: string, from: string, to: string): string | undefined {
  if (uri === from) return to;
  const prefix = withSlash(from);
  return uri.startsWith(prefix) ? withSlash(to) + uri.slice(prefix.length) : undefined;
}

function withSlash(folder: string): string {
  return folder.endsWith('/') ? folder : `${folder}/`;
}

/** The path that leads from a folder to a file. */
export function pathFrom(folder: string, uri: string): string {
  const namesIn = (each: string): string[] => URI.parse(each).path.split('/').filter(Boolean);
  const [from, to] = [namesIn(folder), namesIn(uri)];
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/');
}
