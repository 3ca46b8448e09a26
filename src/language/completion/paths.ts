/** The files and folders that an `import` can name. */
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { URI, Utils } from 'vscode-uri';
import type { Cursor } from './cursor';
import type { Suggestion } from './suggestion';

export function pathsAt({ analysis, offset, quoted }: Cursor): Suggestion[] {
  const base = URI.parse(analysis.uri);
  if (base.scheme !== 'file') return [];
  const typed = quoted ? analysis.text.slice(quoted.start + 1, offset) : '';
  const cut = typed.lastIndexOf('/') + 1;
  const folder = Utils.resolvePath(Utils.dirname(base), typed.slice(0, cut)).fsPath;
  const closed = quoted?.kind === 'STRING';
  const rest = closed ? analysis.text.slice(offset, quoted.end - 1).search(/\/|$/) : 0;
  const replaces = quoted && { start: quoted.start + 1 + cut, end: offset + rest };
  return entriesOf(folder).flatMap(({ name, isFolder }): Suggestion[] => {
    if (!isFolder && (!name.endsWith('.lmu') || join(folder, name) === base.fsPath)) return [];
    const escaped = JSON.stringify(name).slice(1, -1);
    const slash = isFolder && analysis.text[offset + rest] !== '/' ? '/' : '';
    const text = `${quoted ? '' : '"'}${escaped}${slash}${closed || isFolder ? '' : '"'}`;
    return [{ label: isFolder ? `${name}/` : name, kind: isFolder ? 'folder' : 'file', text, replaces }];
  });
}

/** A folder that cannot be read has none. */
function entriesOf(folder: string): { name: string; isFolder: boolean }[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.'))
      .map((entry) => ({
        name: entry.name,
        isFolder: entry.isSymbolicLink() ? leadsToFolder(join(folder, entry.name)) : entry.isDirectory(),
      }));
  } catch {
    return [];
  }
}

function leadsToFolder(link: string): boolean {
  try {
    return statSync(link).isDirectory();
  } catch {
    return false;
  }
}
