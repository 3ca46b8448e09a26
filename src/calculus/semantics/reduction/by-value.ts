/** The reduction theory of call-by-value: which rule to try at each form. */
import { isDlet } from '../../terms/dynamic';
import { strictChildren } from '../../terms/frames';
import { isClosed, isCons, isValue } from '../../terms/term-properties';
import type { Term } from '../../terms/terms';
import { childAt, descendants, isCommand } from '../../terms/tree';
import { computation } from './computing';
import { atDlet } from './dynamic';
import { atBinder, muRule, renameRule } from './rules';
import type { Rules, Site } from './site';

export const byValue: Rules = (node, site) => {
  if (isCommand(node)) return node.kind === 'send' ? renameRule(node) : undefined;
  const isReady = (term: Term): boolean => isSureValue(term, site);
  if (node.kind === 'binder') return atBinder(node, isReady);
  if (node.kind === 'dynamic') return isDlet(node) ? atDlet(node, isReady, site.evaluation.macros) : undefined;
  const hole = strictChildren(node, site.evaluation.macros).find((index) => !isReady(childAt(node, index)));
  if (hole !== undefined) return muRule([{ term: node, hole }], childAt(node, hole));
  const joinsUnknown = node.kind === 'binary' && node.operator === '++' && mayBecomeAnything(node.right, site);
  return joinsUnknown ? undefined : computation(node, site);
};

/** `1 :: y` is a value only if y is a list, and a step further out might yet put something else for y. */
export function isSureValue(term: Term, site: Site): boolean {
  if (!isValue(term) || site.standard || isClosed(term)) return isValue(term);
  const parts = descendants(term, (node) => node.kind === 'construct' && !isClosed(node));
  return ![...parts].some((part) => isCons(part as Term) && mayBecomeAnything(childAt(part, 1), site));
}

function mayBecomeAnything(term: Term, { standard, isFree }: Site): boolean {
  return term.kind === 'variable' && !standard && !isFree(term);
}
