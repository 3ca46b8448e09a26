/** The names that could be written at the end of a half-typed statement. */
import type { AstNode } from 'langium';
import type { Namespace } from '../scoping/namespaces';
import { placeStatement } from '../scoping/scope-provider';
import type { Described, Meaning } from '../scoping/scope-provider';
import type { TopLevelScope } from '../scoping/top-level-names';
import { spanOf } from '../syntax/nodes';
import { parseUnfinished } from './parse';
import { services } from './services';

/** `text` ends with a name that stands in for the one being typed. The nearest names come first. */
export function namesInScope(text: string, topLevel: TopLevelScope): (...namespaces: Namespace[]) => Meaning[] {
  const { root, nodes } = parseUnfinished(text) ?? { root: { $type: 'Statement' }, nodes: [] };
  placeStatement(root, topLevel);
  // After a syntax error the stand-in may not be in the tree, and the latest node is the best guess.
  const last = nodes.reduce<AstNode>((latest, node) => (spanOf(node).start > startOf(latest) ? node : latest), root);
  const { ScopeProvider } = services().references;
  const order = new Map([...topLevel.all()].map((declared, index) => [declared, index]));
  const distance = (meaning: Meaning): number => {
    if (meaning.kind === 'lexical') return -spanOf(meaning.binder).start;
    return meaning.kind === 'declared' ? (order.get(meaning.declared) ?? 0) : order.size;
  };
  return (...namespaces) =>
    namespaces
      .flatMap((namespace) => ScopeProvider.scopeAt(last, namespace).getAllElements().toArray())
      .map((description) => (description as Described).meaning)
      .sort((a, b) => distance(a) - distance(b));
}

function startOf(node: AstNode): number {
  return node.$container ? spanOf(node).start : -1;
}
