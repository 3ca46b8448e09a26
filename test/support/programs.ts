import type { Program } from '../../src/calculus/program/program';
import { Workspace } from '../../src/language';

/** The programs of a source's runnable statements. Throws if the source has an error. */
export function programsOf(source: string): Program[] {
  const uri = 'file:///test.lmu';
  const workspace = new Workspace(() => ({ failure: 'there is no such file' }));
  workspace.setText(uri, source);
  const { problems, statements } = workspace.analyse(uri);
  const errors = problems.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) {
    const lines = errors.map(({ start, message }) => `${message}, at: ${source.slice(start, start + 60)}`);
    throw new Error(lines.join('\n'));
  }
  return statements.flatMap((statement) => statement.program() ?? []);
}

/** The program of a source's last runnable statement. */
export function programOf(source: string): Program {
  const program = programsOf(source).at(-1);
  if (!program) throw new Error(`nothing to run in: ${source}`);
  return program;
}
