import { CancellationTokenSource, commands, Disposable, EventEmitter, Selection, Uri, ViewColumn } from 'vscode';
import { type TextEditor, window, workspace } from 'vscode';
import { PANEL_COMMANDS, type TraceParams, type Translation } from '../../server/protocol';
import { isServed, type Server } from '../connection/server';
import { editorOf } from '../connection/target';

interface Kind {
  readonly into: Translation;
  readonly command: string;
  readonly title: string;
}

const KINDS: readonly Kind[] = [
  { into: 'cps', command: 'lmu.showCps', title: 'CPS' },
  { into: 'need-as-control', command: 'lmu.showNeedAsControl', title: 'Need as Control' },
  { into: 'strategies', command: PANEL_COMMANDS.strategies, title: 'Strategies' },
];

/** A held key asks for one translation, at its end. */
const SETTLE_MILLISECONDS = 60;

export function registerTranslations(server: Server): Disposable {
  const views = KINDS.map((kind) => new TranslationView(server, kind));
  const switchTo = (literal: boolean) => (): void => {
    void commands.executeCommand('setContext', 'lmu.literalCps', literal);
    views.find(({ kind }) => kind.into === 'cps')?.setLiteral(literal);
  };
  return Disposable.from(
    ...views,
    commands.registerCommand('lmu.literalCps', switchTo(true)),
    commands.registerCommand('lmu.reducedCps', switchTo(false)),
  );
}

/** A read-only document that follows the cursor. The server does not serve its scheme, so it gets no diagnostics. */
class TranslationView {
  private readonly uri: Uri;
  private readonly changed = new EventEmitter<Uri>();
  private readonly subscriptions: Disposable;
  private text = '// Put the cursor in a statement of a .lmu file.\n';
  private sourceEditor?: TextEditor;
  private request?: CancellationTokenSource;
  private timer?: ReturnType<typeof setTimeout>;
  private literal = false;

  constructor(
    private readonly server: Server,
    readonly kind: Kind,
  ) {
    this.uri = Uri.from({ scheme: `lmu-${kind.into}`, path: `/${kind.title}.lmu` });
    this.subscriptions = Disposable.from(
      this.changed,
      commands.registerCommand(kind.command, (target?: Uri | TraceParams) => this.open(target)),
      workspace.registerTextDocumentContentProvider(this.uri.scheme, {
        onDidChange: this.changed.event,
        provideTextDocumentContent: () => this.text,
      }),
      window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      window.onDidChangeTextEditorSelection(() => this.follow(window.activeTextEditor)),
      window.onDidChangeVisibleTextEditors(() => this.schedule()),
      workspace.onDidChangeTextDocument(({ document }) => isServed(document) && this.schedule()),
      workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('lmu') && this.schedule()),
      server.onAnalysed(() => this.schedule()),
    );
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.request?.cancel();
    this.subscriptions.dispose();
  }

  setLiteral(literal: boolean): void {
    this.literal = literal;
    this.schedule();
  }

  private get shownIn(): TextEditor | undefined {
    return window.visibleTextEditors.find(({ document }) => document.uri.scheme === this.uri.scheme);
  }

  /** A link names a statement, and the cursor goes there. */
  private async open(target: Uri | TraceParams | undefined): Promise<void> {
    const isLink = target !== undefined && !(target instanceof Uri);
    const editor = editorOf(isLink ? Uri.parse(target.uri) : target);
    if (!editor) return;
    if (isLink) {
      const { line, character } = target.range.start;
      editor.selection = new Selection(line, character, line, character);
    }
    const viewColumn = this.shownIn?.viewColumn ?? ViewColumn.Beside;
    await window.showTextDocument(this.uri, { viewColumn, preserveFocus: true, preview: false });
    this.follow(editor);
  }

  private follow(editor: TextEditor | undefined): void {
    if (!editor || !isServed(editor.document)) return;
    this.sourceEditor = editor;
    this.schedule();
  }

  private schedule(): void {
    clearTimeout(this.timer);
    this.request?.cancel();
    if (this.shownIn) this.timer = setTimeout(() => void this.refresh(), SETTLE_MILLISECONDS);
  }

  private async refresh(): Promise<void> {
    if (!this.sourceEditor) return;
    const { uri, range } = this.server.locate(this.sourceEditor.document, this.sourceEditor.selection);
    const position = this.sourceEditor.selection.isReversed ? range.start : range.end;
    const { token } = (this.request = new CancellationTokenSource());
    const { text } = await this.server
      .request('lmu/translation', { uri, position, into: this.kind.into, literal: this.literal }, token)
      .catch(() => ({ text: '// The lmu server did not answer.\n' }));
    if (token.isCancellationRequested || text === this.text) return;
    this.text = text;
    this.changed.fire(this.uri);
  }
}
