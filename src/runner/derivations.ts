/** What a job leaves out of a statement with steps, and out of its answer. */
import type { Program, WholeFile } from '../calculus/program/program';
import type { Answer } from '../calculus/program/results';

/** Traces and translations take the first term. A `==>` after steps is about the last one, so it goes with them. */
export function withoutSteps(program: Program): Program {
  return program.derivation ? { ...program, derivation: undefined, expected: undefined } : program;
}

/** A `reduce` whose steps are all `===` keeps them, since each side has a CPS image. */
export function withEquationsOnly(program: Program): Program {
  const isEquation = program.derivation?.every(({ relation, term }) => relation === 'equal' && term);
  return isEquation && program.verb === 'reduce' ? { ...program, expected: undefined } : withoutSteps(program);
}

export function fileWithoutSteps(file: WholeFile): WholeFile {
  return { ...file, statements: file.statements.map(withoutSteps) };
}

/** Help never leaves the worker when hints are off, so no feature can show it by mistake. */
export function withoutHelp(answer: Answer): Answer {
  const derivation = answer.derivation?.map((step) => (step.verdict === 'holds' ? step : { ...step, help: undefined }));
  return derivation ? { ...answer, derivation } : answer;
}
