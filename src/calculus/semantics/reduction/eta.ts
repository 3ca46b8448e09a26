/** η. Data and control can tell `\x. t x` from t, so the rule applies only where neither can observe the difference. */
import type { Evaluation } from '../../runtime/evaluation';
import { arityOf, callOf, isFunction, isNamed } from '../../terms/functions';
import { isRefutable } from '../../terms/patterns';
import { freeNames, isValue } from '../../terms/term-properties';
import type { Node, Term } from '../../terms/terms';
import { childAt, children, patternAt } from '../../terms/tree';
import { demandOf } from './order';
import { rule } from './rule';
import type { Site } from './site';

/** λx. t x → t, where x is not free in t (η in the slides; the further conditions are lmu's own) */
export const eta = rule('eta', (term: Term, site: Site) => {
  if (term.kind !== 'lambda' || term.parameter.kind !== 'bind' || isRefutable(term.parameter)) return undefined;
  const { name } = term.parameter;
  if (term.body.kind !== 'apply') return undefined;
  const { callee, argument } = term.body;
  if (argument.kind !== 'variable' || argument.name !== name || freeNames(callee).has(name)) return undefined;
  const unnoticed =
    isSurelyFunction(callee, site.evaluation) ||
    (site.standard && !site.inspected && isUnknown(callee, site.evaluation)) ||
    site.inPureTerm();
  return unnoticed ? callee : undefined;
});

export function isBeyondPureLambda(node: Node): boolean {
  if (!['variable', 'global', 'lambda', 'recursive', 'apply', 'let', 'macro'].includes(node.kind)) return true;
  return children(node).some((_, index) => {
    const pattern = patternAt(node, index);
    return pattern !== undefined && isRefutable(pattern);
  });
}

/** A function value, or a named function that takes these arguments without looking at them and waits for more. */
function isSurelyFunction(term: Term, { declarations }: Evaluation): boolean {
  const { head, applications } = callOf(term);
  if (applications.length === 0) return isValue(term) && isFunction(term);
  if (!isNamed(head) || applications.length >= arityOf(head)) return false;
  return applications.every(({ argument }, index) => {
    const parameter = declarations.parameterFor({ head, applications: applications.slice(0, index + 1) });
    return parameter !== undefined && !isRefutable(parameter) && (declarations.lazy || isValue(argument));
  });
}

/** Whether the term may stand for a function, and its evaluation waits for a variable or a static co-variable. */
function isUnknown(term: Term, evaluation: Evaluation): boolean {
  if (term.kind === 'mu' || term.kind === 'negate' || (term.kind === 'binary' && term.operator !== ';')) return false;
  let node = term as Node;
  for (let demand = demandOf(node, evaluation); demand?.length; demand = demandOf(node, evaluation)) {
    if (node.kind === 'send' && node.target.kind === 'static' && isValue(node.term)) return true;
    node = demand.reduce<Node>(childAt, node);
  }
  // By value a variable is a value, so the demand ends at the form that needs to know it.
  const looksAtFirst = !evaluation.laziness && node.kind !== 'lambda' && node.kind !== 'construct';
  return node.kind === 'variable' || (looksAtFirst && children(node).some(({ kind }) => kind === 'variable'));
}
