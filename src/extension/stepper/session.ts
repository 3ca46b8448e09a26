import { CancellationTokenSource, Range, type TextDocumentChangeEvent } from 'vscode';
import type { Notation, TraceParams } from '../../server/protocol';
import type { Intent, StepperState, StepResult } from '../../server/protocol-stepper';
import type { Server } from '../server';
import { Position } from './position';
import { TrackedSpan } from './tracked-span';

/** A held key may ask faster than a slow run answers. */
const MOST_WAITING = 16;

/** The stepping of one statement. Requests go one at a time, and a reply that an edit overtook is asked for again. */
export class Session {
  private readonly position: Position;
  private readonly waiting: Intent[] = [];
  private tracked?: { readonly span: TrackedSpan; readonly whole: boolean };
  private inFlight?: CancellationTokenSource;
  private latest?: StepperState;
  private ended = false;

  constructor(
    private readonly server: Server,
    private readonly origin: TraceParams,
    readonly look: { notation: Notation; width: number },
    private readonly show: (state: StepperState) => void,
  ) {
    this.position = new Position(origin.level ?? 'source', origin.step ?? 0);
  }

  /** The statement where it is now, at the level shown. */
  get target(): TraceParams {
    const {
      server,
      origin,
      tracked,
      position: { level },
    } = this;
    const document = server.documentAt(origin.uri);
    if (!document || !tracked) return { uri: origin.uri, range: origin.range, level };
    const range = new Range(document.positionAt(tracked.span.start), document.positionAt(tracked.span.end));
    return { ...server.locate(document, range), level };
  }

  ask(intent: Intent): void {
    if (intent.to === 'stay') {
      this.look.notation = intent.notation ?? this.look.notation;
      this.look.width = intent.width ?? this.look.width;
    }
    const supersedes = ['stay', 'step', 'end'].includes(intent.to) && this.waiting.at(-1)?.to === intent.to;
    if (supersedes || this.waiting.length >= MOST_WAITING) this.waiting.pop();
    this.waiting.push(intent);
    if (!this.inFlight) void this.work();
  }

  /** Any lmu document counts, since the statement's file may import it. */
  edited({ document, contentChanges }: TextDocumentChangeEvent): void {
    const own = document === this.server.documentAt(this.origin.uri);
    if (own) this.tracked?.span.follow(contentChanges, document.getText());
    this.position.forgetOtherLevels();
    this.latest = undefined;
    this.inFlight?.cancel();
    this.ask({ to: 'stay' });
  }

  end(): void {
    this.ended = true;
    this.inFlight?.cancel();
  }

  private async work(): Promise<void> {
    for (let intent = this.waiting.shift(); intent && !this.ended; intent = this.waiting.shift()) {
      this.inFlight = new CancellationTokenSource();
      const { notation } = this.look;
      const result = await this.request(intent, this.inFlight);
      if (this.inFlight.token.isCancellationRequested) {
        if (intent.to !== 'stay') this.waiting.unshift(intent);
      } else {
        this.accept(intent, result);
        this.present({ ...result, intent, notation });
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
        ? { ...state, intent: latest.intent, view: { ...state.view, short: latest.view.short } }
        : state;
    this.show(this.latest);
  }

  private async request(intent: Intent, { token }: CancellationTokenSource): Promise<StepResult> {
    const { tracked } = this;
    if (tracked && tracked.span.start === tracked.span.end) return { problem: 'the statement is gone' };
    const params = { ...this.target, ...this.look, ...this.position.requestFor(intent), following: tracked?.whole };
    try {
      return await this.server.request('lmu/step', params, token);
    } catch {
      return { problem: 'the lmu server is not answering' };
    }
  }

  private accept(intent: Intent, { view, target }: StepResult): void {
    if (view) this.position.arrive(intent, view);
    const document = this.server.documentAt(this.origin.uri);
    if (!target || !document) return;
    const range = this.server.rangeOf(target.range);
    const span = new TrackedSpan(document.offsetAt(range.start), document.offsetAt(range.end), document.getText(range));
    this.tracked = { span, whole: target.whole };
  }
}
