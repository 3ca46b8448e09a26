import type { CancellationToken, ServerCapabilities } from 'vscode-languageserver';
import { fileName } from '../../language';
import type { Services } from './feature';
import type { ExportParams, Report } from '../protocol';
import { chartSvg } from '../reports/chart/svg';
import { exportLines, traceOptionsFor } from '../reports/export/formats';
import { writtenLatex } from '../reports/export/written-latex';
import { TRACE_STEPS } from '../reports/trace';
import { cancellable } from '../execution/runners';
import { programToShow, targetsIn } from '../execution/targets';
import { NOT_OPEN } from './run';

/** A whole trace, as `lmu trace --format` writes it. */
export function exporting({ connection, client, documents, runners }: Services): ServerCapabilities {
  async function write(params: ExportParams, token: CancellationToken): Promise<Report> {
    const { uri, range, format, notation, choices, level = 'source' } = params;
    const source = documents.get(uri)?.source;
    const [target] = source ? targetsIn(source, range) : [];
    if (!source || !target) return { text: NOT_OPEN };
    const written = format === 'latex' && target.whole ? target.statement : undefined;
    const steps = written?.program()?.derivation;
    if (written && steps) return { text: `${writtenLatex(written, steps, source.analysis)}\n` };
    const program = programToShow(target, source, client.hintsAt(uri));
    if (typeof program === 'string') return { text: `not traced: ${program}\n` };

    const limits = { steps: TRACE_STEPS, milliseconds: client.settings.run.seconds * 1000 };
    if (format === 'svg') {
      const { response } = await cancellable([token], (signal) =>
        runners.borrow((runner) => runner.run('chart', { program, notation }, { limits, signal })),
      );
      return { text: `${chartSvg(response, source.analysis.text.slice(target.start, target.end)).join('\n')}\n` };
    }
    const request = { program, options: { ...traceOptionsFor(format, level, notation), choices } };
    const { response, milliseconds } = await cancellable([token], (signal) =>
      runners.borrow((runner) => runner.run('trace', request, { limits, signal })),
    );
    const provenance = { file: fileName(uri), line: source.numberAt(target.start), milliseconds };
    return { text: `${exportLines(format, response, provenance).join('\n')}\n` };
  }

  const failed = { text: 'lmu could not export this trace. The log of its server says why.' };
  connection.onRequest('lmu/export', client.guarded(failed, write));
  return {};
}
