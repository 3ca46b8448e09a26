/** The files and folders that an `import` can name. */
import type { Disk } from '../../files/disk';
import { folderOf, uriIn } from '../../files/uris';
import type { Cursor } from './cursor';
import type { Suggestion } from './suggestion';

export function pathsAt({ analysis, offset, quoted }: Cursor, disk?: Disk): Suggestion[] {
  const base = folderOf(analysis.uri);
  const typed = quoted ? analysis.text.slice(quoted.start + 1, offset) : '';
  const cut = typed.lastIndexOf('/') + 1;
  const folder = base && uriIn(base, typed.slice(0, cut));
  const entries = (folder && disk?.list(folder)) || [];
  const closed = quoted?.kind === 'STRING';
  const rest = closed ? analysis.text.slice(offset, quoted.end - 1).search(/\/|$/) : 0;
  const replaces = quoted && { start: quoted.start + 1 + cut, end: offset + rest };
  return entries.flatMap(({ name, uri, isFolder }): Suggestion[] => {
    if (name.startsWith('.') || (!isFolder && (!name.endsWith('.lmu') || uri === analysis.uri))) return [];
    const escaped = JSON.stringify(name).slice(1, -1);
    const slash = isFolder && analysis.text[offset + rest] !== '/' ? '/' : '';
    const text = `${quoted ? '' : '"'}${escaped}${slash}${closed || isFolder ? '' : '"'}`;
    return [{ label: isFolder ? `${name}/` : name, kind: isFolder ? 'folder' : 'file', text, replaces }];
  });
}
