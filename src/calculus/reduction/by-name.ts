/** The reduction theory of call-by-name: full β, only the frames that laziness has, η and η for μ. */
import { freeNames, isHeadNormal } from '../facts';
import { framesAlong } from '../frames';
import { present } from '../recursion';
import type { Term } from '../terms';
import { coKey, isCommand } from '../tree';
import { atBinder, computation, eta, lift, rename } from './rules';
import type { Contraction, Rules } from './rules';

export const byName: Rules = (node, site) => {
  if (isCommand(node)) return node.kind === 'send' ? rename(node) : undefined;
  // A bound variable may stand for any term. One declared `free` is a value.
  if (node.kind === 'binder') return atBinder(node, (term) => isHeadNormal(term) || site.isFree(term));
  if (node.kind === 'lambda') return eta(node);
  if (node.kind === 'mu') return etaMu(node);
  const demand = present(site.evaluation.laziness).demand(node);
  if (demand) return lift(...framesAlong(node, demand));
  return node.kind === 'construct' ? undefined : computation(node, site);
};

/** μα. [α] t → t, where α is not free in t */
function etaMu({ name, command }: Term & { kind: 'mu' }): Contraction | undefined {
  const returns = command.kind === 'send' && command.target.kind === 'static' && command.target.name === name;
  return returns && !freeNames(command.term).has(coKey(name)) ? { rule: 'mu_eta', term: command.term } : undefined;
}
