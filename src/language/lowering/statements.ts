/** One statement, from its syntax tree to core terms. */
import type { AstNode } from 'langium';
import { strategiesOf } from '../../calculus/program/capabilities';
import type { Expectation, Program, WrittenStep } from '../../calculus/program/program';
import type { Term } from '../../calculus/terms/terms';
import type * as ast from '../generated/ast';
import { enclosedOperand, spanOf, tokensOf } from '../syntax/nodes';
import type { Context } from './context';
import { Terms } from './terms';

export type Query = Pick<Program, 'verb' | 'by' | 'term' | 'derivation' | 'expected'>;

export interface StatementCode {
  /** Of a definition or macro. */
  readonly body?: Term;
  readonly parameters?: readonly string[];
  readonly query?: Query;
}

export type Root = ast.Statement | ast.Term;

/** A root that is a term is lowered as if `eval` stood before it. */
export function lowerStatement(root: Root | undefined, nodes: readonly AstNode[], context: Context): StatementCode {
  const terms = new Terms(context);
  terms.lowerDeepParts(nodes);
  if (root?.$type === 'Def') return { body: terms.forms.curried(root.parameters, root.body) };
  if (root?.$type === 'MacroDef')
    return { body: terms.term(root.body), parameters: root.parameters.map(({ name }) => name) };
  if (root?.$type === 'Term') return { query: { verb: 'eval', by: 'value', term: terms.term(root) } };
  return root?.$type === 'Query' ? { query: lowerQuery(root, terms) } : {};
}

/** The number of parameters of a definition or macro; a definition that is a λ has one. */
export function arityOf(root: Root | undefined): number {
  if (root?.$type === 'MacroDef') return root.parameters.length;
  if (root?.$type !== 'Def') return 0;
  const operand = innermostOperand(root.body);
  return root.parameters.length || Number(operand?.atoms.length === 0 && operand.open?.$type === 'Lambda');
}

/** The one operand without a sign that a term is, inside any parentheses. */
export function innermostOperand({ operands }: ast.Term): ast.Operand | undefined {
  let operand = operands.length === 1 && operands[0]?.signs.length === 0 ? operands[0] : undefined;
  while (operand?.atoms.length === 1 && !operand.open && operand.atoms[0]?.$type === 'Parentheses') {
    operand = enclosedOperand(operand.atoms[0]);
  }
  return operand;
}

function lowerQuery({ verb, by, term, steps, expected }: ast.Query, terms: Terms): Query {
  return {
    verb,
    by: strategiesOf(verb).find((choice) => choice === by?.text) ?? 'value',
    term: terms.term(term),
    ...(steps.length > 0 && { derivation: steps.map((step) => writtenStep(step, terms)) }),
    ...(expected && { expected: expectation(verb, expected, terms) }),
  };
}

const RELATIONS = { '-->': 'step', '-->*': 'steps', '===': 'equal' } as const;

/** The scanner reads `μ` as `mu` already. */
const GREEK_RULES: ReadonlyMap<string | undefined, string> = new Map(Object.entries({ β: 'beta', η: 'eta' }));

function ruleName({ text, operators }: ast.RuleName): string | undefined {
  return GREEK_RULES.get(text) ?? text ?? operators[0];
}

function writtenStep(node: ast.Step, terms: Terms): WrittenStep {
  const { start, end } = tokensOf(node)[0] ?? spanOf(node);
  const gap = tokensOf(node)[1];
  const name = node.rule && ruleName(node.rule);
  return {
    relation: RELATIONS[node.relation],
    term: node.gap ? undefined : terms.term(node.term),
    rule: node.rule && name !== undefined ? { name, ...spanOf(node.rule) } : undefined,
    whole: spanOf(node),
    arrow: { start, end },
    body: node.term ? spanOf(node.term) : { start: gap?.start ?? end, end: gap?.end ?? end },
  };
}

function expectation(verb: Query['verb'], node: ast.Expected, terms: Terms): Expectation {
  if (node.stuck) return { kind: 'stuck' };
  const term = terms.term(node.term);
  if (verb !== 'typeof') return { kind: 'term', term };
  return term.kind === 'literal' && typeof term.value === 'string'
    ? { kind: 'type', text: term.value }
    : { kind: 'stuck' };
}
