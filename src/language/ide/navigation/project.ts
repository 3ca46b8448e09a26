/** The files among which names are searched for, open or not. */
import type { Calculus } from '../../../calculus/program/program';
import type { Analysis } from '../../workspace/analysis';
import { splitId } from '../../scoping/top-level-names';
import { type Resolved, resolveImport } from '../../files/imports';
import { libraryFile, libraryOf } from '../../workspace/library';
import { type Import, SourceFile } from '../../workspace/source-file';
import type { Workspace } from '../../workspace/workspace';
import type { Name } from './names';

export interface Member {
  readonly file: SourceFile;
  /** The uri by which it is analysed. */
  readonly reached: string;
  /** Its imports that can be read. */
  readonly links: readonly { readonly written: Import; readonly target: Resolved<unknown> }[];
}

/** By real uri. */
type Members = Map<string, Member>;

export class Project {
  /** From the latest search, so that the next splits only what changed. */
  private split = new Map<string, SourceFile>();

  /**
   * `list` gives the open documents and the files of the workspace folders. `around` gives other files that might
   * import the given ones; they belong to the project only if imports join them to it.
   */
  constructor(
    private readonly workspace: Workspace,
    private readonly list: () => readonly string[],
    private readonly around: (uris: readonly string[]) => readonly string[] = () => [],
  ) {}

  /** The listed files, any `more`, and those that imports join to them, split into statements but not parsed. */
  members(more: readonly string[] = []): ReadonlyMap<string, Member> {
    const members: Members = new Map();
    this.gather([...this.list(), ...more], members);
    const listed = [...members.keys()];
    this.gather(this.around([...listed, ...[...members.values()].map(({ reached }) => reached)]), members);
    this.split = new Map([...members].map(([uri, { file }]) => [uri, file]));
    const wanted = joined(listed, members);
    return new Map([...members].filter(([uri]) => wanted.has(uri)));
  }

  files(): SourceFile[] {
    return [...this.members().values()].map(({ file }) => file);
  }

  library(calculus: Calculus): Analysis[] {
    return libraryOf(calculus).files.map(({ uri }) => this.workspace.analyse(uri));
  }

  /** The files in which a name that is not lexical can occur with the same meaning. */
  seeing({ analysis, occurrence: { declaration, builtin } }: Name): Analysis[] {
    const home = declaration === undefined ? analysis.uri : splitId(declaration).uri;
    const shared = builtin || libraryFile(home);
    if (!shared && declaration === undefined) return this.joinedTo(analysis);
    const members = this.members();
    if (shared) return [...this.analysed([...members.keys()], members, analysis), ...this.library(analysis.calculus)];
    const importers = [...members.values()].filter(({ links }) => links.some(({ target }) => target.real === home));
    return this.analysed([home, ...importers.map(({ file }) => file.uri), analysis.uri], members, analysis);
  }

  /** The files that imports join to this one, in either direction. No other file's code can run with its code. */
  joinedTo(analysis: Analysis): Analysis[] {
    const members = this.members();
    return this.analysed([...joined([analysis.uri], members)], members, analysis);
  }

  private gather(uris: readonly string[], members: Members): void {
    // A set visits what is added during the loop.
    const routes = new Set(uris);
    for (const reached of routes) {
      const real = this.workspace.real(reached);
      const known = members.get(real);
      const file = known?.file ?? this.fileAt(real);
      if (!file || known?.links.length === file.imports.length) continue;
      const links = this.linksOf(file, reached);
      // A second route to a file counts only if more of its imports are found from there.
      if (known && links.length <= known.links.length) continue;
      members.set(real, { file, reached, links });
      for (const { target } of links) routes.add(target.reached);
    }
  }

  private fileAt(real: string): SourceFile | undefined {
    const text = libraryFile(real) ? undefined : this.workspace.textOf(real);
    const old = this.split.get(real);
    return text === undefined ? undefined : old?.text === text ? old : new SourceFile(real, text, false, old);
  }

  private linksOf({ uri, imports }: SourceFile, reached: string): Member['links'] {
    const { workspace } = this;
    return imports.flatMap((written) => {
      const target = resolveImport(
        { real: uri, reached },
        written.path,
        (each) => workspace.real(each),
        (real) => workspace.contentOf(real),
      );
      return 'failure' in target ? [] : { written, target };
    });
  }

  /** `own` is the document that asks, which stands for its file even if that is open by another path too. */
  private analysed(uris: readonly string[], members: ReadonlyMap<string, Member>, own: Analysis): Analysis[] {
    return [...new Set(uris)].map((uri) =>
      uri === own.uri ? own : this.workspace.analyse(this.workspace.openedAs(uri) ?? members.get(uri)?.reached ?? uri),
    );
  }
}

function joined(uris: readonly string[], members: ReadonlyMap<string, Member>): Set<string> {
  const neighbours = new Map<string, string[]>();
  const join = (from: string, to: string): void => {
    if (!neighbours.get(from)?.push(to)) neighbours.set(from, [to]);
  };
  for (const [uri, { links }] of members) {
    for (const { target } of links.filter((link) => members.has(link.target.real))) {
      join(uri, target.real);
      join(target.real, uri);
    }
  }
  const found = new Set(uris);
  for (const each of found) for (const next of neighbours.get(each) ?? []) found.add(next);
  return found;
}
