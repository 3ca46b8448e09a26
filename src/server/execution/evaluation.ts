import type { Answer } from '../../calculus/program/results';
import type { Statement } from '../../language';
import type { Limits } from '../../runner/jobs';
import type { Settings } from '../protocol';
import type { Runners } from './runners';
import { answerEach, limitsReached, wasStopped } from './targets';

export interface Round extends Limits {
  readonly runner: 'quick' | 'slow';
}

export const FIRST_ROUND: Round = { runner: 'quick', steps: 20_000, milliseconds: 60 };

/**
 * Every statement gets a small budget before any gets a larger one, so slow statements hold up no quick ones. The
 * budgets grow until they pass the live budget, however large that is.
 */
export function* allRounds(): Generator<Round> {
  yield FIRST_ROUND;
  for (let steps = 500_000, milliseconds = 200; ; steps *= 20, milliseconds *= 5) {
    yield { runner: 'slow', steps, milliseconds };
  }
}

/**
 * Reports each statement's answer within the live budget, until the rounds end or the signal aborts. A derivation is
 * also reported `provisional`ly after each round, so that one slow step holds up no other's verdict.
 */
export async function evaluateLive(
  statements: readonly Statement[],
  rounds: Iterable<Round>,
  runners: Runners,
  { live, notation, derivations: { hints } }: Settings,
  signal: AbortSignal,
  report: (statement: Statement, answer: Answer, provisional: boolean) => void,
): Promise<void> {
  let waiting = statements;
  for (const round of rounds) {
    if (waiting.length === 0) return;
    const limits = {
      steps: Math.min(round.steps, live.steps),
      milliseconds: Math.min(round.milliseconds, live.milliseconds),
    };
    const unfinished: Statement[] = [];
    await answerEach(runners[round.runner], waiting, { limits, notation, hints, signal }, (statement, { response }) => {
      if (signal.aborted || wasStopped(response)) return;
      const reached = limitsReached(response);
      const again =
        (reached.includes('steps') && limits.steps < live.steps) ||
        (reached.includes('time') && limits.milliseconds < live.milliseconds);
      if (again) unfinished.push(statement);
      if (!again || response.derivation) report(statement, response, again);
    });
    waiting = unfinished;
  }
}
