/** The files among which names are searched for, open or not. */
import type { Calculus } from '../../calculus/program';
import type { Analysis } from '../analysis';
import { splitId } from '../entity';
import { libraryFile, libraryOf } from '../library';
import { importedUri } from '../scopes';
import { SourceFile } from '../source-file';
import type { Workspace } from '../workspace';
import type { Name } from './names';

export class Project {
  private known = new Map<string, SourceFile>();

  /** `list` gives the open documents and the files of the workspace folders. */
  constructor(
    private readonly workspace: Workspace,
    private readonly list: () => readonly string[],
  ) {}

  /** The listed files and what they import, split into statements but not parsed. */
  files(): SourceFile[] {
    const previous = this.known;
    this.known = new Map();
    const uris = new Set(this.list());
    for (const uri of uris) {
      const text = libraryFile(uri) ? undefined : this.workspace.textOf(uri);
      if (text === undefined) continue;
      const old = previous.get(uri);
      const file = old?.text === text ? old : new SourceFile(uri, text, false, old);
      this.known.set(uri, file);
      for (const imported of importsOf(file)) uris.add(imported);
    }
    return [...this.known.values()];
  }

  library(calculus: Calculus): Analysis[] {
    return this.analysed(libraryOf(calculus).files.map(({ uri }) => uri));
  }

  /** The files in which a name that is not lexical can occur with the same meaning. */
  seeing({ analysis, occurrence: { declaration, builtin } }: Name): Analysis[] {
    const home = declaration === undefined ? analysis.uri : splitId(declaration).uri;
    if (builtin || libraryFile(home)) {
      return [...this.analysed(this.files().map(({ uri }) => uri)), ...this.library(analysis.calculus)];
    }
    if (declaration === undefined) return this.joinedTo(home);
    const importers = this.files().filter((file) => importsOf(file).includes(home));
    return this.analysed([home, ...importers.map(({ uri }) => uri)]);
  }

  /** The files that imports join to this one, in either direction. No other file's code can run with its code. */
  joinedTo(uri: string): Analysis[] {
    const neighbours = new Map<string, string[]>();
    const join = (from: string, to: string): void => {
      if (!neighbours.get(from)?.push(to)) neighbours.set(from, [to]);
    };
    for (const file of this.files()) {
      for (const imported of importsOf(file).filter((each) => this.known.has(each))) {
        join(file.uri, imported);
        join(imported, file.uri);
      }
    }
    const joined = new Set([uri]);
    for (const each of joined) for (const next of neighbours.get(each) ?? []) joined.add(next);
    return this.analysed([...joined]);
  }

  private analysed(uris: readonly string[]): Analysis[] {
    return [...new Set(uris)].map((uri) => this.workspace.analyse(uri));
  }
}

function importsOf({ uri, imports }: SourceFile): string[] {
  return imports.flatMap(({ path }) => importedUri(uri, path) ?? []);
}
