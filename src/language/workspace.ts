/** The open documents, the files that they import, and their analyses. */
import { URI } from 'vscode-uri';
import type { Analysis, ReadFile, Statement } from './analysis';
import { DocumentAnalysis } from './document';
import { Graph, type Unit } from './graph';
import { libraryFile } from './library';
import { Scopes } from './scopes';
import type { Load } from './scopes';
import { SourceFile } from './source-file';
import { StatementView } from './statement';

interface Entry {
  /** As the editor spells it. */
  readonly uri: string;
  /** Of an open document. */
  readonly text: string | undefined;
  /** The latest version that was read. Unless `current`, it only lends its statements to the next. */
  readonly content: ReturnType<Load> | undefined;
  readonly current: boolean;
}

interface Analysed {
  readonly analysis: DocumentAnalysis;
  /** The keys of the files that it read or failed to read, its own included. */
  readonly sources: ReadonlySet<string>;
  current: boolean;
}

/** Editors differ in how they escape a uri. */
function keyOf(uri: string): string {
  return URI.parse(uri).toString();
}

export class Workspace {
  private readonly entries = new Map<string, Entry>();
  private readonly analyses = new Map<string, Analysed>();
  /** What `beginning` worked out, until the whole document is analysed. */
  private readonly beginnings = new Map<string, Graph>();

  constructor(private readonly read: ReadFile) {}

  /** Opens or edits a document. From now on imports see this text. A library file keeps its own. */
  setText(uri: string, text: string): void {
    if (this.entries.get(keyOf(uri))?.text !== text) this.change(uri, text);
  }

  /** From now on imports see the file on disk. */
  close(uri: string): void {
    this.change(uri, undefined);
    this.analyses.delete(keyOf(uri));
    this.beginnings.delete(keyOf(uri));
    this.forgetUnused();
  }

  /** Tells of a file that was changed, made or deleted on disk. */
  invalidate(uri: string): void {
    const entry = this.entries.get(keyOf(uri));
    if (entry && entry.text === undefined) this.change(entry.uri, undefined);
  }

  /** The other open documents that, when last analysed, imported this file, directly or not. */
  dependents(uri: string): string[] {
    const key = keyOf(uri);
    return [...this.analyses].flatMap(([other, { sources }]) => {
      const entry = this.entries.get(other);
      return other !== key && entry?.text !== undefined && sources.has(key) ? entry.uri : [];
    });
  }

  /** The same object until the document or a file that it imports changes. A file that is not open is read. */
  analyse(uri: string): Analysis {
    const key = keyOf(uri);
    const previous = this.analyses.get(key);
    if (previous?.current) return previous.analysis;
    const sources = new Set<string>();
    const load: Load = (source) => {
      sources.add(keyOf(source));
      return this.load(source);
    };
    const content = load(uri);
    const document = 'failure' in content ? new SourceFile(uri, '', false) : content;
    const failure = 'failure' in content ? `cannot read this file: ${content.failure}` : undefined;
    const graph = previous?.analysis.graph ?? this.beginnings.get(key);
    const analysis = new DocumentAnalysis(new Scopes(document, load), graph, failure);
    this.beginnings.delete(key);
    this.analyses.set(key, { analysis, sources, current: true });
    this.forgetUnused();
    return analysis;
  }

  /**
   * The runnable ones among the first statements, for which only they and what they use are parsed. They keep their
   * fingerprints in the analysis. There are none when analysing the whole would cost little more.
   */
  beginning(uri: string, statements: number): Statement[] {
    const key = keyOf(uri);
    const document = this.load(uri);
    if ('failure' in document || document.chunks.length < 2 * statements || this.analyses.has(key)) return [];
    const chunks = document.chunks.slice(0, statements);
    const pieces = chunks.map(({ content }) => content);
    const graph = new Graph(new Scopes(document, (source) => this.load(source)), pieces);
    this.beginnings.set(key, graph);
    return chunks
      .map((chunk, index) => new StatementView(chunk, graph.roots[index] as Unit, document.calculus, false))
      .filter(({ runnable }) => runnable);
  }

  /** The text of a library file, an open document or a file on disk, without analysing it. */
  textOf(uri: string): string | undefined {
    const text = libraryFile(keyOf(uri))?.text ?? this.entries.get(keyOf(uri))?.text;
    const found = text === undefined ? this.read(uri) : { text };
    return 'text' in found ? found.text : undefined;
  }

  private change(uri: string, text: string | undefined): void {
    const key = keyOf(uri);
    this.entries.set(key, { uri, text, content: this.entries.get(key)?.content, current: false });
    for (const analysed of this.analyses.values()) if (analysed.sources.has(key)) analysed.current = false;
  }

  private load(asked: string): ReturnType<Load> {
    const key = keyOf(asked);
    const bundled = libraryFile(key);
    if (bundled) return bundled;
    const { uri = asked, text, content: old, current } = this.entries.get(key) ?? {};
    if (old && current) return old;
    const found = text === undefined ? this.read(uri) : { text };
    const previous = old instanceof SourceFile ? old : undefined;
    const content = 'failure' in found ? found : new SourceFile(uri, found.text, false, previous);
    this.entries.set(key, { uri, text, content, current: true });
    return content;
  }

  private forgetUnused(): void {
    const analyses = [...this.analyses.values()];
    for (const [key, { text }] of this.entries) {
      if (text === undefined && !analyses.some(({ sources }) => sources.has(key))) this.entries.delete(key);
    }
  }
}
