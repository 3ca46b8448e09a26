/** The open forms, which reach as far right as they can. */
import { allocIn, tryHandle } from '../../calculus/program/sugar';
import { UNUSED } from '../../calculus/terms/terms';
import type { Arm, Term } from '../../calculus/terms/terms';
import type { SourceTerm, Span } from '../workspace/analysis';
import { FORMS, promptFeature } from '../checks/calculi';
import { missedBy } from '../checks/coverage';
import type { Purpose } from '../checks/unused';
import type * as ast from '../generated/ast';
import { spanOf } from '../syntax/parse';
import type { Token } from '../syntax/scanner';
import { lowerCommand } from './commands';
import type { Context } from './context';
import { missing, promptTerm } from './names';
import { lowerPattern } from './patterns';
import { lowerTerm } from './terms';

const NOT_ANCHORS = new Set(['NAME', 'PROMPT', '_', '.', '=', ':=', '|', '=>']);

export function lowerOpen(context: Context, node: ast.Open): SourceTerm {
  const span = spanOf(node);
  const tokens = context.syntax.tokensOf(node);
  const keywords = tokens.filter(({ kind }) => !NOT_ANCHORS.has(kind));
  return context.term(form(context, { node, tokens, end: span.end }), span, keywords);
}

/** A node with its own tokens, and the offset at which it ends. */
export interface Written<Node> {
  readonly node: Node;
  readonly tokens: readonly Token[];
  readonly end: number;
}

/** The text of a form after its token of this kind. */
export function beyond({ tokens, end }: Written<unknown>, kind: string): Span {
  return { start: tokens.find((token) => token.kind === kind)?.end ?? end, end };
}

function form(context: Context, written: Written<ast.Open>): Term {
  const { node, tokens } = written;
  const term = (part: ast.Term | undefined): Term => lowerTerm(context, part);
  const delimited = (): Term =>
    promptTerm(
      context,
      tokens.find(({ kind }) => kind === 'PROMPT'),
      true,
    );
  switch (node.$type) {
    case 'Lambda': {
      const lambda = curried(context, node.parameters, node.body, beyond(written, '.'), true);
      return lambda.kind === 'lambda' ? lambda : missing();
    }
    case 'Mu': {
      const [keyword, name] = tokens;
      if (name?.kind === 'PROMPT') {
        const spelling = keyword?.kind === 'mu_0' || keyword?.kind === 'mu_r' ? keyword.kind : 'mu';
        if (spelling === 'mu_r') context.uses(FORMS.mu_r, keyword);
        else context.uses(promptFeature(name.value), name);
        return { kind: 'binder', keyword: spelling, prompt: delimited(), command: lowerCommand(context, node.command) };
      }
      context.uses(FORMS.mu, keyword);
      const bindings = name?.kind === 'NAME' ? [{ token: name, namespace: 'covariable' as const }] : [];
      const command = context.within(bindings, beyond(written, '.'), () => lowerCommand(context, node.command));
      return { kind: 'mu', name: bindings[0]?.token.value ?? UNUSED, command };
    }
    case 'Let':
      return lowerLet(context, { ...written, node });
    case 'If': {
      const { condition, consequent, alternative } = node;
      return { kind: 'if', condition: term(condition), consequent: term(consequent), alternative: term(alternative) };
    }
    case 'Case': {
      const arms = node.arms.map((each) => {
        const scope = beyond({ node: each, tokens: context.syntax.tokensOf(each), end: spanOf(each).end }, '=>');
        return arm(context, each.pattern, each.body, scope, { chosen: true });
      });
      if (tokens[0]) checkCoverage(context, tokens[0], arms);
      return { kind: 'case', subject: term(node.subject), arms };
    }
    case 'Try': {
      context.uses(FORMS.try, tokens[0]);
      const { pattern, body } = arm(context, node.pattern, node.handler, beyond(written, '=>'));
      const use = tryHandle(term(node.body), delimited(), pattern, body);
      const handler = use.operands.at(-1);
      if (handler && node.pattern) context.placed(handler, { start: spanOf(node.pattern).start, end: written.end });
      return use;
    }
    case 'Alloc':
      context.uses(FORMS.alloc, tokens[0]);
      return allocIn(delimited(), term(node.value), term(node.body));
    default:
      return missing();
  }
}

function checkCoverage(context: Context, { start, end }: Span, arms: readonly Arm[]): void {
  // After an error, a pattern may have the wrong number of fields.
  if (context.syntaxProblem || context.problems.length > 0) return;
  const example = missedBy(arms.map(({ pattern }) => pattern));
  if (example === undefined) return;
  const message = `this \`case\` has no arm for \`${example}\``;
  context.incompleteCases.push({ start, end, severity: 'warning', message });
}

function arm(
  context: Context,
  node: ast.Pattern | ast.PatternAtom,
  body: ast.Term,
  scope: Span,
  purpose?: Purpose,
): Arm {
  const { pattern, bindings } = lowerPattern(context, node);
  return { pattern, body: context.within(bindings, scope, () => lowerTerm(context, body), purpose) };
}

/** `\p₁ … pₙ. body`. An explicit λ is left for the caller to place, since it starts at its `\`. */
export function curried(
  context: Context,
  parameters: readonly ast.PatternAtom[],
  body: ast.Term | undefined,
  scope: Span,
  explicit: boolean,
): Term {
  const matchers = parameters.map((node) => ({ ...lowerPattern(context, node), start: spanOf(node).start }));
  const inner = context.within(
    matchers.flatMap(({ bindings }) => bindings),
    scope,
    () => lowerTerm(context, body),
  );
  return matchers.reduceRight<Term>(
    (rest, { pattern: parameter, start }, index) =>
      explicit && index === 0
        ? { kind: 'lambda', parameter, body: rest, explicit }
        : context.placed({ kind: 'lambda', parameter, body: rest }, { start, end: scope.end }),
    inner,
  );
}

function lowerLet(context: Context, written: Written<ast.Let>): Term {
  const { node, tokens, end } = written;
  const { pattern, bindings } = lowerPattern(context, node.pattern);
  const named = pattern.kind === 'bind' && bindings[0]?.namespace === 'variable';
  if (!named && node.pattern && (node.recursive || node.parameters.length > 0)) {
    const message = node.recursive ? 'expected a name after `let rec`' : 'only a name can take parameters';
    context.malformed(spanOf(node.pattern), message);
  }
  const valueSpan = { ...beyond(written, '='), end: node.value ? spanOf(node.value).end : end };
  const value = (): Term => curried(context, node.parameters, node.value, valueSpan, false);
  const body = (): Term => lowerTerm(context, node.body);
  const purpose: Purpose = { chosen: true, needsName: node.recursive || node.parameters.length > 0, own: valueSpan };
  if (!node.recursive || !named) {
    return {
      kind: 'let',
      pattern,
      value: value(),
      body: context.within(bindings, beyond(written, 'in'), body, purpose),
    };
  }
  const recursiveLet = (): Term => {
    const span = { start: tokens[1]?.start ?? valueSpan.start, end: valueSpan.end };
    const recursive = context.placed<Term>({ kind: 'recursive', name: pattern.name, body: value() }, span);
    return { kind: 'let', pattern, value: recursive, body: body() };
  };
  return context.within(bindings, { start: valueSpan.start, end }, recursiveLet, purpose);
}
