import type { Budget } from './program/budget';
import type { Program } from './program/program';
import type { Answer, Notation } from './program/results';
import { Run } from './run';

/** Runs a statement, and compares the result with what it expects. */
export function answer(program: Program, budget: Budget, notation: Notation): Answer {
  const run = Run.start(program, budget, notation);
  return run instanceof Run ? run.answer() : run;
}
