/** Every kind of job, on examples whose names, verbs and calculi are swapped. Only a limit may escape a handler. */
import { expect, test } from 'vitest';
import { LimitReached } from '../../src/calculus/program/budget';
import { HANDLERS } from '../../src/runner/handlers';
import { analyse } from '../language/support';
import { diceFrom, EXAMPLES, reword } from '../support/mutate';
import { fastAnswer, machineAnswer } from '../support/running';
import { runs } from '../support/runs';

const RUNS = runs(10, 2 * EXAMPLES.length);
const TIMEOUT = 300_000 + RUNS * 4000;
const LEVELS = ['source', 'core', 'machine', 'cek'] as const;

/** Counts polls in place of time, so that each run is the same. */
function smallBudget(steps: number) {
  let polls = 0;
  const poll = () => {
    if (++polls > 8) throw new LimitReached('time', 'no answer in time');
  };
  return { steps, poll };
}

test(
  'no job throws',
  () => {
    const faults = new Map<string, string>();
    let programs = 0;
    for (let seed = 0; seed < RUNS; seed++) {
      const dice = diceFrom(seed);
      const analysis = analyse(reword(EXAMPLES[seed % EXAMPLES.length], dice));
      const notation = dice.pick(['ascii', 'unicode'] as const);
      const options = { notation, width: dice.pick([20, 80, Infinity]) };
      const attempt = (kind: keyof typeof HANDLERS, request, text: string, steps = 30) => {
        try {
          HANDLERS[kind](request, smallBudget(steps));
        } catch (error) {
          const where = error.stack?.split('\n').slice(0, 5).join('\n') ?? String(error);
          if (!(error instanceof LimitReached)) faults.set(where, `seed ${seed}, ${kind}: ${text}`);
        }
      };

      const file = analysis.wholeFile();
      if (file)
        attempt(
          'cpsOfFile',
          { file, options: { notation, pass: dice.pick([1, 2]), literal: dice.pick([true, false]) } },
          analysis.text,
        );
      if (file) attempt('needAsControlOfFile', { file, options }, analysis.text);
      for (const statement of analysis.statements) {
        const program = statement.program();
        if (!program) continue;
        programs++;
        const text = analysis.text.slice(statement.start, statement.end);
        attempt('answer', { program, notation }, text, 2000);
        attempt('chart', { program, notation: 'ascii' }, text);
        attempt('graph', { program, options: { ...options, nodes: 8 } }, text);
        attempt('cpsOfStatement', { program, options }, text);
        attempt('needAsControl', { program, options }, text);
        const choices = dice.pick([[], [{ step: dice.below(3), redex: dice.below(4) }]]);
        for (const level of LEVELS) {
          attempt('trace', { program, options: { ...options, level } }, text);
          const step = dice.below(20);
          for (const move of [{ to: 'step', step }, { to: 'end' }, { to: 'samePlace', level: dice.pick(LEVELS), step }])
            attempt('step', { key: `${programs}`, program, choices, view: { ...options, level, move } }, text);
        }
      }
    }
    expect([...faults]).toEqual([]);
    expect(programs, 'the statements that could run').toBeGreaterThan(2 * RUNS);
  },
  TIMEOUT,
);

test(
  'the two evaluators agree',
  () => {
    let compared = 0;
    for (let seed = 0; seed < 4 * RUNS; seed++) {
      const { statements, text } = analyse(reword(EXAMPLES[seed % EXAMPLES.length], diceFrom(seed)));
      for (const statement of statements) {
        const program = statement.program();
        if (program?.verb !== 'eval' || program.by !== 'value') continue;
        const bare = { ...program, expected: undefined, derivation: undefined };
        const fast = fastAnswer(bare, 500);
        if (fast.status === 'limit') continue;
        expect(fast, `seed ${seed}: ${text.slice(statement.start, statement.end)}`).toEqual(machineAnswer(bare, 500));
        compared++;
      }
    }
    expect(compared).toBeGreaterThan(RUNS);
  },
  TIMEOUT,
);
