/** The macros that a statement does not reach, but in which its trace may write a continuation. */
import type { Declaration, Macro } from '../../calculus/program/program';
import type { FileScopes } from './file-scopes';

interface Candidate {
  readonly macro: Macro;
  readonly needs: readonly string[];
}

const known = new WeakMap<FileScopes, readonly Candidate[]>();

/** Those in sight that are built on these declarations alone, with a definition among them. */
export function spareMacros(scopes: FileScopes, reached: ReadonlyMap<string, Declaration>): Macro[] {
  const candidates = known.get(scopes) ?? candidatesIn(scopes);
  known.set(scopes, candidates);
  return candidates.flatMap(({ macro, needs }) =>
    !reached.has(macro.id) && needs.every((id) => reached.has(id)) ? macro : [],
  );
}

function candidatesIn(scopes: FileScopes): Candidate[] {
  const macros = scopes.reachedFiles.flatMap((file) => scopes.macrosIn(file));
  return macros.flatMap(({ macro: { id, name, cached } }) => {
    const { lowered, needs, hasError } = cached.link(scopes.scopeFor(cached));
    const { body, parameters } = lowered;
    if (hasError || !body || !parameters || !needs.some((used) => used.kind === 'def')) return [];
    const macro: Macro = { kind: 'macro', id, name, body, parameters, library: cached.library, visible: true };
    return { macro, needs: needs.flatMap(({ definition }) => definition?.id ?? []) };
  });
}
