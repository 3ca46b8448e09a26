/** From the path in an `import` to a file. */
import { type Disk, NO_SUCH_FILE } from './disk';
import { folderOf, uriIn } from './uris';

/** A file, and the uri by which it was reached, which may go through links. */
export interface Route {
  readonly real: string;
  readonly reached: string;
}

export interface Failure {
  readonly failure: string;
}

/** One way to read a path: from which uri of the importing file, and what it then names. */
interface Reading {
  readonly from: string;
  readonly named: string;
}

export interface Resolved<Content> extends Route, Reading {
  readonly content: Content;
}

/** The first reading of the path that `load` can load. */
export function resolveImport<Content extends object>(
  importer: Route,
  path: string,
  realOf: Disk['real'],
  load: (real: string) => Content | Failure,
): Resolved<Content> | Failure {
  if (folderOf(importer.real) === undefined) return { failure: 'paths are relative to this file, so save it first' };
  const failures: string[] = [];
  for (const reading of readingsOf(importer, path, realOf)) {
    const real = realOf(reading.named);
    const content = load(real);
    if ('failure' in content) {
      failures.push(content.failure);
      continue;
    }
    // The file's own imports may count on the links that led to its importer.
    const linked = beside(importer.reached, path);
    return { ...reading, real, content, reached: linked && realOf(linked) === real ? linked : reading.named };
  }
  return { failure: failures.find((each) => each !== NO_SUCH_FILE) ?? failures[0] ?? 'no file can have this name' };
}

/** What the path names, as text, from the folder of this file. */
export function beside(file: string, path: string): string | undefined {
  const folder = folderOf(file);
  return folder && uriIn(folder, path);
}

/** The file's real folder comes first, so that a file means the same however it is reached. */
function* readingsOf({ real, reached }: Route, written: string, realOf: Disk['real']): Generator<Reading> {
  const paths = new Set([written, written.replaceAll('\\', '/')]);
  for (const from of new Set([real, reached])) {
    for (const path of paths) {
      const named = beside(from, path);
      if (named !== undefined) yield { from, named };
    }
  }
  for (const path of paths) {
    const named = throughLinks(real, path, realOf);
    if (named !== undefined) yield { from: real, named };
  }
}

/** As the system reads `link/../a.lmu`: the `..` leaves the folder that the link leads to. */
function throughLinks(file: string, path: string, realOf: Disk['real']): string | undefined {
  const cut = path.indexOf('/../', /^(\.\.?\/)*/.exec(path)?.[0].length);
  const link = cut < 0 ? undefined : beside(file, path.slice(0, cut));
  return link && uriIn(realOf(link), `.${path.slice(cut)}`);
}
