/**
 * The machines of Downen and Ariola's six calculi. On its own programs each makes the run of Fig. 62, with fewer parts
 * and phases, so a figure here says which of those states are shown, and as what.
 */
import { rowOf } from '../../builtins/builtins';
import { CALCULI } from '../../program/program';
import type { Calculus } from '../../program/program';
import { ALLOC, TRY } from '../../program/sugar';
import type { Evaluation } from '../../runtime/evaluation';
import { answers, promptOf } from '../../semantics/machine/state';
import type { Control, State } from '../../semantics/machine/state';
import { UNUSED } from '../../terms/terms';
import type { Node } from '../../terms/terms';

export type Phase = Control['phase'];

/** What a machine has beyond that of Fig. 8. */
type Feature = 'mu' | 'binders' | 'prompts' | 'capture' | 'segments';

export type Figure = ReadonlySet<Feature>;

const FIGURES: Readonly<Record<Calculus, Figure>> = {
  /** Figs. 7 and 8 */
  lambda: new Set([]),
  /** Fig. 13 */
  lambda_mu: new Set(['mu']),
  /** Figs. 21 and 22 */
  lambda_mu_tp: new Set(['mu', 'binders']),
  /** Figs. 37 and 38 */
  lambda_mu_hat: new Set(['mu', 'binders', 'prompts']),
  /** Figs. 50 and 51 */
  lambda_mu_tp_0: new Set(['mu', 'binders', 'capture']),
  /** Its bindings are frames, so it needs no more than Fig. 8 has. */
  lambda_dynamic: new Set([]),
  /** Figs. 61 and 62 */
  lambda_mu_hat_0: new Set(['mu', 'binders', 'prompts', 'capture', 'segments']),
};

/** That of the calculus that the file names; and if it names none, the smallest that can run the statement. */
export function figureOf({ program, declarations }: Evaluation): Figure {
  if (program.calculus === 'lambda_dynamic') return FIGURES.lambda_dynamic;
  const needed = new Set(program.namesCalculus ? FIGURES[program.calculus] : []);
  declarations.reaches(program.term, (node) => {
    for (const feature of featuresOf(node)) needed.add(feature);
    return false;
  });
  const figures = CALCULI.map((calculus) => FIGURES[calculus]);
  return figures.find((figure) => [...needed].every((feature) => figure.has(feature))) ?? FIGURES.lambda_mu_hat_0;
}

function featuresOf(node: Node): Feature[] {
  if (node.kind === 'mu') return ['mu'];
  if (node.kind === 'binder') return node.keyword === 'mu_r' ? ['segments'] : ['binders'];
  if (node.kind === 'capture') return node.segment === UNUSED ? ['capture'] : ['segments'];
  if (node.kind === 'prompt') return node.name === '^tp' ? ['binders'] : ['prompts'];
  if (node.kind === 'builtin') return [...FIGURES[rowOf(node).since]];
  return node.kind === 'macro' && (node.id === TRY || node.id === ALLOC) ? ['binders'] : [];
}

/** The phases under which a state of Fig. 62 is shown: none if the figure has no such state, and two if it has two. */
export function phasesOf({ control, rule }: State, figure: Figure): readonly Phase[] {
  if (figure.has('segments')) return [control.phase];
  // `[*] V` ends the run at once, and there is no segment to collect.
  if (rule === 'end' || control.phase === 'collect') return [];
  // Fig. 51 has one rule for `[^tp] V` and `[^tp]_0 t`, which goes on to refocus.
  if (rule === 'return' && figure.has('capture')) return ['refocus', 'apply'];
  if (control.phase !== 'lookup') return [control.phase];
  if (!promptOf(control.request)) return [];
  // With one prompt there is nothing to search for.
  if (!figure.has('prompts')) return ['reduce'];
  return control.meta && answers(control.meta.head, control.request) ? ['lookup', 'reduce'] : ['lookup'];
}
