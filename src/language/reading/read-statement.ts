/** One parsed statement is linked, checked and lowered here. All offsets count from its keyword. */
import type { AstNode } from 'langium';
import { isStackOverflow } from '../../calculus/algorithms/recursion';
import type { FeatureUse } from '../checks/calculi';
import { dynamicPatternProblems } from '../checks/dynamic-patterns';
import { formsUsed } from '../checks/forms-used';
import { slipsIn } from '../checks/slips/slips';
import { outsideSteps } from '../checks/steps';
import type { Unknown } from '../checks/unknown';
import type { Finding } from '../checks/validation';
import { Context } from '../lowering/context';
import type { Anchor, SourceTerm } from '../lowering/context';
import { lowerStatement } from '../lowering/statements';
import type { StatementCode } from '../lowering/statements';
import { markDynamicParameters } from '../scoping/dynamic-parameters';
import { declarationOf, isUse, link } from '../scoping/meanings';
import { occurrencesIn } from '../scoping/occurrences';
import type { Occurrence } from '../scoping/occurrences';
import { ruleOccurrences } from '../scoping/rule-names';
import { placeStatement } from '../scoping/scope-provider';
import type { TopLevelName, TopLevelScope } from '../scoping/top-level-names';
import type { SyntaxProblem } from '../syntax/messages';
import { spanOf, tokensOf } from '../syntax/nodes';
import { inOrder } from '../syntax/spans';
import type { Problem, Span } from '../syntax/spans';
import type { SyntaxTree } from './parse';
import { services } from './services';

/** A use of a top-level name. */
export interface Reference extends Span {
  readonly key: string;
}

/** All that is kept of a statement. It holds no part of the syntax tree, which takes far more room. */
export interface LoweredStatement extends StatementCode {
  readonly occurrences: readonly Occurrence[];
  readonly anchors: readonly Anchor[];
  readonly terms: readonly SourceTerm[];
  readonly references: readonly Reference[];
  /** The forms that not every calculus has. */
  readonly forms: readonly FeatureUse[];
  /** The top-level names looked up, found or not. While their signatures stay, this result holds. */
  readonly keys: readonly string[];
  /** Errors. A syntax error is the only one of its statement. */
  readonly problems: readonly Problem[];
  /** The problems that are unknown names. */
  readonly unknowns: ReadonlyMap<Problem, Unknown>;
  /** Warnings and hints. A statement with an error has none, since it may be half written. */
  readonly remarks: readonly Problem[];
  readonly syntaxProblem: SyntaxProblem | undefined;
}

export interface Setting {
  /** The owner of places; none in the library. */
  readonly owner: string | undefined;
  readonly scope: TopLevelScope;
  /** The statement's own top-level names. */
  readonly declared?: readonly TopLevelName[];
}

const TOO_COMPLEX = 'this is nested too deeply to read; name some of its parts with `def`';

const NO_UNKNOWNS: LoweredStatement['unknowns'] = new Map();

export function readStatement(tree: SyntaxTree, setting: Setting): LoweredStatement {
  try {
    return read(tree, setting);
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    const { start, end } = (tree.root && tokensOf(tree.root)[0]) ?? { start: 0, end: 0 };
    return read({ root: undefined, nodes: [], problem: { start, end, message: TOO_COMPLEX } }, setting);
  }
}

function read({ root, nodes, problem: syntaxProblem, text = '' }: SyntaxTree, setting: Setting): LoweredStatement {
  const { owner, scope, declared = [] } = setting;
  const keys = new Set<string>();
  const find: TopLevelScope['find'] = (key) => keys.add(key) && scope.find(key);
  if (root) placeStatement(root, { find, all: scope.all });
  if (scope.dynamic) markDynamicParameters(nodes);
  link(nodes);

  const references = referencesIn(nodes);
  const context = new Context(owner, scope.dynamic === true, ({ kind: key, start, end }) => {
    const macro = find(key);
    if (macro) references.push({ start, end, key });
    return macro;
  });
  const code = lowerStatement(root, nodes, context);
  const steps = root?.$type === 'Query' ? root.steps : [];
  const rules =
    steps.length > 0 ? ruleOccurrences(steps, { ...scope, find }, new Set(references.map(({ key }) => key))) : [];

  const validation = services().validation.ValidationRegistry;
  const findings = syntaxProblem ? [asFinding(syntaxProblem)] : validation.run('names', nodes);
  if (scope.dynamic && !syntaxProblem) findings.push(...dynamicPatternProblems(nodes));
  const unknowns = new Map<Problem, Unknown>();
  const problems = findings.map(({ unknown, ...problem }) => {
    if (unknown) unknowns.set(problem, unknown);
    return problem;
  });
  const chosen = outsideSteps(steps, nodes);
  return {
    occurrences: inOrder([...occurrencesIn(nodes, declared), ...rules]),
    anchors: inOrder(context.anchors),
    terms: context.terms,
    references: inOrder(references),
    forms: formsUsed(nodes),
    keys: [...keys],
    problems,
    unknowns: unknowns.size > 0 ? unknowns : NO_UNKNOWNS,
    remarks: problems.length > 0 ? [] : [...validation.run('remarks', chosen), ...slipsIn(nodes, chosen, text)],
    syntaxProblem,
    // An object that starts as a copy is slow to add to.
    ...code,
  };
}

function asFinding({ start, end, message, fixes }: SyntaxProblem): Finding {
  return { start, end, severity: 'error', message, ...(fixes && { fixes }) };
}

function referencesIn(nodes: readonly AstNode[]): Reference[] {
  const references: Reference[] = [];
  for (const use of nodes.filter(isUse)) {
    const key = declarationOf(use)?.key;
    const { start, end } = spanOf(use);
    if (key !== undefined) references.push({ start, end, key });
  }
  return references;
}
