import type { PanelTargetParams, PanelTargetResult } from '../server/protocol/panel-target';
import type { ServerLink, TextEdited } from './link';
import { TrackedRange } from './tracked-range';

/** The statement or selected term that a panel shows, followed through edits. */
export class PanelTarget {
  private tracked?: TrackedRange;
  private isWhole = false;

  constructor(
    private readonly server: ServerLink,
    private readonly origin: PanelTargetParams,
  ) {}

  /** Where it is now. */
  get params(): PanelTargetParams {
    const { uri } = this.origin;
    const range = this.tracked?.range;
    return range ? { uri, range, following: this.isWhole } : { uri, range: this.origin.range };
  }

  edited(event: TextEdited): void {
    this.tracked?.edited(event);
  }

  /** Asks the server about it, and learns its extent from the reply. An edit must abort `signal`. */
  async request<Result extends PanelTargetResult>(
    send: (params: PanelTargetParams) => Promise<Result>,
    signal: AbortSignal,
  ): Promise<Partial<Result> | PanelTargetResult> {
    if (this.tracked?.isGone) return { problem: 'the statement is gone' };
    try {
      const result = await send(this.params);
      if (!signal.aborted) this.track(result);
      return result;
    } catch {
      return { problem: 'the lmu server is not answering' };
    }
  }

  private track({ target }: PanelTargetResult): void {
    const { server, origin } = this;
    if (!target || !server.textAt(origin.uri)) return;
    this.tracked = new TrackedRange(server, origin.uri, target.range);
    this.isWhole = target.whole;
  }
}
