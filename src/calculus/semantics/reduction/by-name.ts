/** The reduction theory of call-by-name: full β, only the frames that laziness has, η and η for μ. */
import type { Calculus } from '../../program/program';
import { framesAlong } from '../../terms/frames';
import { freeNames, isHeadNormal } from '../../terms/term-properties';
import type { Mu, Send } from '../../terms/terms';
import { coKey, isCommand } from '../../terms/tree';
import { eta } from './eta';
import { atBinder, computation, lift, rename, same } from './rules';
import type { Contraction, Rules } from './site';

export const byName: Rules = (node, site) => {
  if (isCommand(node))
    return node.kind === 'send' ? (rename(node) ?? rebind(node, site.evaluation.program.calculus)) : undefined;
  // A bound variable may stand for any term. One declared `free` is a value.
  if (node.kind === 'binder') return atBinder(node, (term) => isHeadNormal(term) || site.isFree(term));
  if (node.kind === 'lambda') return eta(node, site);
  if (node.kind === 'mu') return etaMu(node);
  if (site.demand) return lift(...framesAlong(node, site.demand));
  return node.kind === 'construct' ? undefined : computation(node, site);
};

/** μα. [α] t → t, where α is not free in t */
function etaMu({ name, command }: Mu): Contraction | undefined {
  const returns = command.kind === 'send' && command.target.kind === 'static' && command.target.name === name;
  return returns && !freeNames(command.term).has(coKey(name)) ? { rule: 'mu_eta', term: command.term } : undefined;
}

/** [â] μâ. c → c. A capture counts binders, so this holds only in the calculi that have none. */
function rebind({ target, term }: Send, calculus: Calculus): Contraction | undefined {
  if (calculus !== 'lambda_mu_tp' && calculus !== 'lambda_mu_hat') return undefined;
  const redundant = target.kind === 'dynamic' && term.kind === 'binder' && same(target.prompt, term.prompt);
  return redundant ? { rule: 'rebind', term: term.command } : undefined;
}
