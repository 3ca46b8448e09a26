/** The user's definitions that a document sees, each as a program that reduces it. An answer may turn out to be one. */
import type { Program } from '../../calculus/program/program';
import { declarationsFrom, DependencyGraph } from './dependencies';
import type { FileScopes } from './file-scopes';

/** So that a generated file of definitions does not keep a worker busy. */
const MOST_DEFINITIONS = 500;

export interface DefinitionInSight {
  readonly name: string;
  /** Changes when its text does, or a declaration that it reaches. */
  readonly fingerprint: string;
  program(by: Program['by']): Program;
}

export class DefinitionsInSight {
  /** The document's own come first, in the order of the text. */
  readonly all: readonly DefinitionInSight[];
  private readonly graph: DependencyGraph;

  /** Fingerprints stay the same from `previous` to this. */
  constructor(scopes: FileScopes, previous: DefinitionsInSight | undefined) {
    const { calculus } = scopes.document;
    const declared = [...scopes.visible.all()].filter(({ kind, cached }) => kind === 'def' && !cached.library);
    const roots = declared.slice(0, MOST_DEFINITIONS).map(({ cached }) => cached);
    this.graph = new DependencyGraph(scopes, roots, previous?.graph);
    this.all = this.graph.roots.flatMap((node) => {
      if (node.culprit || !node.cached.definition) return [];
      const { id, name, arity = 0 } = node.cached.definition;
      const term = { kind: 'global', id, name, arity } as const;
      const program = (by: Program['by']): Program => ({
        verb: 'reduce',
        by,
        calculus,
        term,
        declarations: declarationsFrom([node]),
      });
      return [{ name, fingerprint: `${calculus}:${node.revision}`, program }];
    });
  }
}
