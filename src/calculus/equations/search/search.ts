/** The search for a counterexample: the cheapest candidate first, and among equals the one that was thought of first. */
import type { Program } from '../../program/program';
import type { Term } from '../../terms/terms';
import type { Attempt, Effort } from '../shared/effort';
import { Bench } from './bench';
import type { Outcome } from './bench';
import { finished } from './blanks';
import { mapTerms } from './candidate';
import type { Candidate } from './candidate';
import { firstCandidate, isIllFormed, successors } from './successors';
import { evidenceOf } from './wording';
import type { Evidence } from './wording';

/** For each program. A candidate that needs more is tried again later, with more. */
const STEPS = { first: 400, growth: 8, most: 300_000, delay: 3 };
/**
 * What makes a counterexample weak, as the number of further candidates that are tried for a better one. Being stuck
 * says less than an answer does, and running out of binders least. By name, plain `eval` should differ too.
 */
const WEAKNESS = { onlyLazily: 60, stuck: 150, unbound: 1500 };

interface Waiting {
  readonly make: () => Candidate;
  readonly steps: number;
}

interface Found {
  readonly outcome: Outcome;
  readonly steps: number;
  /** 0 for the best kind. */
  readonly weakness: number;
}

export interface Progress {
  tried: number;
}

export function* search(
  sides: readonly [Term, Term],
  program: Program,
  effort: Effort,
  progress: Progress,
): Attempt<Evidence> {
  const bench = new Bench(sides, program, effort);
  const byCost: (Waiting[] | undefined)[] = [[{ make: () => firstCandidate(bench.setting), steps: STEPS.first }]];
  let best: Found | undefined;
  let deadline = Infinity;
  for (let cost = 0; cost < byCost.length; cost++) {
    // An array visits what is added during the loop.
    for (const { make, steps } of byCost[cost] ?? []) {
      const outcome = bench.try(make(), steps);
      const { candidate, trials, comparison } = outcome;
      progress.tried++;
      const found =
        comparison.difference && !isIllFormed(trials)
          ? judged(candidate, steps, bench, best?.weakness ?? Infinity)
          : undefined;
      if (found) [best, deadline] = [found, Math.min(deadline, progress.tried + found.weakness)];
      if (best && progress.tried >= deadline) return evidenceOf(smallest(best, bench), bench);

      if (trials.some(({ end }) => end === 'unfinished') && steps * STEPS.growth <= STEPS.most)
        (byCost[cost + STEPS.delay] ??= []).push({ make: () => candidate, steps: steps * STEPS.growth });
      if (steps === STEPS.first || trials.every(({ end }) => end !== 'unfinished')) {
        for (const next of successors(candidate, trials, comparison, bench.setting)) {
          effort.spend(1);
          (byCost[cost + next.cost] ??= []).push({ make: next.make, steps });
        }
      }
      yield;
    }
    byCost[cost] = undefined;
  }
  return best && evidenceOf(smallest(best, bench), bench);
}

/** The counterexample that a candidate is, if it is one and is less weak than `bound`. */
function judged(candidate: Candidate, steps: number, bench: Bench, bound: number): Found | undefined {
  // Macros take steps of their own here.
  const room = 2 * steps;
  const outcome = bench.confirm(mapTerms(candidate, finished), room);
  const { difference } = outcome.comparison;
  if (!difference) return undefined;
  let weakness =
    difference !== 'stuck' ? 0 : outcome.trials.some(({ unbound }) => unbound) ? WEAKNESS.unbound : WEAKNESS.stuck;
  if (weakness < bound && bench.setting.lazy && !bench.confirm(outcome.candidate, room, 'value').comparison.difference)
    weakness += WEAKNESS.onlyLazily;
  return weakness < bound ? { outcome, steps, weakness } : undefined;
}

/** Without the layers of its context that play no part. */
function smallest(start: Found, bench: Bench): Outcome {
  let best = start;
  for (const part of ['inner', 'outer'] as const) {
    for (let index = best.outcome.candidate[part].length - 1; index >= 0; index--) {
      const { candidate } = best.outcome;
      if (candidate[part][index]?.binds) continue;
      const found = judged(
        { ...candidate, [part]: candidate[part].toSpliced(index, 1) },
        best.steps,
        bench,
        best.weakness + 1,
      );
      best = found ?? best;
    }
  }
  return best.outcome;
}
