/** The library's operators that a counterexample may use, though its equation does not reach them. */
import { VOCABULARY } from '../../calculus/program/program';
import type { Vocabulary } from '../../calculus/program/program';
import { constructorKey } from '../../calculus/terms/terms';
import { declarationsFrom, DependencyGraph } from './dependencies';
import type { FileScopes } from './file-scopes';
import { libraryOf } from './library';

const known = new WeakMap<FileScopes, Vocabulary>();

export function vocabularyOf(scopes: FileScopes): Vocabulary {
  let vocabulary = known.get(scopes);
  if (!vocabulary) {
    const { declared } = libraryOf(scopes.document.calculus);
    const { roots } = new DependencyGraph(
      scopes,
      VOCABULARY.flatMap((name) => declared.get(name)?.cached ?? []),
    );
    const constructors = new Set([...scopes.visible.all()].flatMap(({ tag }) => (tag ? constructorKey(tag) : [])));
    vocabulary = { declarations: declarationsFrom(roots), prints: !scopes.visible.find('print'), constructors };
    known.set(scopes, vocabulary);
  }
  return vocabulary;
}

/** Changes when the file comes to shadow one of its names, since a counterexample must then be written without it. */
export function vocabularyDigest(vocabulary: Vocabulary | undefined): string {
  if (!vocabulary) return '';
  const shadowed = [...vocabulary.declarations.values()].flatMap(({ name, visible }) => (visible ? [] : name));
  return `:${vocabulary.prints}:${shadowed.join()}:${[...vocabulary.constructors].join()}`;
}
