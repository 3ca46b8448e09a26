/** What a use can see: the binders around it, then the top-level names, then the builtins. */
import { EMPTY_SCOPE, MapScope, stream, URI } from 'langium';
import type { AstNode, AstNodeDescription, ReferenceInfo, Scope, ScopeProvider } from 'langium';
import { BUILTIN_NAMES } from '../../calculus/builtins/builtins';
import type { BuiltinName } from '../../calculus/builtins/builtins';
import type * as ast from '../generated/ast';
import { keyOf, namespaceOf } from './namespaces';
import type { Namespace } from './namespaces';
import { regionsOf } from './scope-rules';
import type { Region } from './scope-rules';
import type { TopLevelName, TopLevelScope } from './top-level-names';

export type Meaning =
  | { readonly kind: 'lexical'; readonly binder: ast.Binder }
  | { readonly kind: 'declared'; readonly declared: TopLevelName }
  | { readonly kind: 'builtin'; readonly name: BuiltinName };

export interface Described extends AstNodeDescription {
  readonly meaning: Meaning;
}

/** A statement is linked alone, so a description carries its node and needs no document to find it in. */
const NO_DOCUMENT = URI.from({ scheme: 'statement' });

function describe(node: Pick<ast.Binder, '$type' | 'name'>, meaning: Meaning): Described {
  return { node, name: node.name, type: node.$type, documentUri: NO_DOCUMENT, path: '', meaning };
}

const BUILTINS = new MapScope(
  BUILTIN_NAMES.map((name) => describe({ $type: 'VariableBinder', name }, { kind: 'builtin', name })),
);

const topLevelScopes = new WeakMap<AstNode, TopLevelScope>();

/** Says which top-level names a statement sees. Call it before any of the statement's references is followed. */
export function placeStatement(root: AstNode, scope: TopLevelScope): void {
  topLevelScopes.set(root, scope);
}

export class LmuScopeProvider implements ScopeProvider {
  /** The scopes of the parts that have binders of their own. */
  private readonly known = new WeakMap<AstNode, Map<Namespace, Scope>>();

  getScope({ container }: ReferenceInfo): Scope {
    return this.scopeAt(container, namespaceOf(container as ast.Use));
  }

  scopeAt(node: AstNode, namespace: Namespace): Scope {
    let part = node;
    for (; part.$container; part = part.$container) {
      const regions = regionsOf(part.$container, part);
      if (regions.length === 0) continue;
      const known = this.known.get(part)?.get(namespace);
      if (known) return known;
      const binders = bindersOf(regions, namespace);
      if (binders.length === 0) continue;
      const scope = new MapScope(binders, this.scopeAt(part.$container, namespace));
      this.known.set(part, (this.known.get(part) ?? new Map<Namespace, Scope>()).set(namespace, scope));
      return scope;
    }
    const topLevel = topLevelScopes.get(part);
    // A segment variable is never declared at the top level, and a prompt needs no declaration.
    if (!topLevel || namespace === 'segment' || namespace === 'prompt') return EMPTY_SCOPE;
    return outermostScope(topLevel, namespace, namespace === 'variable' ? BUILTINS : EMPTY_SCOPE);
  }
}

function bindersOf(regions: readonly Region[], namespace: Namespace): Described[] {
  const described: Described[] = [];
  for (const { binders } of regions) {
    for (const binder of binders) {
      if (binder && namespaceOf(binder) === namespace) described.push(describe(binder, { kind: 'lexical', binder }));
    }
  }
  return described;
}

function outermostScope(topLevel: TopLevelScope, namespace: Namespace, builtins: Scope): Scope {
  const described = (declared: TopLevelName): Described => describe(declared.binder, { kind: 'declared', declared });
  const getElement = (name: string): AstNodeDescription | undefined => {
    const declared = topLevel.find(keyOf(namespace, name));
    return declared ? described(declared) : builtins.getElement(name);
  };
  return {
    getElement,
    getElements: (name) => stream([getElement(name)]).nonNullable(),
    getAllElements: () =>
      stream(topLevel.all())
        .filter((declared) => declared.namespace === namespace)
        .map(described)
        .concat(builtins.getAllElements()),
  };
}
