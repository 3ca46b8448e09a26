/** The reduction theory of call-by-name: full β, only the frames that laziness has, η and η for μ. `by beta` leaves out η. */
import type { Calculus } from '../../program/program';
import { framesAlong } from '../../terms/frames';
import { freeNames, isHeadNormal } from '../../terms/term-properties';
import type { Mu, Send } from '../../terms/terms';
import { coKey, isCommand } from '../../terms/tree';
import { computation } from './computing';
import { eta } from './eta';
import { rule } from './rule';
import { atBinder, muRule, renameRule, surelySame } from './rules';
import type { Rules } from './site';

export const byName: Rules = (node, site) => {
  if (isCommand(node))
    return node.kind === 'send' ? (renameRule(node) ?? rebindRule(node, site.evaluation.program.calculus)) : undefined;
  // A bound variable may stand for any term. One declared `free` is a value.
  if (node.kind === 'binder') return atBinder(node, (term) => isHeadNormal(term) || site.isFree(term));
  if (node.kind === 'lambda') return site.evaluation.program.by === 'beta' ? undefined : eta(node, site);
  if (node.kind === 'mu') return muEtaRule(node);
  // A frame may reach into the fields that a pattern needs.
  if (site.demand) return muRule(...framesAlong(node, site.demand));
  return node.kind === 'construct' ? undefined : computation(node, site);
};

/** μα. [α] t → t, where α is not free in t (η_μ in the slides on the hidden exception handler of λμ) */
const muEtaRule = rule('mu_eta', ({ name, command }: Mu) => {
  const returns = command.kind === 'send' && command.target.kind === 'static' && command.target.name === name;
  return returns && !freeNames(command.term).has(coKey(name)) ? command.term : undefined;
});

/** [â] μâ. c → c (μ̂_var in the same slides). A capture counts binders, so this holds only in the calculi without one. */
const rebindRule = rule('rebind', ({ target, term }: Send, calculus: Calculus) => {
  if (calculus !== 'lambda_mu_tp' && calculus !== 'lambda_mu_hat') return undefined;
  const redundant = target.kind === 'dynamic' && term.kind === 'binder' && surelySame(target.prompt, term.prompt);
  return redundant ? term.command : undefined;
});
