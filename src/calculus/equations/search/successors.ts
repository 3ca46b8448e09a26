/** The candidates that follow from one that showed no difference. */
import type { Term } from '../../terms/terms';
import { filled, scopeOf, Supply } from './blanks';
import { bodiesFor } from './bodies';
import { mapTerms } from './candidate';
import type { Candidate, Filling } from './candidate';
import type { Comparison } from './comparison';
import { binderOf, exposing, observers, outerLayers, partialUses, surroundings } from './contexts';
import type { Extension } from './contexts';
import type { Need } from './needs';
import type { Setting } from './setting';
import type { Trial } from './trial';
import { valuesFor } from './values';

/** It is made only when its turn comes. */
export interface Successor {
  readonly cost: number;
  readonly make: () => Candidate;
}

export function firstCandidate(setting: Setting): Candidate {
  const supply = new Supply(0n, setting.integers);
  const values = new Map<string, Term>();
  for (const [name, use] of setting.variables)
    values.set(name, use === 'function' ? supply.function([]) : use === 'list' ? supply.list([]) : supply.value([]));
  const outer = outerLayers(supply, setting);
  return { values, inner: [], outer, effects: setting.effects, last: supply.last };
}

/** The theory takes whatever is applied for a function, and a tail for a list. A run that finds otherwise is no evidence. */
export function isIllFormed(trials: readonly Trial[]): boolean {
  return trials.some(({ unmet }) => unmet.some(({ kind }) => kind === 'function' || kind === 'sequence'));
}

export function successors(
  candidate: Candidate,
  trials: readonly [Trial, Trial],
  comparison: Comparison,
  setting: Setting,
): Successor[] {
  const after = (kept: readonly Term[], { cost, extend }: Extension, blank?: Term, filling?: Filling): Successor => ({
    cost,
    make: (): Candidate => {
      const supply = new Supply(candidate.last, setting.integers);
      const term = filling?.make(supply);
      const next = extend(
        mapTerms(candidate, (each) => filled(each, kept, blank, term)),
        supply,
      );
      return { ...next, last: supply.last };
    },
  });
  const inStep = makeSameCalls(trials);
  const fill = (kept: readonly Term[], blank: Term, all: readonly Need[]): Successor[] =>
    fillingsFor(
      blank,
      all.filter((need) => need.blank === blank),
      inStep,
      candidate,
      setting,
    ).map((filling) => after(kept, bindingItsPrompt(filling, setting), blank, filling));

  const exposed = comparison.hidden && !isIllFormed(trials) ? [after([], exposing(comparison.hidden))] : [];
  // A blank of the wrong sort is mended before anything else is varied.
  const unmet = [
    ...trials.flatMap((trial) => trial.unmet),
    ...comparison.needs.filter(({ kind }) => kind === 'function'),
  ];
  const wrong = unmet.find(isMisfit);
  if (wrong) return [...exposed, ...fill([], wrong.blank, unmet)];

  const needs = [...trials.flatMap((trial) => trial.needs), ...comparison.needs];
  const blanks = [...new Set(needs.map(({ blank }) => blank))];
  const extensions = [
    ...observers(candidate, trials[0], comparison, setting),
    ...(setting.lazy ? partialUses(candidate, trials) : []),
    ...(trials.some(({ seesContext }) => seesContext)
      ? surroundings(candidate, comparison.difference && trials.find(({ unbound }) => unbound)?.unbound, setting)
      : []),
  ];
  // Each varies one blank, and keeps for good those that the runs came to before it.
  return [
    ...exposed,
    ...blanks.flatMap((blank, index) => fill(blanks.slice(0, index), blank, needs)),
    ...extensions.map((extension) => after(blanks, extension)),
  ];
}

/** An operator may be stuck for its other operand's sake. */
function isMisfit(need: Need): boolean {
  if (need.kind === 'sequence') return need.blank.kind === 'literal';
  return need.kind !== 'number' && need.kind !== 'equal';
}

function makeSameCalls(trials: readonly [Trial, Trial]): boolean {
  const [left = [], right = []] = trials.map(({ needs }) => needs.filter(({ kind }) => kind === 'body'));
  return left.length === right.length && left.every(({ blank }, index) => blank === right[index]?.blank);
}

function fillingsFor(
  blank: Term,
  needs: readonly Need[],
  inStep: boolean,
  { effects }: Candidate,
  setting: Setting,
): Filling[] {
  const calls = needs.flatMap((need) => (need.kind === 'body' ? [need.seen] : []));
  return calls.length > 0
    ? bodiesFor(scopeOf(blank), calls, inStep, effects, setting)
    : valuesFor(needs, effects, setting);
}

function bindingItsPrompt({ cost, effect }: Filling, setting: Setting): Extension {
  return {
    cost,
    extend: (candidate, supply) =>
      !effect || candidate.effects.some(({ prompt }) => prompt === effect.prompt)
        ? candidate
        : {
            ...candidate,
            effects: [...candidate.effects, effect],
            outer: [...candidate.outer, binderOf(effect, supply, setting)],
          },
  };
}
