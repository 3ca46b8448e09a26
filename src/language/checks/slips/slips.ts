/** Warnings on code that runs, but not as it would in the language that its author had in mind. */
import type { AstNode } from 'langium';
import type * as ast from '../../generated/ast';
import type { Problem } from '../../syntax/spans';
import { composition } from './composition';
import { definedPrompt, thunkArgument, thunkInBrackets } from './control';
import { dashComment, semicolonList } from './punctuation';
import { runOnLines } from './run-on';

/** These need the statement's text, which Langium's registry does not pass to a check. */
export function slipsIn(nodes: readonly AstNode[], text: string): Problem[] {
  const problems = runOnLines(nodes, text);
  for (const node of nodes) {
    const problem = slipAt(node, text);
    if (problem) problems.push(problem);
  }
  return problems;
}

function slipAt(node: AstNode, text: string): Problem | undefined {
  switch (node.$type) {
    case 'List':
      return semicolonList(node as ast.List);
    case 'Operand':
      return dashComment(node as ast.Operand, text);
    case 'VariableUse':
      return thunkArgument(node as ast.VariableUse, text);
    case 'Delimited':
      return thunkInBrackets(node as ast.Delimited, text);
    case 'Lambda':
      return composition(node as ast.Lambda, text);
    case 'Def':
      return definedPrompt(node as ast.Def);
    default:
      return undefined;
  }
}
