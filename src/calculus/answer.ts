import type { Budget } from './budget';
import type { Program } from './program';
import type { Answer, Notation } from './results';
import { Run } from './semantics';

/** Runs a statement, and compares the result with what it expects. */
export function answer(program: Program, budget: Budget, notation: Notation): Answer {
  const run = Run.start(program, budget, notation);
  return run instanceof Run ? run.answer() : run;
}
