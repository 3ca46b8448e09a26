/** The open documents, the files that they import, and their analyses. A file is known by its real uri. */
import type { Analysis } from './analysis';
import type { ReadFile } from '../files/disk';
import type { Disk } from '../files/disk';
import { DocumentAnalysis } from './document';
import { type Failure, resolveImport } from '../files/imports';
import { libraryFile } from './library';
import { FileScopes } from './file-scopes';
import { SourceFile } from './source-file';
import { Opening } from './opening';
import { normalUri } from '../files/uris';

interface Opened {
  readonly real: string;
  readonly text: string;
}

interface Loaded {
  /** The latest version that was read. Unless `current`, it only lends its statements to the next. */
  readonly content: SourceFile | Failure;
  current: boolean;
}

interface Reading {
  readonly scopes: FileScopes;
  /** Why the document has no text. */
  readonly failure: string | undefined;
  /** The uris that it followed, read or failed to read, its own included. */
  readonly sources: ReadonlySet<string>;
}

interface Analysed extends Reading {
  readonly analysis: DocumentAnalysis;
  current: boolean;
}

export class Workspace {
  /** By the uri that the editor opened. Of two for one file, imports see the later. */
  private opened = new Map<string, Opened>();
  /** By real uri. */
  private readonly loaded = new Map<string, Loaded>();
  /** By the uri that was asked for. */
  private readonly analyses = new Map<string, Analysed>();
  /** Each lasts until its whole document is analysed. */
  private readonly openings = new Map<string, Reading & { readonly opening: Opening }>();

  constructor(
    private readonly read: ReadFile,
    private readonly follow: Disk['real'] = (uri) => uri,
  ) {}

  /** The one uri of the file, however it is reached. */
  real(uri: string): string {
    const key = normalUri(uri);
    return this.opened.get(key)?.real ?? this.follow(key);
  }

  /** Opens or edits a document. From now on imports see this text. A library file keeps its own. */
  setText(uri: string, text: string): void {
    const key = normalUri(uri);
    const old = this.opened.get(key);
    if (old?.text === text) return;
    const document = { real: this.real(key), text };
    this.opened.delete(key);
    // Merely opening a file by a second path must not hide the edits made by the first.
    this.opened = new Map(old ? [...this.opened, [key, document]] : [[key, document], ...this.opened]);
    this.outdate([key, document.real]);
  }

  /** From now on imports see the file on disk. */
  close(uri: string): void {
    const key = normalUri(uri);
    this.outdate([key, this.real(key)]);
    this.opened.delete(key);
    this.analyses.delete(key);
    this.openings.delete(key);
    this.forgetUnused();
  }

  /** Tells of files that were changed, made or deleted on disk, or that lead elsewhere now. Gives all that this touches. */
  invalidate(...uris: string[]): string[] {
    const touched = uris.map(normalUri).flatMap((key) => {
      const document = this.opened.get(key);
      if (!document) return [key];
      const real = this.follow(key);
      this.opened.set(key, { ...document, real });
      return real === document.real ? [] : [key, document.real, real];
    });
    this.outdate(touched);
    return touched;
  }

  /** The open documents that, when last analysed, were or imported one of these files, directly or not. */
  dependents(...uris: string[]): string[] {
    const keys = uris.map(normalUri);
    return [...this.opened.keys()].filter((key) => keys.some((each) => this.readingOf(key)?.sources.has(each)));
  }

  /** The uris on which the open documents depend. */
  sources(): Set<string> {
    return new Set([...this.opened.keys()].flatMap((key) => [key, ...(this.readingOf(key)?.sources ?? [])]));
  }

  /** The open document whose text stands for the file with this real uri. */
  openedAs(real: string): string | undefined {
    return [...this.opened].findLast(([, document]) => document.real === real)?.[0];
  }

  /** The same object until the document or a file that it imports changes. A file that is not open is read. */
  analyse(uri: string): Analysis {
    const key = normalUri(uri);
    const previous = this.analyses.get(key);
    if (previous?.current) return previous.analysis;
    const reading = this.readWithImports(key);
    const graph = previous?.analysis.graph ?? this.openings.get(key)?.opening.graph;
    const analysis = new DocumentAnalysis(reading.scopes, graph, reading.failure);
    this.openings.delete(key);
    this.analyses.set(key, { ...reading, analysis, current: true });
    if (this.opened.has(key)) this.forgetUnused();
    return analysis;
  }

  /** For analysing the document's present text in parts. Nothing once it has been analysed whole. */
  opening(uri: string): Opening | undefined {
    const key = normalUri(uri);
    if (this.analyses.has(key)) return undefined;
    const reading = this.readWithImports(key);
    const opening = new Opening(reading.scopes);
    this.openings.set(key, { ...reading, opening });
    return opening;
  }

  /** The text of a library file, an open document or a file on disk, without analysing it. */
  textOf(uri: string): string | undefined {
    const found = this.contentOf(this.real(uri));
    return 'text' in found ? found.text : undefined;
  }

  /** By real uri. */
  contentOf(real: string): ReturnType<ReadFile> {
    const text = libraryFile(real)?.text ?? this.opened.get(this.openedAs(real) ?? '')?.text;
    return text === undefined ? this.read(real) : { text };
  }

  private readingOf(key: string): Reading | undefined {
    return this.analyses.get(key) ?? this.openings.get(key);
  }

  private readWithImports(key: string): Reading {
    const own = this.real(key);
    const sources = new Set([key, own]);
    const content = this.loadDocument(key, own);
    const document = 'failure' in content ? new SourceFile(own, '', false) : content;
    const realOf = (uri: string): string => {
      sources.add(uri);
      return this.real(uri);
    };
    const load = (real: string): SourceFile | Failure => {
      sources.add(real);
      return real === own ? document : this.load(real);
    };
    const reached = new Map([[own, libraryFile(own) ? own : key]]);
    const scopes = new FileScopes(document, ({ uri }, path) => {
      const found = resolveImport({ real: uri, reached: reached.get(uri) ?? uri }, path, realOf, load);
      if ('failure' in found) return found;
      // A route through a link finds all that the real one does, and perhaps more.
      if ((reached.get(found.real) ?? found.real) === found.real) reached.set(found.real, found.reached);
      return found.content;
    });
    return { scopes, sources, failure: 'failure' in content ? `cannot read this file: ${content.failure}` : undefined };
  }

  /** A file that is open by two paths has two texts, and each document is analysed with its own. */
  private loadDocument(key: string, real: string): SourceFile | Failure {
    const shared = this.load(real);
    const text = this.opened.get(key)?.text;
    if (text === undefined || 'failure' in shared || shared.library || shared.text === text) return shared;
    return new SourceFile(real, text, false, this.analyses.get(key)?.scopes.document);
  }

  private load(real: string): SourceFile | Failure {
    const bundled = libraryFile(real);
    if (bundled) return bundled;
    const old = this.loaded.get(real);
    if (old?.current) return old.content;
    const found = this.contentOf(real);
    const previous = old?.content instanceof SourceFile ? old.content : undefined;
    const content = 'failure' in found ? found : new SourceFile(real, found.text, false, previous);
    this.loaded.set(real, { content, current: true });
    return content;
  }

  private outdate(uris: readonly string[]): void {
    if (uris.length === 0) return;
    const changed = new Set(uris);
    for (const [real, loaded] of this.loaded) if (changed.has(real)) loaded.current = false;
    for (const analysed of this.analyses.values()) {
      analysed.current &&= ![...analysed.sources].some((source) => changed.has(source));
    }
  }

  private forgetUnused(): void {
    const used = new Set([...this.analyses.values(), ...this.openings.values()].flatMap(({ sources }) => [...sources]));
    for (const { real } of this.opened.values()) used.add(real);
    for (const real of this.loaded.keys()) if (!used.has(real)) this.loaded.delete(real);
  }
}
