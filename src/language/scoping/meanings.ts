/** What the references of a syntax tree were resolved to. Everything that asks about a name reads it here. */
import type { AstNode } from 'langium';
import * as ast from '../generated/ast';
import type { Described, Meaning } from './scope-provider';
import type { TopLevelName } from './top-level-names';

const USES: ReadonlySet<string> = new Set(ast.reflection.getAllSubTypes(ast.Use.$type));

export function isUse(node: AstNode): node is ast.Use {
  return USES.has(node.$type);
}

/** None for an unknown name, or for a dynamic prompt. */
export function meaningOf({ target }: ast.Use): Meaning | undefined {
  return target.ref && (target.$nodeDescription as Described).meaning;
}

export function declarationOf(use: ast.Use): TopLevelName | undefined {
  const meaning = meaningOf(use);
  return meaning?.kind === 'declared' ? meaning.declared : undefined;
}

const uses = new WeakMap<ast.Binder, ast.Use[]>();

/** Follows every reference among a statement's nodes. */
export function link(nodes: readonly AstNode[]): void {
  for (const use of nodes.filter(isUse)) {
    const meaning = meaningOf(use);
    if (meaning?.kind === 'lexical' && !uses.get(meaning.binder)?.push(use)) uses.set(meaning.binder, [use]);
  }
}

/** Of a lexical binder whose statement is linked. */
export function usesOf(binder: ast.Binder): readonly ast.Use[] {
  return uses.get(binder) ?? [];
}
