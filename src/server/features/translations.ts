import type { CancellationToken, ServerCapabilities } from 'vscode-languageserver';
import { goesByName, type Program } from '../../calculus/program/program';
import type { Refusal } from '../../runner/jobs';
import type { Runner, RunOptions } from '../../runner/runner';
import type { Services } from './feature';
import type { Notation, Report, Translation, TranslationParams } from '../protocol';
import { compareStrategies } from '../reports/strategies';
import { cancellable } from '../execution/runners';
import { programToShow, targetsIn } from '../execution/targets';
import { headingOf, NOT_OPEN } from './run';

interface Section {
  readonly title: string;
  readonly code: string;
}

type Translator = (
  program: Program,
  options: { readonly notation: Notation; readonly width: number; readonly literal?: boolean },
  runner: Runner,
  running: RunOptions,
) => Promise<readonly Section[] | Refusal>;

/** About what fits in half a window. */
const WIDTH = 72;

const TRANSLATORS: Readonly<Record<Translation, Translator>> = {
  async cps(program, options, runner, running) {
    const { response } = await runner.run('cpsOfStatement', { program, options }, running);
    if ('refusal' in response) return response;
    const manner = (goesByName(program) ? ', by name' : '') + (options.literal ? ', literal' : '');
    // There is no control to remove.
    if (program.calculus === 'lambda_dynamic')
      return [{ title: 'The environment pass: the pure λ-calculus.', code: response.second }];
    return [
      { title: `First pass${manner}: continuations become arguments.`, code: response.first },
      { title: `Second pass${manner}: the pure λ-calculus.`, code: response.second },
    ];
  },
  async 'need-as-control'(program, options, runner, running) {
    const { response } = await runner.run('needAsControl', { program, options }, running);
    return 'refusal' in response
      ? response
      : [{ title: 'By value, with a prompt for each variable.', code: response.text }];
  },
  async strategies(program, { notation }, runner, { signal }) {
    const code = await compareStrategies(program, notation, runner, signal);
    return typeof code === 'string' ? [{ title: 'The steps and the answer under each strategy.', code }] : code;
  },
};

const comment = (text: string): string => text.replace(/^/gm, '// ');

/** The statement at a position, translated, as text that reads like a file. */
export function translations({ connection, client, documents, runners }: Services): ServerCapabilities {
  async function translate(
    { uri, position, into, literal }: TranslationParams,
    signal: AbortSignal,
  ): Promise<string[]> {
    const source = documents.get(uri)?.source;
    const [target] = source ? targetsIn(source, { start: position, end: position }) : [];
    if (!source || !target) return [comment(NOT_OPEN)];
    const heading = comment(headingOf(target, source));
    const program = into === 'strategies' ? programToShow(target, source, client.hintsAt(uri)) : target.program();
    const { notation, run } = client.settings;
    const running = { limits: { steps: Infinity, milliseconds: run.seconds * 1000 }, signal };
    const result =
      typeof program === 'string'
        ? { refusal: program }
        : await TRANSLATORS[into](program, { notation, width: WIDTH, literal }, runners.translation, running);
    if ('refusal' in result)
      return [heading, comment(`Not ${into === 'strategies' ? 'compared' : 'translated'}: ${result.refusal}`)];
    return [heading, ...result.map(({ title, code }) => `${comment(title)}\n${code.trimEnd()}`)];
  }

  const failed: Report = { text: comment('lmu could not translate this statement. The log of its server says why.') };
  connection.onRequest(
    'lmu/translation',
    client.guarded(failed, (params: TranslationParams, token: CancellationToken) =>
      cancellable([token], async (signal) => ({ text: `${(await translate(params, signal)).join('\n\n')}\n` })),
    ),
  );
  return {};
}
