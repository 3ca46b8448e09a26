import { type Connection, Emitter, type TextDocumentContentChangeEvent } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { type Statement, Workspace } from '../language';
import { Project } from '../language/navigation/project';
import { DiskFiles } from './disk-files';
import type { Folders } from './folders';
import { originalOf } from './library-copies';
import { Lines, Source } from './source';

/** Editors differ in which characters they escape, and an import must find the open document all the same. */
function canonical(uri: string): string {
  try {
    return originalOf(URI.parse(uri).toString());
  } catch {
    return uri;
  }
}

/** About as many as fill a window. */
const FIRST_STATEMENTS = 30;

export class OpenDocument {
  /** Where the latest edit was. */
  editedAt = 0;
  private readonly key: string;
  private cached?: Source;
  private freshness = new AbortController();

  constructor(
    private readonly text: TextDocument,
    private readonly workspace: Workspace,
  ) {
    this.key = canonical(text.uri);
    workspace.setText(this.key, text.getText());
  }

  /** As the client spells it. */
  get uri(): string {
    return this.text.uri;
  }

  get version(): number {
    return this.text.version;
  }

  /** Of the latest text; it is analysed when first asked for. */
  get source(): Source {
    return (this.cached ??= new Source(this.workspace.analyse(this.key)));
  }

  /** The first runnable statements of a long document that is not analysed yet. */
  beginning(): { readonly statements: readonly Statement[]; readonly lines: Lines } {
    return { statements: this.workspace.beginning(this.key, FIRST_STATEMENTS), lines: new Lines(this.text.getText()) };
  }

  /** Aborts as soon as `source` is out of date. */
  get outdated(): AbortSignal {
    return this.freshness.signal;
  }

  edit(changes: TextDocumentContentChangeEvent[], version: number): void {
    TextDocument.update(this.text, changes, version);
    const last = changes.at(-1);
    if (last && 'range' in last) this.editedAt = this.text.offsetAt(last.range.start);
    this.workspace.setText(this.key, this.text.getText());
  }

  invalidate(): void {
    const previous = this.freshness;
    this.cached = undefined;
    this.freshness = new AbortController();
    previous.abort();
  }
}

/** The documents that the editor has open, kept in step with it and with the files that they import. */
export class Documents {
  private readonly disk = new DiskFiles();
  private readonly workspace = new Workspace((uri) => this.disk.read(uri));
  private readonly open = new Map<string, OpenDocument>();
  private readonly changed = new Emitter<OpenDocument>();
  private readonly closed = new Emitter<OpenDocument>();
  /** It was opened or edited, or something that it imports changed. */
  readonly onChanged = this.changed.event;
  readonly onClosed = this.closed.event;

  /** The open documents and the files of the workspace folders. */
  readonly project: Project;

  constructor(connection: Connection, folders: Folders) {
    this.project = new Project(this.workspace, () => [...this.open.keys(), ...folders.files()]);
    connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
      this.forget(uri);
      const document = new OpenDocument(TextDocument.create(uri, languageId, version, text), this.workspace);
      this.open.set(canonical(uri), document);
      this.refresh([canonical(uri)], []);
    });
    connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
      this.get(uri)?.edit(contentChanges, version);
      this.refresh([canonical(uri)], []);
    });
    connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
      this.forget(uri);
      this.refresh([canonical(uri)], []);
    });
    connection.onDidSaveTextDocument(() => this.refresh([], []));
    connection.onDidChangeWatchedFiles(({ changes }) =>
      this.refresh(
        [],
        changes.map(({ uri }) => canonical(uri)),
      ),
    );
  }

  get(uri: string): OpenDocument | undefined {
    return this.open.get(canonical(uri));
  }

  /** Of any file, open or not. */
  textOf(uri: string): string | undefined {
    return this.workspace.textOf(uri);
  }

  /** Catches up with files that changed on disk, which the editor may not have told of. */
  noticeDisk(): void {
    this.refresh([], []);
  }

  private forget(uri: string): void {
    const document = this.get(uri);
    if (!document) return;
    this.open.delete(canonical(uri));
    this.workspace.close(canonical(uri));
    this.closed.fire(document);
    document.invalidate();
  }

  private refresh(edited: readonly string[], written: readonly string[]): void {
    const reread = [...written, ...this.disk.takeChanged()].filter((uri) => !this.open.has(uri));
    const affected = new Set([...edited, ...reread].flatMap((uri) => [uri, ...this.workspace.dependents(uri)]));
    for (const uri of reread) this.workspace.invalidate(uri);
    const documents = [...affected].flatMap((uri) => this.open.get(uri) ?? []);
    for (const document of documents) document.invalidate();
    for (const document of documents) this.changed.fire(document);
  }
}
