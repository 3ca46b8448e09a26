import type { CancellationToken, ServerCapabilities } from 'vscode-languageserver';
import type { TraceOptions } from '../../calculus/program/results';
import type { Services } from './feature';
import type { TraceParams } from '../protocol';
import { answerText } from '../reports/answer';
import { stepLines, TRACE_STEPS, TRACE_WIDTH } from '../reports/trace';
import { cancellable } from '../execution/runners';
import { programToShow, targetsIn } from '../execution/targets';
import { headingOf, NOT_OPEN } from './run';

/** Trace: every step of a statement or a selected term, as text. */
export function trace(services: Services): ServerCapabilities {
  const { connection, client } = services;
  const failed = { text: 'lmu could not make this trace. The log of its server says why.' };
  connection.onRequest(
    'lmu/trace',
    client.guarded(failed, (params: TraceParams, token: CancellationToken) =>
      cancellable([token], async (signal) => ({ text: await traceReport(services, params, signal) })),
    ),
  );
  return {};
}

export async function traceReport(
  { client, documents, runners }: Services,
  { uri, range, level = 'source' }: TraceParams,
  signal: AbortSignal,
  keep?: TraceOptions['keep'],
): Promise<string> {
  const source = documents.get(uri)?.source;
  const [target] = source ? targetsIn(source, range) : [];
  if (!source || !target) return NOT_OPEN;
  const heading = `// ${headingOf(target, source)}`;
  const program = programToShow(target, source, client.hintsAt(uri));
  if (typeof program === 'string') return `${heading}\nnot traced: ${program}\n`;

  const { notation, run } = client.settings;
  const options = { level, notation, width: TRACE_WIDTH, keep, shortened: true };
  const limits = { steps: TRACE_STEPS, milliseconds: run.seconds * 1000 };
  const { response } = await runners.borrow((runner) => runner.run('trace', { program, options }, { limits, signal }));
  const { answer } = response;
  return [heading, ...stepLines(response, { numbered: true }), '', ...answer.output, answerText(answer), ''].join('\n');
}
