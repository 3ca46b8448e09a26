import type { CancellationToken, ServerCapabilities } from 'vscode-languageserver';
import type { Limits } from '../../runner/jobs';
import { cancellable } from '../execution/runners';
import type { ChartParams, ChartResult } from '../protocol/chart';
import { answerText } from '../reports/answer';
import { layOut } from '../reports/chart/layout';
import { TRACE_STEPS } from '../reports/trace';
import type { Services } from './feature';
import { withPanelTarget } from './panel-target';
import { keyOf } from './stepper';

const LIMITS: Limits = { steps: TRACE_STEPS, milliseconds: 5000 };

/** The chart of a whole run, for the stepper. It has a worker of its own, so no step waits for it. */
export function chart({ connection, client, documents, runners }: Services): ServerCapabilities {
  function draw(params: ChartParams, signal: AbortSignal): Promise<ChartResult> {
    return withPanelTarget({ client, documents }, params, async ({ source, target, program }) => {
      const version = keyOf(source, target);
      const request = { program, notation: params.notation };
      const { response } = await runners.chart.run('chart', request, { limits: LIMITS, signal });
      const { marks, note, answer } = response;
      if (marks.length > 0) return { version, note, drawing: layOut(response) };
      return { version, note: note ?? (answer && answerText(answer)) };
    });
  }

  const failed: ChartResult = { problem: 'lmu could not draw this run; the log of its server says why' };
  connection.onRequest(
    'lmu/chart',
    client.guarded(failed, (params: ChartParams, token: CancellationToken) =>
      cancellable([token], (signal) => draw(params, signal)),
    ),
  );
  return {};
}
