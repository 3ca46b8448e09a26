/** In `lambda_dynamic`, `\^a. t` binds ^a dynamically, and it is `\'^a. t` that names a prompt lexically. */
import type { AstNode } from 'langium';
import type * as ast from '../generated/ast';

const marked = new WeakSet<AstNode>();

/** Call it on the nodes of a statement in that calculus, before any of its references is followed. */
export function markDynamicParameters(nodes: readonly AstNode[]): void {
  for (const node of nodes)
    if (
      node.$type === 'PromptBinder' &&
      node.$containerProperty === 'parameters' &&
      node.$container?.$type !== 'MacroDef'
    )
      marked.add(node);
}

export function isDynamicParameter(node: AstNode | undefined): boolean {
  return node !== undefined && marked.has(node);
}

export function dynamicParametersIn(nodes: readonly AstNode[]): ast.PromptBinder[] {
  return nodes.filter(isDynamicParameter) as ast.PromptBinder[];
}
