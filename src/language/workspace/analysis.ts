/** What the language layer knows about one document. Offsets count UTF-16 code units. */
import type { Calculus, Program, WholeFile } from '../../calculus/program/program';
import type { Place } from '../../calculus/terms/terms';
import type { Anchor, SourceTerm } from '../lowering/context';
import type { Need } from '../prompt-flow/needs';
import type { Namespace } from '../scoping/namespaces';
import type { Occurrence } from '../scoping/occurrences';
import type { Location, Problem, Span } from '../syntax/spans';
import type { StatementKind } from '../syntax/spellings';
import type { DefinitionsInSight } from './definitions-in-sight';
import type { StatementScope } from './statement-scope';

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
  /** `previous` is what an earlier version of the document gave. */
  definitionsInSight(previous: DefinitionsInSight | undefined): DefinitionsInSight;
  /** What a statement sees; with none, what a new one would. */
  scopeOf(statement: Statement | undefined): StatementScope;
  /** The uri of the file that the document imports by this path, if it was read. */
  importedBy(path: string): string | undefined;
  /** The text of this document, of a file that it imports, or of a library file. */
  textOf(uri: string): string | undefined;
}
