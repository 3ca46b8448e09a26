/** Makes the steps of a statement, and tries them as a derivation in its file before anyone gets them. */
import type { Program } from '../../calculus/program/program';
import type { Answer, TraceOptions } from '../../calculus/program/results';
import type { Analysis, Statement } from '../../language';
import type { Refusal } from '../../runner/jobs';
import type { Runner, RunOptions } from '../../runner/runner';
import { type Chain, chainOf, chainText, headOf, whyNoDerivation } from '../reports/export/derivation';

export interface Writing {
  readonly analysis: Analysis;
  /** The one whose place the derivation takes, or which it follows. */
  readonly statement: Statement | undefined;
  readonly program: Program;
  /** The author's text of the program up to its first step. Without it, the program is printed. */
  readonly head?: string;
  /** The author's text after `==>`, which is preferred to the answer if it holds. */
  readonly expected?: string;
  readonly options: TraceOptions;
}

export interface WrittenOut {
  readonly head: string;
  readonly chain: Chain;
  /** How the run ended. */
  readonly answer: Answer;
}

/** What this text would run as in the statement's place. Nothing if it would have an error. */
export function readInPlace(
  { analysis, statement, program }: Pick<Writing, 'analysis' | 'statement' | 'program'>,
  text: string,
): Program | undefined {
  const scope = analysis.scopeOf(statement?.runnable ? statement : undefined);
  const lowered = scope.read(text);
  const declarations = lowered && scope.declarationsFor(lowered);
  if (!lowered?.query || !declarations) return undefined;
  const { calculus, delimiters } = program;
  const spare = program.spare?.filter(({ id }) => !declarations.has(id));
  // A spare macro may use any of the first program's declarations.
  return {
    ...lowered.query,
    calculus,
    delimiters,
    spare,
    declarations: new Map([...program.declarations, ...declarations]),
  };
}

export async function writeOut(writing: Writing, runner: Runner, running: RunOptions): Promise<WrittenOut | Refusal> {
  const { program, options } = writing;
  const refusal = whyNoDerivation(program, options.level);
  if (refusal) return { refusal };
  const { response: trace } = await runner.run('trace', { program, options }, running);
  const { answer } = trace;
  if (trace.steps.length === 0 && answer.status !== 'value') return { refusal: answer.message };
  const head = writing.head ?? headOf(program, trace);
  if (head === undefined) return { refusal: 'its term is too long to print' };

  const read = (chain: Chain): Program | undefined => readInPlace(writing, head + chainText(chain));
  const checking = { ...running, limits: { ...running.limits, steps: Infinity } };
  const check = async (tried: Program): Promise<Answer> =>
    (await runner.run('answer', { program: tried, notation: options.notation, hints: false }, checking)).response;
  return { head, chain: await holdingPart(chainOf(trace, options.notation), writing.expected, read, check), answer };
}

/** The chain with the first of its endings that holds, or as far as it can be written. */
async function holdingPart(
  { steps, ending: found, stopped }: Chain,
  expected: string | undefined,
  read: (chain: Chain) => Program | undefined,
  check: (program: Program) => Promise<Answer>,
): Promise<Chain> {
  const endings = found === undefined ? [] : [expected ?? found, found];
  for (const ending of new Set([...endings, undefined])) {
    const program = read({ steps, ending });
    if (!program) continue;
    if (steps.length === 0 && ending === undefined) return { steps, stopped };
    const { derivation = [], holds } = await check(program);
    const wrong = derivation.findIndex(({ verdict }) => verdict === 'fails');
    if (wrong >= 0) return { steps: steps.slice(0, wrong), stopped: 'the next step would not hold as it prints' };
    if (holds || ending === undefined) return { steps, ending, stopped };
  }
  let [readable, unreadable] = [0, steps.length];
  while (unreadable - readable > 1) {
    const middle = (readable + unreadable) >>> 1;
    if (read({ steps: steps.slice(0, middle) })) readable = middle;
    else unreadable = middle;
  }
  const rest = { steps: steps.slice(0, readable), stopped: 'the next term cannot be written in this file' };
  return readable === 0 ? rest : holdingPart(rest, undefined, read, check);
}
