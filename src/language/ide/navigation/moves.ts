/** The edits that keep imports right when files and folders move. */
import { URI } from 'vscode-uri';
import type { Disk } from '../../files/disk';
import { beside } from '../../files/imports';
import { fileName, folderOf, pathFrom, rebased, uriIn } from '../../files/uris';
import type { Member } from './project';
import type { FileEdit } from './rename';

export interface Move {
  readonly from: string;
  readonly to: string;
}

/** Call before the moves. The edits name the files by their old uris. */
export function importEdits(moves: readonly Move[], members: Iterable<Member>, realOf: Disk['real']): FileEdit[] {
  // A link that moves leaves its target in place, so only the folders above it are followed.
  const placeOf = (uri: string): string => uriIn(realOf(folderOf(uri) ?? uri), fileName(uri)) ?? uri;
  const places = moves.map(({ from, to }) => ({ from: placeOf(from), to: placeOf(to) }));
  const moved = (uri: string, by: readonly Move[]): string | undefined =>
    by.map(({ from, to }) => rebased(uri, from, to)).find(Boolean);
  const anyWay = [...places, ...moves];

  return [...members].flatMap(({ file, links }) =>
    links.flatMap(({ written: { path, inFile, start, end }, target }): FileEdit[] => {
      const from = moved(target.from, anyWay) ?? target.from;
      const named =
        moved(target.named, anyWay) ??
        moved(placeOf(target.named), places) ??
        moved(target.real, places) ??
        target.named;
      const folder = folderOf(from);
      const unmoved = from === target.from && named === target.named;
      const stillRight = [path, path.replaceAll('\\', '/')].some((each) => beside(from, each) === named);
      if (folder === undefined || unmoved || stillRight) return [];
      const text = JSON.stringify(pathLike(path, folder, named));
      return [{ uri: file.uri, start: inFile.start + start, end: inFile.start + end, text }];
    }),
  );
}

/** An absolute path stays absolute, and a leading `./` is kept. */
function pathLike(old: string, folder: string, uri: string): string {
  if (old.startsWith('/')) return URI.parse(uri).path;
  const path = pathFrom(folder, uri);
  return old.startsWith('./') && !path.startsWith('../') ? `./${path}` : path;
}
