import { InvalidArgumentError, Option } from 'commander';
import type { Notation } from '../../calculus/program/results';
import type { Limits } from '../../runner/jobs';

/** The options of every command that runs a program. */
export interface RunningOptions {
  readonly steps?: number;
  readonly timeout: number;
  readonly unicode?: boolean;
}

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Expected a whole number, such as 1000.');
  return Number(text);
}

function seconds(text: string): number {
  if (!/^\d*\.?\d+$/.test(text) || Number(text) === 0) {
    throw new InvalidArgumentError('Expected a number of seconds above zero, such as 2 or 0.5.');
  }
  return Number(text);
}

export function stepsOption(description: string): Option {
  return new Option('--steps <n>', description).argParser(wholeNumber);
}

export function nodesOption(): Option {
  const parse = (text: string): number => {
    if (wholeNumber(text) === 0) throw new InvalidArgumentError('Expected at least 1.');
    return Number(text);
  };
  return new Option('--nodes <n>', 'the terms to print at most').argParser(parse).default(100);
}

export function timeoutOption(description = 'the time that a statement may take'): Option {
  return new Option('--timeout <seconds>', description).argParser(seconds).default(10);
}

export function unicodeOption(): Option {
  return new Option('--unicode', 'print λ, μ and hats, as the papers do');
}

export function limitsOf({ steps = Infinity, timeout }: RunningOptions): Limits {
  return { steps, milliseconds: Math.ceil(timeout * 1000) };
}

export function notationOf({ unicode }: RunningOptions): Notation {
  return unicode ? 'unicode' : 'ascii';
}

export const PATHS_HELP = 'files, folders, or - for standard input';
