/** What the language layer knows about one document. Offsets count UTF-16 code units. */
import type { Calculus, Program, WholeFile } from '../../calculus/program/program';
import type { Place, Term } from '../../calculus/terms/terms';
import type { StatementScope } from './statement-scope';

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Location extends Span {
  readonly uri: string;
}

export interface Edit extends Span {
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

export interface Problem extends Span {
  /** The command prints no hints. */
  readonly severity: 'error' | 'warning' | 'hint';
  readonly message: string;
  /** An editor may fade the text. */
  readonly unnecessary?: boolean;
  readonly fixes?: readonly Fix[];
  readonly related?: readonly { readonly location: Location; readonly message: string }[];
}

export type Namespace = 'variable' | 'covariable' | 'segment' | 'prompt' | 'constructor' | 'type';

/** A name in the text. Its offsets count from the start of its statement. */
export interface Occurrence extends Span {
  /** Normalised: `α̂` is `^α`. */
  readonly name: string;
  readonly namespace: Namespace;
  readonly role: 'binder' | 'use';
  /** For a use of a lexical name, its binder in the same statement. */
  readonly binder?: Occurrence;
  /** For a lexical binder, the text in which it is visible. */
  readonly scope?: Span;
  /** For a top-level name, where it is declared or used, the id of the declaration. */
  readonly declaration?: string;
  readonly builtin?: boolean;
  /** A prompt after `mu`, `handle` or `alloc`, which binds it dynamically. */
  readonly delimits?: boolean;
}

/** A core term and its text, counted from the start of its statement. */
export interface SourceTerm extends Span {
  readonly term: Term;
}

/** A keyword or operator, counted from the start of its statement, and the term that it heads. */
export interface Anchor extends Span {
  readonly heads: SourceTerm;
}

export type Verb = Program['verb'];

/** `stray` is text that no statement keyword starts. */
export type StatementKind = 'import' | 'calculus' | 'data' | 'def' | 'macro' | 'free' | Verb | 'stray';

/** It reaches from its keyword to its last token. These offsets count from the start of the document. */
export interface Statement extends Span {
  readonly kind: StatementKind;
  readonly keyword: Span;
  /** The documentation comment before it, without its stars. */
  readonly doc: string | undefined;
  /** In the order of the text. */
  readonly occurrences: readonly Occurrence[];
  readonly anchors: readonly Anchor[];
  readonly terms: readonly SourceTerm[];
  /** Whether it is an `eval`, `reduce` or `typeof`. Such a statement has a program unless it is `blocked`. */
  readonly runnable: boolean;
  /** How it runs, known without building its program. */
  readonly by: Program['by'] | undefined;
  /** Why it cannot be used: it has an error, or it reaches a declaration that has one. */
  readonly blocked: string | undefined;
  /** Changes when its text does, or a declaration that it reaches, or the visibility of one. */
  readonly fingerprint: string;
  /** Built on each call, in time linear in the declarations reached. */
  program(): Program | undefined;
}

/** A closed part of a statement, to be evaluated by itself. These offsets count from the start of the document. */
export interface Subterm extends Span {
  readonly program: Program;
  /** Where a place in `program` is. */
  locate(place: Place): Location | undefined;
}

export interface Need {
  readonly name: string;
  /** Whether it is one of the definition's own parameters, and not a global prompt. */
  readonly parameter: boolean;
}

export interface DeclarationInfo {
  readonly kind: 'def' | 'macro' | 'constructor' | 'type' | 'free' | 'builtin';
  readonly name: string;
  /** The whole statement that declares it; for a builtin, how it is called. */
  readonly source: string;
  readonly doc: string | undefined;
  /** Of the declared name. A builtin has none. */
  readonly location: Location | undefined;
}

/** Methods take and give offsets that count from the start of the document. */
export interface Analysis {
  /** The real one, as in every location. The editor may know the file by another. */
  readonly uri: string;
  readonly text: string;
  readonly calculus: Calculus;
  /** In the order of the text. */
  readonly problems: readonly Problem[];
  readonly statements: readonly Statement[];
  /** The statement that holds the offset or ends at it. */
  statementAt(offset: number): Statement | undefined;
  /** The name that holds the offset or ends at it. */
  occurrenceAt(offset: number): { readonly statement: Statement; readonly occurrence: Occurrence } | undefined;
  /** What a top-level or built-in name stands for. */
  declarationOf(occurrence: Occurrence): DeclarationInfo | undefined;
  /** The prompts that the definition or macro may need its caller to bind. */
  needsOf(occurrence: Occurrence): readonly Need[];
  /** The id of the top-level declaration that the document's statements see under this name. */
  declarationNamed(namespace: Namespace, name: string): string | undefined;
  /** Where a place in the program of `statement` is. */
  locate(place: Place, statement: Statement): Location | undefined;
  /** The term headed by the keyword or operator (`anchor`) at the offset, if it is closed and can run. */
  subtermAt(offset: number): (Subterm & { readonly anchor: Span }) | undefined;
  /** The selected text as a closed term, or why it is none. */
  subtermIn(selection: Span): Subterm | { readonly refusal: string };
  /** The whole document, unless one of its statements is `blocked`. */
  wholeFile(): WholeFile | undefined;
  /** What a statement sees; with none, what a new one would. */
  scopeOf(statement: Statement | undefined): StatementScope;
  /** The uri of the file that the document imports by this path, if it was read. */
  importedBy(path: string): string | undefined;
  /** The text of this document, of a file that it imports, or of a library file. */
  textOf(uri: string): string | undefined;
}

/** A file's text, or why there is none, as a phrase such as "there is no such file". */
export type FileContent = { readonly text: string } | { readonly failure: string };

export type ReadFile = (uri: string) => FileContent;
