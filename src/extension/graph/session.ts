import { CancellationTokenSource, type TextDocumentChangeEvent } from 'vscode';
import type { Notation, TraceParams } from '../../server/protocol';
import { type FromGraphPage, type GraphResult, type GraphState, PANEL_NODES } from '../../server/protocol/graph';
import { PanelTarget } from '../panels/panel-target';
import type { Server } from '../connection/server';
import type { PanelSession } from '../panels/statement-panel';
import { showUntitled } from '../panels/untitled';

/** Laying out a graph for each keystroke would leave the page behind. */
const PAUSE_MILLISECONDS = 150;

/** The graph of one statement. Only the latest request counts. */
export class GraphSession implements PanelSession<FromGraphPage> {
  private readonly id = crypto.randomUUID();
  private readonly panelTarget: PanelTarget;
  private limit: number = PANEL_NODES.first;
  private inFlight?: CancellationTokenSource;
  private pause?: NodeJS.Timeout;
  private dot?: string;

  constructor(
    private readonly server: Server,
    origin: TraceParams,
    public notation: Notation,
    public merge: boolean,
    private readonly show: (state: GraphState) => void,
  ) {
    this.panelTarget = new PanelTarget(server, origin);
  }

  hear(message: FromGraphPage): void {
    if (message.to === 'exportSvg') return void showUntitled('xml', message.svg);
    if (message.to === 'exportDot') return void (this.dot && showUntitled('plaintext', this.dot));
    if (message.to === 'expand') this.limit = Math.min(2 * this.limit, PANEL_NODES.most);
    if (message.to === 'notation') this.notation = message.notation;
    if (message.to === 'merge') this.merge = message.merge;
    void this.load();
  }

  edited(event: TextDocumentChangeEvent): void {
    this.panelTarget.edited(event);
    this.refresh();
  }

  refresh(): void {
    this.end();
    this.pause = setTimeout(() => void this.load(), PAUSE_MILLISECONDS);
  }

  end(): void {
    clearTimeout(this.pause);
    this.inFlight?.cancel();
  }

  private async load(): Promise<void> {
    this.end();
    const { token } = (this.inFlight = new CancellationTokenSource());
    const { limit, notation, merge } = this;
    const { dot, ...result }: GraphResult = await this.panelTarget.request(
      (params) => this.server.request('lmu/graph', { ...params, nodes: limit, notation, merge }, token),
      token,
    );
    if (token.isCancellationRequested) return;
    this.dot = dot;
    this.show({ ...result, session: this.id, limit, notation, merge });
  }
}
