import { readFileSync } from 'node:fs';
import { answer } from '../../src/calculus/run/run';
import type { Program } from '../../src/calculus/program/program';
import type { Answer, Level, Notation } from '../../src/calculus/program/results';
import { traceLines } from '../../src/calculus/trace/text';
import { trace } from '../../src/calculus/run/trace';
import { programOf } from './programs';

export const budget = (steps = Infinity) => ({ steps, poll: () => undefined });

export const conformance = (name: string) =>
  readFileSync(new URL(`../conformance/${name}.lmu`, import.meta.url), 'utf8');

export const fastAnswer = (program: Program, steps?: number) => answer(program, budget(steps), 'ascii');

/** The machine's answer, with no step printed. */
export const machineAnswer = (program: Program, steps?: number, level: Level = 'core') =>
  trace(program, { level, notation: 'ascii', width: Infinity, keep: { first: 0, last: 0 } }, budget(steps)).answer;

export const outcomeText = (result: Answer) =>
  result.status === 'value' ? result.value : `${result.status}: ${result.message}`;

export const evaluated = (source: string, steps?: number) => outcomeText(fastAnswer(programOf(source), steps));

/** The trace of a source's last statement, as `lmu trace` lays it out. */
export function traced(source: string, level: Level = 'source', notation: Notation = 'ascii', width = Infinity) {
  const result = trace(programOf(source), { level, notation, width }, budget(1000));
  const lines = traceLines(result, { numbered: false }).map(({ text }) => text);
  return `\n${[...lines, ...(result.answer.status === 'value' ? [] : [outcomeText(result.answer)])].join('\n')}`;
}
