import { Argument, InvalidArgumentError } from 'commander';
import type { Program } from '../../calculus/program/program';
import type { Statement } from '../../language';
import { printBlocked } from '../reports/answers';
import { printProblems, refuse } from '../reports/diagnostics';
import { type ExitStatus, worst } from '../io/exit';
import type { Input } from '../io/input';
import { visitFile } from './paths';

export interface FileLine {
  readonly file: string;
  readonly line: number;
}

export function statementArgument(): Argument {
  return new Argument('<file:line>', 'any line of the statement').argParser((text): FileLine => {
    const [, file, line] = /^(.+):(0*[1-9]\d*)$/s.exec(text) ?? [];
    if (!file) throw new InvalidArgumentError('Expected a file and a line from 1, such as tour.lmu:3.');
    return { file, line: Number(line) };
  });
}

/** `-:3` looks like an option, so it is moved behind `--`. */
export function protectStatementArgument(args: readonly string[]): readonly string[] {
  const index = args.findIndex((arg) => arg.startsWith('-:'));
  return index < 0 || args.includes('--') ? args : [...args.toSpliced(index, 1), '--', ...args.slice(index, index + 1)];
}

export function visitStatement(
  { file, line }: FileLine,
  visit: (input: Input, statement: Statement, program: Program) => Promise<ExitStatus>,
): Promise<ExitStatus> {
  return visitFile(file, async (input) => {
    const status = printProblems(input);
    const statement = input.source.runnableOnLine(line);
    if (!statement) return refuse(`${file}:${line}`, 'there is no eval, reduce or typeof statement on this line');
    const program = statement.program();
    return worst(status, program ? await visit(input, statement, program) : printBlocked(input, statement));
  });
}
