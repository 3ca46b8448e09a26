import type { CancellationToken, ServerCapabilities } from 'vscode-languageserver';
import type { Program } from '../../calculus/program/program';
import { fileName } from '../../language';
import type { Finished } from '../../runner/jobs';
import type { Runner } from '../../runner/runner';
import type { OpenDocument } from '../workspace/documents';
import type { Services } from './feature';
import type { RunParams } from '../protocol';
import { answerText, oneLine } from '../reports/answer';
import { stepLine } from '../reports/step-lines';
import { explanationOf } from '../reports/verdicts';
import { cancellable } from '../execution/runners';
import type { Source } from '../workspace/source';
import { type Target, targetsIn, wasStopped } from '../execution/targets';

const HEADING_CHARACTERS = 80;

export const NOT_OPEN = 'The file is not open.';

/** Run: statements or a selected term, with the large budget. */
export function run(services: Services): ServerCapabilities {
  const { connection, client } = services;
  const report = (text: string): void => client.notify('lmu/runOutput', { text });
  connection.onRequest(
    'lmu/run',
    client.guarded(null, async (params: RunParams, token: CancellationToken) => {
      await cancellable([token], (signal) => runTargets(services, params, signal, report));
      return null;
    }),
  );
  return {};
}

/** `tour.lmu:3: eval 1 + 2` */
export function headingOf({ start, end }: Target, source: Source): string {
  const { text } = source.analysis;
  const place = `${fileName(source.uri)}:${source.numberAt(start)}:`;
  return `${place} ${oneLine(text.slice(start, end), HEADING_CHARACTERS)}`.trimEnd();
}

export async function runTargets(
  services: Services,
  { uri, range }: RunParams,
  signal: AbortSignal,
  report: (text: string) => void,
): Promise<void> {
  const document = services.documents.get(uri);
  if (!document) return report(NOT_OPEN);
  const { source } = document;
  await services.runners.borrow(async (runner) => {
    for (const target of targetsIn(source, range)) {
      if (signal.aborted) return;
      const program = target.program();
      const lines =
        typeof program === 'string'
          ? [`not run: ${program}`]
          : describe(await runTarget(services, runner, { document, source, target, program }, signal));
      report([headingOf(target, source), ...lines].join('\n'));
    }
  });
}

interface Run {
  readonly document: OpenDocument;
  readonly source: Source;
  readonly target: Target;
  readonly program: Program;
}

/** An edit stops the run only if it changes what is being run. */
async function runTarget(
  { client, documents, live }: Services,
  runner: Runner,
  { document, source, target, program }: Run,
  stop: AbortSignal,
): Promise<Finished<'answer'>> {
  const { statement } = target;
  const { settings } = client;
  const hints = client.hintsAt(document.uri);
  const obsolete = new AbortController();
  const check = (): void => {
    const current = live.of(document) && document.source;
    if (current === source) return;
    const survives = current?.analysis.statements.some((each) => each.fingerprint === statement?.fingerprint);
    if (!survives) obsolete.abort();
  };
  const subscriptions = [live.onUpdated(check), documents.onClosed(check)];
  try {
    check();
    const limits = { steps: Infinity, milliseconds: settings.run.seconds * 1000 };
    const job = await cancellable([stop, obsolete.signal], (signal) =>
      runner.run('answer', { program, notation: settings.notation, hints }, { limits, signal }),
    );
    const sameSettings = settings === client.settings && hints === client.hintsAt(document.uri);
    if (statement && target.whole && !wasStopped(job.response) && sameSettings) {
      live.of(document)?.accept(statement, job.response);
    }
    return job;
  } finally {
    for (const subscription of subscriptions) subscription.dispose();
  }
}

function describe({ response: answer, milliseconds }: Finished<'answer'>): string[] {
  const mismatch = (answer.status === 'value' || answer.derivation) && answer.mismatch ? [answer.mismatch] : [];
  const steps = (answer.derivation ?? []).map(
    (step, index) => stepLine(step, index) + (step.verdict === 'holds' ? '' : `: ${explanationOf(step)}`),
  );
  return [...answer.output, ...steps, `${answerText(answer)}  (${Math.round(milliseconds)} ms)`, ...mismatch];
}
