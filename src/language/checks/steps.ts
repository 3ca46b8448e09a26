/** Which statements may have which steps, and which parts of a statement are steps. */
import type { AstNode, ValidationAcceptor } from 'langium';
import { strategiesOf } from '../../calculus/program/capabilities';
import type * as ast from '../generated/ast';
import { spanOf, tokensOf } from '../syntax/nodes';
import { writing } from '../syntax/spans';
import { ONLY_IN_QUERIES, ONLY_IN_REDUCE } from '../syntax/step-messages';
import type { Details } from './findings';

export function suitsItsVerb(query: ast.Query, accept: ValidationAcceptor): void {
  const { verb, by, steps } = query;
  const node = steps.find(({ relation }) => verb === 'typeof' || (verb === 'eval' && relation === '==='));
  const [keyword, arrow] = [tokensOf(query)[0], node && tokensOf(node)[0]];
  if (!node || !keyword || !arrow) return;
  const isEquation = node.relation === '===';
  const suited = steps.some(({ relation }) => relation === '===') ? 'reduce' : 'eval';
  const keepsStrategy = !by || strategiesOf(suited).some((offered) => offered === by.text);
  const ofVerb = keepsStrategy ? [writing(suited, keyword)] : [];
  const comparison = isEquation && !node.gap && !node.rule ? [writing('==', arrow)] : [];
  // Alone, `===` is more often JavaScript's comparison than an equation.
  const data: Details = { fixes: steps.length > 1 ? [...ofVerb, ...comparison] : [...comparison, ...ofVerb] };
  accept('error', isEquation ? ONLY_IN_REDUCE : ONLY_IN_QUERIES, { node, keyword: node.relation, data });
}

/** Reduction dictates the term of a step, with its unused names and its dead arms, so advice on those is of no use. */
export function outsideSteps(steps: readonly ast.Step[], nodes: readonly AstNode[]): readonly AstNode[] {
  const [first, last] = [steps[0], steps.at(-1)];
  if (!first || !last) return nodes;
  const [{ start }, { end }] = [spanOf(first), spanOf(last)];
  return nodes.filter((node) => spanOf(node).start < start || spanOf(node).start >= end);
}
