/** One statement under each evaluation strategy. */
import { count } from '../../calculus/program/budget';
import { type Program, STRATEGIES, type Strategy } from '../../calculus/program/program';
import type { Answer, Notation } from '../../calculus/program/results';
import type { Limits, Refusal } from '../../runner/jobs';
import type { Runner } from '../../runner/runner';
import { answerLabel } from './answer';
import { capabilitiesOf } from '../../calculus/program/capabilities';

/** For each strategy. One of them often diverges, and the others should not wait long for it. */
const LIMITS: Limits = { steps: 200_000, milliseconds: 2000 };

/** A row for each strategy: its steps and its answer. */
export async function compareStrategies(
  program: Program,
  notation: Notation,
  runner: Runner,
  signal: AbortSignal | undefined,
): Promise<string | Refusal> {
  if (!capabilitiesOf(program).comparesStrategies)
    return { refusal: 'only an `eval` statement has the three strategies' };
  const rows: { by: Strategy; steps: string; answer: Answer }[] = [];
  for (const by of STRATEGIES) {
    const request = { program: { ...program, by, derivation: undefined, expected: undefined }, notation };
    const { response: answer } = await runner.run('answer', request, { limits: LIMITS, signal });
    rows.push({ by, steps: answer.status === 'limit' ? 'unfinished' : count(answer.steps, 'step'), answer });
  }
  const width = Math.max(...rows.map(({ steps }) => steps.length));
  return rows
    .map(({ by, steps, answer }) => {
      const printed = answer.output.length > 0 ? `  // printed ${count(answer.output.length, 'line')}` : '';
      return `by ${by.padEnd(5)}  ${steps.padStart(width)}  ${answerLabel(answer)}${printed}`;
    })
    .join('\n');
}
