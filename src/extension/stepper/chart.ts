import { CancellationTokenSource } from 'vscode';
import type { ChartParams, ChartResult, ChartState } from '../../server/protocol/chart';
import type { Server } from '../connection/server';

/** Fetches the chart of a run when the page asks, beside the requests for steps. Only the latest request counts. */
export class ChartRequests {
  private inFlight?: CancellationTokenSource;

  constructor(private readonly server: Server) {}

  async ask(params: ChartParams, show: (state: ChartState) => void): Promise<void> {
    this.inFlight?.cancel();
    const source = (this.inFlight = new CancellationTokenSource());
    const result = await this.server
      .request('lmu/chart', params, source.token)
      .catch((): ChartResult => ({ problem: 'the lmu server is not answering' }));
    if (!source.token.isCancellationRequested) show({ ...result, channel: 'chart' });
  }
}
