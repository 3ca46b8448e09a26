/** Names that have no meaning, or that are used against their meaning. */
import { AstUtils } from 'langium';
import type { ValidationAcceptor } from 'langium';
import { count } from '../../calculus/program/budget';
import { strategiesOf } from '../../calculus/program/capabilities';
import { ALL_CALCULI } from '../../calculus/program/program';
import type * as ast from '../generated/ast';
import type { Root } from '../lowering/statements';
import { declarationOf, meaningOf } from '../scoping/meanings';
import { namespaceOf } from '../scoping/namespaces';
import { bindersIn } from '../scoping/scope-rules';
import type { PatternNode } from '../scoping/scope-rules';
import { argumentsOf, spanOf } from '../syntax/nodes';
import type { Checks, Details } from './findings';

type StaticUse = Exclude<ast.Use, ast.PromptUse>;

/** What textbooks call the strategies. */
const STRATEGY_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    effect: 'effects',
    normal: 'beta',
    β: 'beta',
    applicative: 'value',
    cbv: 'value',
    cbn: 'name',
    lazy: 'need',
  }),
);

const UNKNOWN: Readonly<Record<StaticUse['$type'], (name: string) => string>> = {
  VariableUse: (name) => `\`${name}\` is not defined`,
  ConstructorUse: (name) => `no \`data\` statement declares the constructor \`${name}\``,
  CapitalUse: (name) => `no \`data\` statement declares the constructor \`${name}\`, and no \`def\` defines it`,
  CoVariableUse: (name) => `the co-variable \`${name}\` has no \`mu ${name}.\` around it`,
  SegmentUse: (name) => `the segment variable \`${name}\` has no \`[^p]_0 ${name}.\` around it`,
};

export const NAME_CHECKS: Checks = {
  VariableUse: [isKnown, isNotFree, hasMacroArguments],
  CoVariableUse: [isKnown, isNotFree],
  CapitalUse: [isKnown, isNotFree, hasMacroArguments],
  ConstructorUse: [isKnown, isConstructor],
  SegmentUse: isKnown,
  ConstructorPattern: hasAllFields,
  Lambda: ({ parameters }, accept) => bindOnce(parameters, accept),
  Def: ({ parameters }, accept) => bindOnce(parameters, accept),
  Let: ({ pattern, parameters }, accept) => bindOnce([pattern, ...parameters], accept),
  Arm: ({ pattern }, accept) => bindOnce([pattern], accept),
  Try: ({ pattern }, accept) => bindOnce([pattern], accept),
  MacroDef: ({ parameters }, accept) => areDistinct(parameters, 'macro', accept),
  Choice: isOffered,
};

function isKnown(use: StaticUse, accept: ValidationAcceptor): void {
  if (meaningOf(use)) return;
  const name = use.target.$refText;
  const sent = use.$type === 'CoVariableUse' ? use.$container.term : undefined;
  const operand = use.$type === 'VariableUse' || use.$type === 'CapitalUse' ? argumentsOf(use)[0] : sent;
  const data: Details = {
    unknown: { ...spanOf(use), name, namespace: namespaceOf(use), operand: operand && spanOf(operand) },
  };
  const restores = use.$container.$type === 'Restore' && use.$type === 'SegmentUse';
  const message = restores
    ? `the segment variable \`${name}\` has no \`\\<${name}, x>.\` around it`
    : UNKNOWN[use.$type](name);
  accept('error', message, { node: use, data });
}

function isNotFree(use: StaticUse, accept: ValidationAcceptor): void {
  if (declarationOf(use)?.kind !== 'free') return;
  const root = AstUtils.findRootNode(use) as Root;
  const free = `\`${use.target.$refText}\` is declared \`free\``;
  if (root.$type === 'Def' || root.$type === 'MacroDef') {
    const keyword = root.$type === 'Def' ? 'def' : 'macro';
    accept('error', `${free}, so a \`${keyword}\` cannot use it; make it a parameter`, { node: use });
  } else if (root.$type !== 'Query' || root.verb === 'eval') {
    accept('error', `${free}, and \`eval\` needs a closed term; use \`reduce\``, { node: use });
  }
}

function hasMacroArguments(use: ast.VariableUse | ast.CapitalUse, accept: ValidationAcceptor): void {
  const declared = declarationOf(use);
  if (declared?.kind !== 'macro') return;
  const [{ name, arity = 0 }, given] = [declared, argumentsOf(use).length];
  if (given >= arity) return;
  accept('error', `the macro \`${name}\` needs ${count(arity, 'argument')}, but has ${given} here`, { node: use });
}

function isConstructor(use: ast.ConstructorUse, accept: ValidationAcceptor): void {
  const { name, kind = 'constructor' } = declarationOf(use) ?? {};
  if (kind === 'constructor') return;
  accept('error', `a capital in a pattern is a constructor, and \`${name}\` is declared with \`${kind}\``, {
    node: use,
  });
}

function hasAllFields({ tag, fields }: ast.ConstructorPattern, accept: ValidationAcceptor): void {
  const { name, arity, kind } = declarationOf(tag) ?? {};
  if (kind !== 'constructor' || arity === undefined || arity === fields.length) return;
  accept('error', `\`${name}\` has ${count(arity, 'field')}, but this pattern gives it ${fields.length}`, {
    node: tag,
  });
}

/** Two parameters may share a name, and then the later hides the earlier. */
function bindOnce(patterns: readonly PatternNode[], accept: ValidationAcceptor): void {
  for (const pattern of patterns) areDistinct(bindersIn([pattern]), 'pattern', accept);
}

function areDistinct(binders: readonly ast.Binder[], where: string, accept: ValidationAcceptor): void {
  const seen = new Set<string>();
  for (const node of binders) {
    if (seen.has(node.name)) accept('error', `\`${node.name}\` is bound twice in this ${where}`, { node });
    seen.add(node.name);
  }
}

function isOffered(node: ast.Choice, accept: ValidationAcceptor): void {
  const { $container: statement, text } = node;
  const offered: readonly string[] = statement.$type === 'Query' ? strategiesOf(statement.verb) : ALL_CALCULI;
  if (offered.includes(text)) return;
  const quoted = offered.map((name) => `\`${name}\``);
  const alternatives = `${quoted.slice(0, -1).join(', ')} or ${quoted.at(-1)}`;
  if (statement.$type !== 'Query')
    accept('error', `there is no calculus \`${text}\`; choose ${alternatives}`, { node });
  else accept('error', `\`${statement.verb}\` goes by ${alternatives}`, { node, data: strategyFix(statement, node) });
}

function strategyFix(query: ast.Query, choice: ast.Choice): Details {
  const by = STRATEGY_NAMES.get(choice.text) ?? choice.text;
  const verb = ([query.verb, 'reduce', 'eval', 'typeof'] as const).find((each) =>
    strategiesOf(each).some((offered) => offered === by),
  );
  if (!verb) return {};
  const text = `${verb} by ${by}`;
  return {
    fixes: [{ title: `Write \`${text}\``, edits: [{ start: spanOf(query).start, end: spanOf(choice).end, text }] }],
  };
}
