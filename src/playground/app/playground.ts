/** Joins the parts of the playground, and opens what the address asks for. */
import { formatDocument } from '@codemirror/lsp-client';
import { EditorView } from '@codemirror/view';
import type { CodeLens } from 'vscode-languageserver';
import {
  CLIENT_COMMANDS,
  type Notation,
  PANEL_COMMANDS,
  type TraceParams,
  WRITE_OUT_COMMAND,
} from '../../server/protocol';
import { Connection } from '../connection/connection';
import { offsetIn } from '../connection/positions';
import { askAbout } from '../editor/context';
import { GO_TO_DEFINITION } from '../editor/editor';
import { browserStore, Files } from '../work/files';
import { fromFragment, toFragment } from '../work/share-link';
import { Commands } from './commands';
import { Desk } from './desk';
import { PageState, type Shown } from './page-state';
import { Panels } from './panels';

const NO_SERVER = 'lmu could not start, or has stopped. Check the connection, and reload the page.';

export class Playground {
  readonly embedded: boolean;
  readonly page: PageState;
  readonly desk: Desk;
  readonly panels: Panels;
  readonly commands: Commands;
  private readonly files: Files;
  private readonly connection: Connection;

  constructor(query: URLSearchParams) {
    this.embedded = query.has('embed');
    const files = (this.files = new Files(this.embedded ? undefined : browserStore()));
    const notation = files.setting('notation') === 'unicode' ? 'unicode' : 'ascii';
    const page = (this.page = new PageState(firstShown(notation)));
    const connection = (this.connection = new Connection(files, notation, () => page.say(NO_SERVER)));
    const listener = {
      execute: (command: string, argument?: unknown) => this.execute(command, argument),
      opened: () => this.panels.close(),
      edited: (event: Parameters<Panels['edited']>[0]) => this.panels.edited(event),
      moved: () => this.panels.followCursor(),
    };
    this.desk = new Desk(files, connection, page, listener, this.embedded);
    const commands = (this.commands = new Commands(connection, page, this.desk));
    this.panels = new Panels(connection, page, this.desk, {
      export: (session) => commands.offerExport(session),
      writeOut: (params) => void commands.writeOut(params),
    });
    const system = matchMedia('(prefers-color-scheme: dark)');
    const followTheme = (): void => {
      const chosen = query.get('theme') ?? files.setting('theme');
      this.showTheme(chosen === 'light' || chosen === 'dark' ? chosen : system.matches ? 'dark' : 'light');
    };
    followTheme();
    system.onchange = followTheme;
    addEventListener('hashchange', () => void this.open());
  }

  /** Opens the link in the address, or else the visitor's work. */
  async open(): Promise<void> {
    const fragment = location.hash.slice(1);
    const shared = fragment ? await fromFragment(fragment) : undefined;
    if (fragment !== location.hash.slice(1)) return;
    if (!shared || 'problem' in shared) {
      if (shared && this.embedded) this.desk.openLink('untitled', '');
      else this.desk.resume();
      return shared && this.page.say(shared.problem);
    }
    if (shared.notation) this.showNotation(shared.notation);
    this.desk.openLink(shared.name, shared.text, shared.view?.from ?? shared.cursor);
    if (shared.view) this.panels.restore(shared.view);
  }

  /** The fragment that leads to what is on the screen. */
  async link(): Promise<string | undefined> {
    const { desk, panels, page } = this;
    const view = panels.inView;
    const notation = (view?.panel === 'stepper' ? panels.stepper?.look : undefined)?.notation ?? page.shown.notation;
    const cursor = desk.view.state.selection.main.head;
    const fragment = await toFragment({ name: page.shown.name, text: desk.text, notation, cursor, view });
    if (typeof fragment === 'string') return fragment;
    page.say(fragment.problem);
    return undefined;
  }

  async share(): Promise<void> {
    const fragment = await this.link();
    if (fragment) this.page.set({ sharing: { fragment, imports: /^\s*import\s/m.test(this.desk.text) } });
  }

  chooseTheme(theme: Shown['theme']): void {
    this.files.remember('theme', theme);
    this.showTheme(theme);
  }

  chooseNotation(notation: Notation): void {
    this.files.remember('notation', notation);
    this.showNotation(notation);
    this.panels.stepper?.ask({ to: 'stay', notation });
  }

  /** Opens a panel by its tab. With the cursor in no statement, it goes to the nearest that the panel can show. */
  async turnTo(tab: 'stepper' | 'graph' | 'translation'): Promise<void> {
    const { desk, panels } = this;
    const command = tab === 'graph' ? PANEL_COMMANDS.graph : CLIENT_COMMANDS.trace;
    const lenses = (await askAbout<CodeLens[]>(desk.view, 'textDocument/codeLens')) ?? [];
    const starts = lenses.filter((lens) => lens.command?.command === command).map(({ range }) => range.start);
    const start = starts.findLast(({ line }) => line <= desk.selection.range.start.line) ?? starts[0];
    const target = start ? { uri: desk.uri, range: { start, end: start } } : desk.selection;
    if (tab !== 'translation') return panels.turnTo(tab, target);
    if (start && start.line > desk.selection.range.start.line) desk.moveTo(target.range.start);
    panels.translate(this.page.shown.translation.into);
  }

  execute(command: string, argument?: unknown): void {
    const { commands, panels, desk } = this;
    const target = (argument as TraceParams | undefined) ?? desk.selection;
    const actions: Readonly<Record<string, () => unknown>> = {
      [CLIENT_COMMANDS.run]: () => commands.run(target),
      [CLIENT_COMMANDS.runAll]: () => commands.run({ uri: desk.uri }),
      [CLIENT_COMMANDS.trace]: () => this.trace(target),
      [PANEL_COMMANDS.graph]: () => panels.drawGraph(target),
      [PANEL_COMMANDS.strategies]: () => (desk.moveTo(target.range.start), panels.translate('strategies')),
      [WRITE_OUT_COMMAND]: () => commands.writeOut(target),
      [GO_TO_DEFINITION]: () => commands.goToDefinition(),
      'lmu.traceToHere': () => commands.traceToHere(panels.stepper?.target, (chosen) => this.trace(chosen)),
      'lmu.exportLatex': () => commands.export({ ...target, format: 'latex', notation: this.page.shown.notation }),
      'lmu.convertToAscii': () => commands.convert('ascii'),
      'lmu.convertToUnicode': () => commands.convert('unicode'),
      'lmu.format': () => formatDocument(desk.view),
    };
    if (Object.hasOwn(actions, command)) actions[command]?.();
  }

  /** The stepper takes the focus, so that its keys work at once. */
  private trace(target: TraceParams): void {
    this.panels.trace(target);
    const { view } = this.desk;
    // On a phone, the panel has just taken most of the editor's room.
    view.dispatch({
      effects: EditorView.scrollIntoView(offsetIn(view.state.doc, target.range.start), { yMargin: 40 }),
    });
    requestAnimationFrame(() => this.panels.frames.stepper.element.focus());
  }

  private showNotation(notation: Notation): void {
    if (notation === this.page.shown.notation) return;
    this.connection.setNotation(notation);
    this.page.set({ notation });
  }

  /** The classes are those that VS Code gives its panels. */
  private showTheme(theme: Shown['theme']): void {
    document.body.className = `vscode-${theme}`;
    for (const frame of Object.values(this.panels.frames)) frame.followTheme();
    this.page.set({ theme });
  }
}

function firstShown(notation: Notation): Shown {
  return {
    name: '',
    origin: 'example',
    atRisk: false,
    names: [],
    theme: 'light',
    notation,
    tab: undefined,
    translation: { into: 'cps', literal: false, text: '' },
    library: undefined,
    output: '',
    running: 0,
    notice: undefined,
    sharing: undefined,
  };
}
