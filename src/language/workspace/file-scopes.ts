/** A document and the files that it imports, each with the top-level names that it sees. */
import { NOTATIONS, splitId } from '../scoping/top-level-names';
import { libraryFile, libraryOf } from './library';
import type { TopLevelScope } from '../scoping/top-level-names';
import type { Declared, CachedStatement } from './cached-statement';
import type { FileProblem, SourceFile } from './source-file';

/** The file that an import names. */
export type Load = (importer: SourceFile, path: string) => SourceFile | { readonly failure: string };

type Find = TopLevelScope<Declared>['find'];

interface Scope {
  readonly file: SourceFile;
  readonly tables: readonly ReadonlyMap<string, Declared>[];
  /** Here the file's `free` names hide nothing. */
  readonly inDeclarations: TopLevelScope<Declared>;
  readonly inStatements: TopLevelScope<Declared>;
}

/** Messages and traces may name a macro that a statement does not reach. Each edit looks at so many in a file. */
const MOST_MACROS = 200;

export class FileScopes {
  /** The document's imports that failed. */
  readonly problems: FileProblem[] = [];
  /** The uris of the others, by path. */
  readonly imports = new Map<string, string>();
  /** Which file imports which, in order. */
  routes = '';
  private readonly byUri = new Map<string, Scope>();
  private readonly library: ReadonlyMap<string, Declared>;

  constructor(
    readonly document: SourceFile,
    load: Load,
  ) {
    const { files, declared } = libraryOf(document.calculus);
    this.library = declared;
    // A set visits what is added during the loop, and each file once, so a cycle of imports is harmless.
    const reached = new Set([document, ...files]);
    for (const file of reached) {
      const imported: SourceFile[] = [];
      for (const { path, inFile, start, end } of file.imports) {
        const found = load(file, path);
        if (!('failure' in found)) {
          imported.unshift(found);
          reached.add(found);
          if (file === document) this.imports.set(path, found.uri);
        } else if (file === document) {
          this.problems.push({
            inFile,
            start,
            end,
            message: `cannot import ${JSON.stringify(path)}: ${found.failure}`,
          });
        }
      }
      if (imported.length > 0) this.routes += JSON.stringify([file, ...imported].map(({ uri }) => uri));
      this.byUri.set(file.uri, this.scopeOf(file, imported));
    }
  }

  /** The names that the document's runnable statements see. */
  get visible(): TopLevelScope<Declared> {
    return this.scope(this.document.uri).inStatements;
  }

  /** The declarations of the document, its imports and the library, nearest first. */
  declaredInSight(): readonly ReadonlyMap<string, Declared>[] {
    return this.scope(this.document.uri).tables;
  }

  /** The document, then what it imports, then the library. */
  get reachedFiles(): SourceFile[] {
    return [...this.byUri.values()].map(({ file }) => file).sort((a, b) => Number(a.library) - Number(b.library));
  }

  /** The file's first macros that the document sees, each with its position among the file's statements. */
  macrosIn({ statements }: SourceFile): { readonly macro: Declared; readonly index: number }[] {
    const found: { macro: Declared; index: number }[] = [];
    for (let index = 0; index < statements.length && found.length < MOST_MACROS; index++) {
      const macro = statements[index]?.content.definition;
      if (macro?.kind === 'macro' && this.visible.find(macro.key) === macro) found.push({ macro, index });
    }
    return found;
  }

  scopeFor({ uri, kind }: CachedStatement): TopLevelScope<Declared> {
    const scope = this.scope(uri);
    return kind === 'def' || kind === 'macro' ? scope.inDeclarations : scope.inStatements;
  }

  file(uri: string): SourceFile | undefined {
    return this.byUri.get(uri)?.file ?? libraryFile(uri);
  }

  entity(id: string): Declared | undefined {
    const { uri, key } = splitId(id);
    return this.file(uri)?.declared.get(key);
  }

  private scope(uri: string): Scope {
    const scope = this.byUri.get(uri);
    if (!scope) throw new Error(`${uri} is not among the files of ${this.document.uri}`);
    return scope;
  }

  private scopeOf(file: SourceFile, nearestFirst: readonly SourceFile[]): Scope {
    const borrowed: Find = (key) => {
      for (const { declared } of nearestFirst) {
        const entity = declared.get(key);
        if (entity && entity.kind !== 'free') return entity;
      }
      return this.library.get(NOTATIONS.get(key) ?? key);
    };
    const inStatements: Find = (key) => file.declared.get(key) ?? borrowed(key);
    const inDeclarations: Find = (key) => {
      const own = file.declared.get(key);
      // A `free` name that hides nothing is found here only so that a check can say why it is out of reach.
      return own && own.kind !== 'free' ? own : (borrowed(key) ?? own);
    };
    const tables = [...[file, ...nearestFirst].map(({ declared }) => declared), this.library];
    const scopeWith = (find: Find): TopLevelScope<Declared> => ({
      find,
      dynamic: this.document.calculus === 'lambda_dynamic',
      all: () =>
        this.reachedFiles.flatMap(({ declared }) => [...declared.values()].filter((it) => find(it.key) === it)),
    });
    return { file, tables, inDeclarations: scopeWith(inDeclarations), inStatements: scopeWith(inStatements) };
  }
}
