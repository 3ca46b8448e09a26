import type { ChartParams, ChartResult, ChartState } from '../server/protocol/chart';
import type { ServerLink } from './link';

/** Fetches the chart of a run when the page asks, beside the requests for steps. Only the latest request counts. */
export class ChartRequests {
  private inFlight?: AbortController;

  constructor(private readonly server: ServerLink) {}

  end(): void {
    this.inFlight?.abort();
  }

  async ask(params: ChartParams, show: (state: ChartState) => void): Promise<void> {
    this.end();
    const { signal } = (this.inFlight = new AbortController());
    const result = await this.server
      .request('lmu/chart', params, signal)
      .catch((): ChartResult => ({ problem: 'the lmu server is not answering' }));
    if (!signal.aborted) show({ ...result, channel: 'chart' });
  }
}
