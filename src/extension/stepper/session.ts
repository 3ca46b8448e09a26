import { CancellationTokenSource, type TextDocumentChangeEvent } from 'vscode';
import type { Notation, TraceParams } from '../../server/protocol';
import type { FromStepperPage, Intent, StepperState, StepResult } from '../../server/protocol/stepper';
import { PanelTarget } from '../panels/panel-target';
import type { Server } from '../connection/server';
import type { PanelSession } from '../panels/statement-panel';
import { Position } from './position';
import { Watch } from './watch';

/** A held key may ask faster than a slow run answers. */
const MOST_WAITING = 16;

interface Host {
  readonly show: (state: StepperState) => void;
  readonly highlight: (redex: StepResult['redex']) => void;
  readonly export: () => void;
  readonly writeOut: () => void;
  readonly chart: () => void;
}

/** The stepping of one statement. Requests go one at a time, and a reply that an edit overtook is asked for again. */
export class Session implements PanelSession<FromStepperPage> {
  private readonly position: Position;
  private waiting: Intent[] = [];
  private readonly panelTarget: PanelTarget;
  private inFlight?: CancellationTokenSource;
  private latest?: StepperState;
  private watch?: Watch;
  ended = false;

  constructor(
    private readonly server: Server,
    origin: TraceParams,
    readonly look: { notation: Notation; width: number; hidden: readonly string[] },
    private readonly host: Host,
  ) {
    this.panelTarget = new PanelTarget(server, origin);
    this.position = new Position(origin.level ?? 'source', origin.step ?? 0);
    this.watch = origin.watch && new Watch(server, origin.watch);
  }

  /** The statement where it is now, at the level shown. */
  get target(): TraceParams {
    return { ...this.panelTarget.params, level: this.position.level };
  }

  get choices(): Position['choices'] {
    return this.position.choices;
  }

  hear(message: FromStepperPage): void {
    if (message.to === 'export') this.host.export();
    else if (message.to === 'writeOut') this.host.writeOut();
    else if (message.to === 'chart') this.host.chart();
    else this.ask(message);
  }

  ask(intent: Intent): void {
    if (intent.to === 'stay') {
      this.look.notation = intent.notation ?? this.look.notation;
      this.look.width = intent.width ?? this.look.width;
      if (intent.toggle !== undefined) this.look.hidden = toggled(this.look.hidden, intent.toggle);
      if (intent.unwatch) this.watch = undefined;
    }
    const supersedes = ['stay', 'step', 'end'].includes(intent.to) && this.waiting.at(-1)?.to === intent.to;
    if (supersedes || this.waiting.length >= MOST_WAITING) this.waiting.pop();
    this.waiting.push(intent);
    if (!this.inFlight) void this.work();
  }

  edited(event: TextDocumentChangeEvent): void {
    this.host.highlight(undefined);
    this.panelTarget.edited(event);
    this.watch?.edited(event);
    this.position.forgetRun();
    this.waiting = this.waiting.filter(({ to }) => to !== 'choose');
    this.latest = undefined;
    this.inFlight?.cancel();
    this.refresh();
  }

  refresh(): void {
    this.ask({ to: 'stay' });
  }

  end(): void {
    this.ended = true;
    this.host.highlight(undefined);
    this.inFlight?.cancel();
  }

  private async work(): Promise<void> {
    for (let intent = this.waiting.shift(); intent && !this.ended; intent = this.waiting.shift()) {
      this.inFlight = new CancellationTokenSource();
      const { notation, hidden } = this.look;
      const result = await this.request(intent, this.inFlight);
      if (this.inFlight.token.isCancellationRequested) {
        if (intent.to !== 'stay' && intent.to !== 'choose') this.waiting.unshift(intent);
      } else {
        if (result.view) this.position.arrive(intent, result.view);
        this.present({ ...result, intent, notation, hidden, chosen: this.position.choices.length });
      }
      this.inFlight.dispose();
    }
    this.inFlight = undefined;
  }

  /** Drawing the same step again keeps the notice of the move that led to it, such as an offer to go on. */
  private present(state: StepperState): void {
    const { latest } = this;
    this.latest =
      state.intent.to === 'stay' && state.view && state.view.step === latest?.view?.step
        ? { ...state, intent: latest.intent, view: { ...state.view, short: latest.view.short, call: latest.view.call } }
        : state;
    this.host.highlight(this.latest.redex);
    this.host.show(this.latest);
  }

  private request(intent: Intent, { token }: CancellationTokenSource): Promise<StepResult> {
    const view = { ...this.look, ...this.position.requestFor(intent), watch: this.watch?.location, listing: true };
    return this.panelTarget.request((params) => this.server.request('lmu/step', { ...params, ...view }, token), token);
  }
}

function toggled(ids: readonly string[], id: string): string[] {
  return ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id];
}
