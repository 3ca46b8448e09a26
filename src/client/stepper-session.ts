import type { Notation, TraceParams } from '../server/protocol';
import type { ChartState } from '../server/protocol/chart';
import type { FromStepperPage, Intent, StepperState, StepResult } from '../server/protocol/stepper';
import { ChartRequests } from './chart-requests';
import type { PanelSession, ServerLink, TextEdited } from './link';
import { PanelTarget } from './panel-target';
import { Position } from './stepper-position';
import { TrackedRange } from './tracked-range';

/** A held key may ask faster than a slow run answers. */
const MOST_WAITING = 16;

/** Until the page has measured itself. */
const FIRST_WIDTH = 60;

/** How the panel shows steps. It outlasts a session. */
export interface Look {
  notation: Notation;
  width: number;
  hidden: readonly string[];
}

export function firstLook(notation: Notation): Look {
  return { notation, width: FIRST_WIDTH, hidden: [] };
}

interface Host {
  readonly show: (state: StepperState | ChartState) => void;
  readonly highlight: (redex: StepResult['redex']) => void;
  readonly export: () => void;
  readonly writeOut: () => void;
}

/** The stepping of one statement. Requests go one at a time, and a reply that an edit overtook is asked for again. */
export class StepperSession implements PanelSession<FromStepperPage> {
  private readonly position: Position;
  private waiting: Intent[] = [];
  private readonly panelTarget: PanelTarget;
  private inFlight?: AbortController;
  private latest?: StepperState;
  /** The subterm of "Trace to here". */
  private watch?: TrackedRange;
  private readonly charts: ChartRequests;
  ended = false;

  constructor(
    private readonly server: ServerLink,
    origin: TraceParams & { readonly choices?: Position['choices'] },
    readonly look: Look,
    private readonly host: Host,
  ) {
    this.panelTarget = new PanelTarget(server, origin);
    this.position = new Position(origin.level ?? 'source', origin.step ?? 0);
    this.position.choices = origin.choices ?? [];
    this.watch = origin.watch && new TrackedRange(server, origin.watch.uri, origin.watch.range);
    this.charts = new ChartRequests(server);
    this.ask(origin.watch ? { to: 'redex', direction: 1, first: true } : { to: 'step', step: origin.step ?? 0 });
  }

  /** The statement where it is now, at the level shown. */
  get target(): TraceParams {
    return { ...this.panelTarget.params, level: this.position.level };
  }

  /** The step that is shown. */
  get step(): number {
    return this.position.shown;
  }

  get choices(): Position['choices'] {
    return this.position.choices;
  }

  hear(message: FromStepperPage): void {
    if (message.to === 'export') this.host.export();
    else if (message.to === 'writeOut') this.host.writeOut();
    else if (message.to === 'chart')
      void this.charts.ask({ ...this.target, notation: this.look.notation }, this.host.show);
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

  edited(event: TextEdited): void {
    this.host.highlight(undefined);
    this.panelTarget.edited(event);
    this.watch?.edited(event);
    this.position.forgetRun();
    this.waiting = this.waiting.filter(({ to }) => to !== 'choose');
    this.latest = undefined;
    this.inFlight?.abort();
    this.refresh();
  }

  refresh(): void {
    this.ask({ to: 'stay' });
  }

  end(): void {
    this.ended = true;
    this.host.highlight(undefined);
    this.charts.end();
    this.inFlight?.abort();
  }

  private async work(): Promise<void> {
    for (let intent = this.waiting.shift(); intent && !this.ended; intent = this.waiting.shift()) {
      this.inFlight = new AbortController();
      const { notation, hidden } = this.look;
      const result = await this.request(intent, this.inFlight);
      if (this.inFlight.signal.aborted) {
        if (intent.to !== 'stay' && intent.to !== 'choose') this.waiting.unshift(intent);
      } else {
        if (result.view) this.position.arrive(intent, result.view);
        this.present({ ...result, intent, notation, hidden, chosen: this.position.choices.length });
      }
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

  private request(intent: Intent, { signal }: AbortController): Promise<StepResult> {
    const range = this.watch?.isGone ? undefined : this.watch?.range;
    const watch = this.watch && range && { uri: this.watch.uri, range };
    const view = { ...this.look, ...this.position.requestFor(intent), watch, listing: true };
    return this.panelTarget.request(
      (params) => this.server.request('lmu/step', { ...params, ...view }, signal),
      signal,
    );
  }
}

function toggled(ids: readonly string[], id: string): string[] {
  return ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id];
}
