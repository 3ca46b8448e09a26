/** What is beside the editor: the stepper, the graph, and the views that follow the cursor. */
import { GraphSession } from '../../client/graph-session';
import type { TextEdited } from '../../client/link';
import { firstLook, StepperSession } from '../../client/stepper-session';
import type { TraceParams, Translation, WriteOutParams } from '../../server/protocol';
import type { Choice } from '../../server/protocol/stepper';
import type { Connection } from '../connection/connection';
import { offsetsIn, rangeIn } from '../connection/positions';
import { markRedex } from '../editor/editor';
import { download } from '../work/download';
import type { SharedView } from '../work/share-link';
import type { Desk } from './desk';
import { Frame } from './frame';
import type { PageState } from './page-state';

/** A held key asks for one translation, at its end. */
const SETTLE_MILLISECONDS = 60;

interface StepperActions {
  readonly export: (session: StepperSession) => void;
  readonly writeOut: (params: WriteOutParams) => void;
}

export class Panels {
  readonly frames: { readonly stepper: Frame; readonly graph: Frame };
  stepper?: StepperSession;
  private graph?: GraphSession;
  private translating?: AbortController;
  private timer?: number;

  constructor(
    private readonly connection: Connection,
    private readonly page: PageState,
    private readonly desk: Desk,
    private readonly actions: StepperActions,
  ) {
    const toEditor = (): void => desk.view.focus();
    this.frames = {
      stepper: new Frame('stepper', 'Stepper', toEditor),
      graph: new Frame('graph', 'Reduction graph', toEditor),
    };
    this.frames.stepper.hear = (message): void => this.stepper?.hear(message);
    this.frames.graph.hear = (message): void => this.graph?.hear(message);
    connection.on('textDocument/publishDiagnostics', ({ uri }) => {
      if (uri !== desk.uri) return;
      for (const session of [this.stepper, this.graph]) session?.refresh();
      this.followCursor();
    });
  }

  trace(target: TraceParams & { readonly choices?: readonly Choice[] }): void {
    const { actions, desk } = this;
    const look = this.stepper?.look ?? firstLook(this.page.shown.notation);
    this.stepper?.end();
    const session: StepperSession = new StepperSession(this.connection, target, look, {
      show: this.frames.stepper.post,
      highlight: (redex) => markRedex(desk.view, redex?.uri === desk.uri ? redex.range : undefined),
      export: () => actions.export(session),
      writeOut: () => actions.writeOut({ ...session.target, notation: look.notation, choices: session.choices }),
    });
    this.stepper = session;
    this.page.set({ tab: 'stepper' });
  }

  drawGraph(target: TraceParams): void {
    const { notation = this.page.shown.notation, merge = true } = this.graph ?? {};
    this.graph?.end();
    this.graph = new GraphSession(this.connection, target, notation, merge, {
      show: this.frames.graph.post,
      export: (format, text) => download(`graph.${format}`, text),
    });
    this.graph.refresh();
    this.page.set({ tab: 'graph' });
  }

  /** Turns to a panel, which starts on the statement at the cursor if it has none. */
  turnTo(tab: 'stepper' | 'graph', target: TraceParams): void {
    if (this[tab]) this.page.set({ tab });
    else if (tab === 'stepper') this.trace(target);
    else this.drawGraph(target);
  }

  translate(into: Translation, literal = this.page.shown.translation.literal): void {
    this.page.set({ tab: 'translation', translation: { ...this.page.shown.translation, into, literal } });
    this.followCursor();
  }

  followCursor(): void {
    clearTimeout(this.timer);
    this.translating?.abort();
    if (this.page.shown.tab === 'translation')
      this.timer = window.setTimeout(() => void this.fetchTranslation(), SETTLE_MILLISECONDS);
  }

  edited(event: TextEdited): void {
    for (const session of [this.stepper, this.graph]) session?.edited(event);
  }

  /** Another file is in the editor. */
  close(): void {
    for (const session of [this.stepper, this.graph]) session?.end();
    this.stepper = this.graph = undefined;
    this.page.set({ tab: undefined, translation: { ...this.page.shown.translation, text: '' } });
  }

  /** For a link. */
  get inView(): SharedView | undefined {
    const { stepper, graph } = this;
    const { tab, translation } = this.page.shown;
    const place = ({ range }: TraceParams): { from: number; to: number } => offsetsIn(this.desk.view.state.doc, range);
    if (tab === 'translation') return { panel: translation.into, ...place(this.desk.selection) };
    if (tab === 'graph' && graph) return { panel: 'graph', ...place(graph.target) };
    if (tab !== 'stepper' || !stepper) return undefined;
    const { target, step, choices } = stepper;
    return { panel: 'stepper', ...place(target), level: target.level, step, choices };
  }

  restore({ panel, level, step, choices, ...offsets }: SharedView): void {
    const target = { uri: this.desk.uri, range: rangeIn(this.desk.view.state.doc, offsets) };
    if (panel === 'stepper') this.trace({ ...target, level, step, choices });
    else if (panel === 'graph') this.drawGraph(target);
    else this.translate(panel);
  }

  private async fetchTranslation(): Promise<void> {
    const { signal } = (this.translating = new AbortController());
    const { uri, range } = this.desk.selection;
    const { into, literal } = this.page.shown.translation;
    const { text } = await this.connection
      .request('lmu/translation', { uri, position: range.end, into, literal }, signal)
      .catch(() => ({ text: '// The lmu server did not answer.\n' }));
    if (!signal.aborted) this.page.set({ translation: { into, literal, text } });
  }
}
