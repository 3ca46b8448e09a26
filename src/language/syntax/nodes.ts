/** Where the nodes of a syntax tree are, and the shapes that several passes look for. */
import type { AstNode } from 'langium';
import type * as ast from '../generated/ast';
import type { Token } from './scanner';
import type { Span } from './spans';

/** What a node has in place of Langium's concrete tree. Langium passes over properties that start with `$`. */
export interface Extent {
  $start: number;
  $end: number;
  $tokens: Token[];
}

export function spanOf(node: AstNode): Span {
  const { $start, $end } = node as AstNode & Extent;
  return { start: Math.max(0, $start), end: Math.max(0, $end) };
}

/** The tokens that belong to the node and to none of its children. */
export function tokensOf(node: AstNode): readonly Token[] {
  return (node as AstNode & Extent).$tokens;
}

/** What is in parentheses that hold one term with no operator and no sign. */
export function enclosedOperand(atom: ast.Atom | ast.Lambda | undefined): ast.Operand | undefined {
  const term = atom?.$type === 'Parentheses' && atom.items.length === 1 ? atom.items[0] : undefined;
  const operand = term?.operands.length === 1 ? term.operands[0] : undefined;
  return operand?.signs.length === 0 ? operand : undefined;
}

/** What an atom is applied to. `(f a) b` is read as `f a b`, so that parentheses never change a result. */
export function argumentsOf(atom: ast.Atom): AstNode[] {
  const given: AstNode[] = [];
  for (let head: AstNode = atom; head.$containerProperty === 'atoms' && head.$containerIndex === 0;) {
    const operand = head.$container as ast.Operand;
    for (const argument of operand.atoms.slice(1)) given.push(argument);
    if (operand.open) given.push(operand.open);
    head = operand.$container.$container;
    if (!head || enclosedOperand(head as ast.Atom) !== operand) break;
  }
  return given;
}

/** The name that a pattern is, if it is no more than that. */
export function soleVariable(pattern: ast.Pattern | undefined): ast.VariableBinder | undefined {
  const sole = (whole: ast.Pattern | undefined): ast.PatternPart | undefined =>
    whole?.parts.length === 1 ? whole.parts[0] : undefined;
  let part = sole(pattern);
  while (part?.$type === 'TuplePattern' && part.items.length === 1) part = sole(part.items[0]);
  return part?.$type === 'VariableBinder' ? part : undefined;
}
