/** Warnings on code that runs, but not as it would in the language that its author had in mind. */
import type { AstNode } from 'langium';
import type * as ast from '../../generated/ast';
import type { Problem } from '../../syntax/spans';
import { composition } from './composition';
import { definedPrompt, thunkArgument, thunkInBrackets } from './control';
import { dashComment, semicolonList } from './punctuation';
import { runOnLines } from './run-on';

/**
 * These need the statement's text, which Langium's registry does not pass to a check. A slip of spacing can be anywhere,
 * but a slip of meaning only among the `chosen` nodes, which are not dictated by a reduction.
 */
export function slipsIn(nodes: readonly AstNode[], chosen: readonly AstNode[], text: string): Problem[] {
  const slips = [...nodes.map((node) => slipOfSpacing(node, text)), ...chosen.map((node) => slipOfMeaning(node, text))];
  return runOnLines(nodes, text).concat(slips.filter((slip) => slip !== undefined));
}

function slipOfSpacing(node: AstNode, text: string): Problem | undefined {
  if (node.$type === 'Operand') return dashComment(node as ast.Operand, text);
  return node.$type === 'Lambda' ? composition(node as ast.Lambda, text) : undefined;
}

function slipOfMeaning(node: AstNode, text: string): Problem | undefined {
  switch (node.$type) {
    case 'List':
      return semicolonList(node as ast.List);
    case 'VariableUse':
      return thunkArgument(node as ast.VariableUse, text);
    case 'Delimited':
      return thunkInBrackets(node as ast.Delimited, text);
    case 'Def':
      return definedPrompt(node as ast.Def);
    default:
      return undefined;
  }
}
