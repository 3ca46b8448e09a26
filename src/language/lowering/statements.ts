/** One statement, from its tree to core terms, names and problems. All offsets count from its keyword. */
import { CALCULI } from '../../calculus/program/program';
import type { Expectation, Program } from '../../calculus/program/program';
import type { Term } from '../../calculus/terms/terms';
import type { Anchor, Occurrence, Problem, SourceTerm, Span } from '../workspace/analysis';
import type { FeatureUse } from '../checks/calculi';
import type { Unknown } from '../checks/unknown';
import { unusedBindings } from '../checks/unused';
import type { Head } from '../scoping/top-level-names';
import type * as ast from '../generated/ast';
import type { SyntaxProblem } from '../syntax/messages';
import { TOO_COMPLEX, spanOf } from '../syntax/parse';
import type { Syntax } from '../syntax/parse';
import { Context } from './context';
import type { Reference, Setting } from './context';
import { beyond, curried } from './forms';
import { bindingOf, rejectRepeats } from './patterns';
import { lowerTerm } from './terms';

export type Query = Pick<Program, 'verb' | 'by' | 'term' | 'expected'>;

interface Meaning {
  /** Of a definition or macro. */
  readonly body?: Term;
  readonly parameters?: readonly string[];
  readonly query?: Query;
}

export interface LoweredStatement extends Meaning {
  readonly occurrences: readonly Occurrence[];
  readonly anchors: readonly Anchor[];
  readonly terms: readonly SourceTerm[];
  readonly references: readonly Reference[];
  /** The forms that not every calculus has. */
  readonly forms: readonly FeatureUse[];
  /** The top-level names looked up, found or not. While their signatures stay, this result holds. */
  readonly keys: readonly string[];
  /** A syntax error is the only problem of its statement. */
  readonly problems: readonly Problem[];
  /** The problems that are unknown names. */
  readonly unknowns: ReadonlyMap<Problem, Unknown>;
  /** Warnings and hints. A statement with an error has none, since it may be half written. */
  readonly remarks: readonly Problem[];
  readonly syntaxProblem: SyntaxProblem | undefined;
}

export type Root = ast.Statement | ast.Term;

const NO_UNKNOWNS: LoweredStatement['unknowns'] = new Map();

export const BY: Readonly<Record<Query['verb'], readonly Query['by'][]>> = {
  eval: ['value', 'name', 'need'],
  reduce: ['value', 'name', 'cps'],
  typeof: [],
};

/** A root that is a term is lowered as if `eval` stood before it. */
export function lowerStatement(syntax: Syntax<Root>, heads: readonly Head[], setting: Setting): LoweredStatement {
  const context = new Context(syntax, setting);
  for (const { start, end, name, namespace, id } of heads) {
    context.occurrences.push({ start, end, name, namespace, role: 'binder', declaration: id });
  }
  let meaning: Meaning = {};
  try {
    meaning = meaningOf(context, syntax.root);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    context.malformed({ start: 0, end: setting.kind.length }, TOO_COMPLEX);
  }
  const { syntaxProblem, anchors, terms, forms } = context;
  const problems: Problem[] = syntaxProblem
    ? [{ start: syntaxProblem.start, end: syntaxProblem.end, severity: 'error', message: syntaxProblem.message }]
    : inOrder(context.problems);
  const keys = [...context.keys];
  const [occurrences, references] = [inOrder(context.occurrences), inOrder(context.references)];
  const remarks = problems.length > 0 ? [] : remarksOn(context, meaning);
  const findings = {
    problems,
    unknowns: context.unknowns.size > 0 ? context.unknowns : NO_UNKNOWNS,
    remarks,
    syntaxProblem,
  };
  return { ...meaning, occurrences, anchors: inOrder(anchors), terms, references, forms, keys, ...findings };
}

function remarksOn({ purposes, occurrences, incompleteCases }: Context, { query }: Meaning): Problem[] {
  const unused = unusedBindings(purposes, occurrences);
  return query?.expected?.kind === 'stuck' ? unused : unused.concat(incompleteCases);
}

export function inOrder<Item extends Span>(items: Item[]): Item[] {
  return items.sort((a, b) => a.start - b.start);
}

/** The number of parameters of a definition or macro; a definition that is a λ has one. */
export function arityOf(root: Root | undefined): number {
  if (root?.$type === 'MacroDef') return root.parameters.length;
  if (root?.$type !== 'Def') return 0;
  return root.parameters.length || (isLambda(root.body) ? 1 : 0);
}

function isLambda({ operands: [operand, second] }: ast.Term): boolean {
  if (!operand || second) return false;
  const {
    atoms: [atom, argument],
    open,
  } = operand;
  const negated = spanOf(atom ?? open ?? operand).start !== spanOf(operand).start;
  if (negated || !atom) return !negated && open?.$type === 'Lambda';
  return atom.$type === 'Parentheses' && !argument && !open && atom.items.length === 1 && atom.items.every(isLambda);
}

function meaningOf(context: Context, node: Root | undefined): Meaning {
  if (!node) return {};
  const tokens = context.syntax.tokensOf(node);
  const afterEquals = beyond({ node, tokens, end: spanOf(node).end }, '=');
  switch (node.$type) {
    case 'Def':
      return { body: curried(context, node.parameters, node.body, afterEquals, false) };
    case 'MacroDef': {
      const bindings = tokens
        .slice(2)
        .filter(({ kind }) => kind !== '=')
        .map(bindingOf);
      rejectRepeats(context, bindings, 'macro');
      const body = context.within(bindings, afterEquals, () => lowerTerm(context, node.body), { needsName: true });
      return { body, parameters: bindings.map(({ token }) => token.value) };
    }
    case 'Query':
      return { query: lowerQuery(context, node) };
    case 'Term':
      return { query: { verb: 'eval', by: 'value', term: lowerTerm(context, node) } };
    case 'CalculusChoice': {
      const [, name] = tokens;
      if (name && !CALCULI.some((calculus) => calculus === name.value)) {
        context.error(name, `there is no calculus \`${name.value}\`; choose ${alternatives(CALCULI)}`);
      }
      return {};
    }
    default:
      return {};
  }
}

function lowerQuery(context: Context, node: ast.Query): Query {
  const { verb } = node;
  const name = context.syntax.find(node, 'NAME');
  const by = BY[verb].find((choice) => choice === name?.value);
  if (name && !by) {
    context.error(name, verb === 'typeof' ? '`typeof` takes no `by`' : `\`${verb}\` goes by ${alternatives(BY[verb])}`);
  }
  const term = lowerTerm(context, node.term);
  return {
    verb,
    by: by ?? 'value',
    term,
    ...(node.expected && { expected: expectation(context, verb, node.expected) }),
  };
}

function expectation(context: Context, verb: Query['verb'], node: ast.Expected): Expectation {
  if (node.stuck) return { kind: 'stuck' };
  const term = lowerTerm(context, node.term);
  if (verb !== 'typeof') return { kind: 'term', term };
  if (term.kind === 'literal' && typeof term.value === 'string') return { kind: 'type', text: term.value };
  context.malformed(spanOf(node), 'expected a type in double quotes, such as "a -> a", or `stuck`');
  return { kind: 'stuck' };
}

function alternatives(names: readonly string[]): string {
  const quoted = names.map((name) => `\`${name}\``);
  return `${quoted.slice(0, -1).join(', ')} or ${quoted.at(-1)}`;
}
