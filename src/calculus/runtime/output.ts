/** What `print` has written, and its limits. */
import { chainItems } from '../algorithms/recursion';
import type { Chain } from '../algorithms/recursion';
import { count, LimitReached, SIZE_LIMITS } from '../program/budget';
import type { Term } from '../terms/terms';
import type { Evaluation } from './evaluation';

/** The lines printed so far. It is immutable, so that a stepper can go back. */
export interface Output {
  readonly lines: Chain<string>;
  readonly lineCount: number;
  readonly characters: number;
}

export const NO_OUTPUT: Output = { lines: undefined, lineCount: 0, characters: 0 };

export function withPrinted(output: Output, value: Term, evaluation: Evaluation): Output {
  const line =
    value.kind === 'literal' && typeof value.value === 'string' ? value.value : evaluation.printer.value(value).text;
  const { outputLines, outputCharacters } = SIZE_LIMITS;
  evaluation.work(line.length);
  if (output.lineCount >= outputLines)
    throw new LimitReached('size', `the output grew beyond ${count(outputLines, 'line')}`);
  if (output.characters + line.length > outputCharacters) {
    throw new LimitReached('size', `the output grew beyond ${count(outputCharacters, 'character')}`);
  }
  return {
    lines: { head: line, tail: output.lines },
    lineCount: output.lineCount + 1,
    characters: output.characters + line.length,
  };
}

export function linesOf(output: Output): string[] {
  return chainItems(output.lines).reverse();
}
