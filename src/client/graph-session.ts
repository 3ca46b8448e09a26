import type { Notation, TraceParams } from '../server/protocol';
import { type FromGraphPage, type GraphResult, type GraphState, PANEL_NODES } from '../server/protocol/graph';
import type { PanelSession, ServerLink, TextEdited } from './link';
import { PanelTarget } from './panel-target';

/** Laying out a graph for each keystroke would leave the page behind. */
const PAUSE_MILLISECONDS = 150;

interface Host {
  readonly show: (state: GraphState) => void;
  readonly export: (format: 'svg' | 'dot', text: string) => void;
}

let sessions = 0;

/** The graph of one statement. Only the latest request counts. */
export class GraphSession implements PanelSession<FromGraphPage> {
  private readonly id = String(++sessions);
  private readonly panelTarget: PanelTarget;
  private limit: number = PANEL_NODES.first;
  private inFlight?: AbortController;
  private pause?: ReturnType<typeof setTimeout>;
  private dot?: string;

  constructor(
    private readonly server: ServerLink,
    origin: TraceParams,
    public notation: Notation,
    public merge: boolean,
    private readonly host: Host,
  ) {
    this.panelTarget = new PanelTarget(server, origin);
  }

  get target(): TraceParams {
    return this.panelTarget.params;
  }

  hear(message: FromGraphPage): void {
    if (message.to === 'exportSvg') return this.host.export('svg', message.svg);
    if (message.to === 'exportDot') return void (this.dot && this.host.export('dot', this.dot));
    if (message.to === 'expand') this.limit = Math.min(2 * this.limit, PANEL_NODES.most);
    if (message.to === 'notation') this.notation = message.notation;
    if (message.to === 'merge') this.merge = message.merge;
    void this.load();
  }

  edited(event: TextEdited): void {
    this.panelTarget.edited(event);
    this.refresh();
  }

  refresh(): void {
    this.end();
    this.pause = setTimeout(() => void this.load(), PAUSE_MILLISECONDS);
  }

  end(): void {
    clearTimeout(this.pause);
    this.inFlight?.abort();
  }

  private async load(): Promise<void> {
    this.end();
    const { signal } = (this.inFlight = new AbortController());
    const { limit, notation, merge } = this;
    const { dot, ...result }: GraphResult = await this.panelTarget.request(
      (params) => this.server.request('lmu/graph', { ...params, nodes: limit, notation, merge }, signal),
      signal,
    );
    if (signal.aborted) return;
    this.dot = dot;
    this.host.show({ ...result, session: this.id, limit, notation, merge });
  }
}
