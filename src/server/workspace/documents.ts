import { type Connection, Emitter, type Position, type TextDocumentContentChangeEvent } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  type Disk,
  foldersAbove,
  normalUri,
  type Opening,
  type Piece,
  Project,
  rebased,
  Workspace,
} from '../../language';
import type { Host } from '../client/host';
import { DiskFiles } from './disk-files';
import type { Folders } from './folders';
import { Lines } from './lines';
import { Source } from './source';

export class OpenDocument {
  /** Where the latest edit was. */
  editedAt = 0;
  private cached?: Source;
  private opening?: Opening;
  private freshness = new AbortController();

  constructor(
    private readonly text: TextDocument,
    private readonly workspace: Workspace,
  ) {
    workspace.setText(this.uri, text.getText());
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
    this.opening = undefined;
    return (this.cached ??= new Source(this.workspace.analyse(this.uri), this.uri));
  }

  /** Knows at least the statement at this position. While the document is being opened, it knows no other. */
  sourceAround(position: Position): Source {
    return this.opening ? new Source(this.opening.around(this.text.offsetAt(position)), this.uri) : this.source;
  }

  /** Analyses a document that was just opened, a few statements at a time. It ends early if the whole is asked for. */
  *pieces(size: number): Generator<Piece> {
    const opening = (this.opening = this.workspace.opening(this.uri));
    if (!opening || opening.length <= size) return;
    for (const piece of opening.pieces(size)) {
      yield piece;
      if (this.opening !== opening) return;
    }
  }

  /** Of the latest text, without analysing it. */
  lines(): Lines {
    return new Lines(this.text.getText());
  }

  /** Aborts as soon as `source` is out of date. */
  get outdated(): AbortSignal {
    return this.freshness.signal;
  }

  edit(changes: TextDocumentContentChangeEvent[], version: number): void {
    const last = changes.at(-1);
    if (last && !('range' in last)) this.editedAt = firstDifference(this.text.getText(), last.text) ?? this.editedAt;
    TextDocument.update(this.text, changes, version);
    if (last && 'range' in last) this.editedAt = this.text.offsetAt(last.range.start);
    this.workspace.setText(this.uri, this.text.getText());
  }

  invalidate(): void {
    const previous = this.freshness;
    this.cached = this.opening = undefined;
    this.freshness = new AbortController();
    previous.abort();
  }
}

function firstDifference(before: string, after: string): number | undefined {
  if (before === after) return undefined;
  let offset = 0;
  while (offset < after.length && before[offset] === after[offset]) offset++;
  return offset;
}

/** The documents that the editor has open, kept in step with it and with the files that they import. */
export class Documents {
  private readonly files: DiskFiles;
  private readonly workspace: Workspace;
  private readonly open = new Map<string, OpenDocument>();
  private readonly changed = new Emitter<OpenDocument>();
  private readonly closed = new Emitter<OpenDocument>();
  /** It was opened or edited, or something that it imports changed. */
  readonly onChanged = this.changed.event;
  readonly onClosed = this.closed.event;

  /** The open documents, the files of the workspace folders, and those that imports join to them. */
  readonly project: Project;

  constructor(
    connection: Connection,
    private readonly folders: Folders,
    disk: Disk,
    { libraryCopies }: Host,
  ) {
    this.files = new DiskFiles(disk);
    this.workspace = new Workspace(
      (uri) => this.files.read(uri),
      (uri) => libraryCopies?.originalOf(this.files.real(uri)) ?? this.files.real(uri),
    );
    this.project = new Project(
      this.workspace,
      () => [...this.open.keys(), ...folders.files()],
      (uris) => folders.around(uris),
    );
    connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) =>
      this.update(uri, () => {
        this.forget(uri);
        const document = new OpenDocument(TextDocument.create(uri, languageId, version, text), this.workspace);
        this.open.set(normalUri(uri), document);
      }),
    );
    connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) =>
      this.update(uri, () => this.get(uri)?.edit(contentChanges, version)),
    );
    connection.onDidCloseTextDocument(({ textDocument: { uri } }) => this.update(uri, () => this.forget(uri)));
    connection.onDidSaveTextDocument(() => this.noticeDisk());
    connection.onDidChangeWatchedFiles(() => this.noticeDisk());
  }

  get(uri: string): OpenDocument | undefined {
    return this.open.get(normalUri(uri));
  }

  /** Of any file, open or not. */
  textOf(uri: string): string | undefined {
    return this.workspace.textOf(uri);
  }

  /** Of any file. A closed one is analysed apart, so that it is neither evaluated live nor kept. */
  sourceAt(uri: string): Source {
    const apart = new Workspace(
      (real) => this.workspace.contentOf(real),
      (each) => this.workspace.real(each),
    );
    return this.get(uri)?.source ?? new Source(apart.analyse(uri), uri);
  }

  /** A file as the editor opened it, or else by way of the links through which the editor sees its folder. */
  editorUri(real: string): string {
    const open = this.open.get(this.workspace.openedAs(real) ?? '');
    if (open) return open.uri;
    for (const folder of new Set([...this.folders.roots, ...[...this.open.keys()].flatMap(foldersAbove)])) {
      const uri = rebased(real, this.files.real(folder), folder);
      if (uri !== undefined) return uri;
    }
    return real;
  }

  /** Catches up with files that changed on disk, which the editor may not have told of. */
  noticeDisk(): void {
    this.refresh(this.catchUp());
  }

  private catchUp(): string[] {
    const touched = this.workspace.invalidate(...this.files.takeOutdated(this.workspace.sources()));
    return this.workspace.dependents(...touched);
  }

  private update(uri: string, change: () => void): void {
    const outdated = this.catchUp();
    const real = this.workspace.real(uri);
    change();
    this.refresh([normalUri(uri), ...outdated, ...this.workspace.dependents(uri, real)]);
  }

  private forget(uri: string): void {
    const document = this.get(uri);
    if (!document) return;
    this.open.delete(normalUri(uri));
    this.workspace.close(uri);
    this.closed.fire(document);
    document.invalidate();
  }

  private refresh(uris: readonly string[]): void {
    const documents = [...new Set(uris)].flatMap((uri) => this.open.get(uri) ?? []);
    for (const document of documents) document.invalidate();
    for (const document of documents) this.changed.fire(document);
  }
}
