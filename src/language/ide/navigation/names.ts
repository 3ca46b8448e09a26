/** The names in a statement, and what each stands for. */
import { isCoreRule } from '../../../calculus/trace/rule-forms';
import type { Analysis, Statement } from '../../workspace/analysis';
import type { Location, Span } from '../../syntax/spans';
import type { Namespace } from '../../scoping/namespaces';
import type { Occurrence } from '../../scoping/occurrences';
import type { StatementNode } from '../../workspace/dependencies';
import type { DocumentStatement } from '../../workspace/document-statement';
import { scan } from '../../syntax/scanner';
import type { Token } from '../../syntax/scanner';

/** A statement in its file. */
export interface Placed {
  readonly analysis: Analysis;
  readonly statement: Statement;
}

export interface Name extends Placed {
  readonly occurrence: Occurrence;
}

const NAMESPACES: Readonly<Record<string, Namespace>> = { NAME: 'variable', UPPER: 'constructor', PROMPT: 'prompt' };

export function nodeOf(statement: Statement): StatementNode {
  return (statement as DocumentStatement).node;
}

export function locate({ analysis, statement }: Placed, { start, end }: Span): Location {
  return { uri: analysis.uri, start: statement.start + start, end: statement.start + end };
}

export function statementsOf(analyses: readonly Analysis[]): Placed[] {
  return analyses.flatMap((analysis) => analysis.statements.map((statement) => ({ analysis, statement })));
}

export function isGlobalPrompt({ namespace, binder, scope }: Occurrence): boolean {
  return namespace === 'prompt' && !binder && !scope;
}

/** The lexical binder that an occurrence is or refers to. */
export function binderOf(occurrence: Occurrence): Occurrence | undefined {
  return occurrence.scope ? occurrence : occurrence.binder;
}

export function sameMeaning(a: Occurrence, b: Occurrence): boolean {
  return (
    a.name === b.name && a.namespace === b.namespace && a.declaration === b.declaration && binderOf(a) === binderOf(b)
  );
}

/** The names that a syntax error kept out of the statement's tree. */
export function unreadNames(statement: Statement): Token[] {
  const { cached, linked } = nodeOf(statement);
  if (!linked.lowered.syntaxProblem || ['data', 'calculus', 'import'].includes(statement.kind)) return [];
  const read = new Set(statement.occurrences.map(({ start }) => start));
  return scan(cached.text).filter(({ kind, start, value }, index, tokens) => {
    const isRule = tokens[index - 1]?.kind === 'by' && isCoreRule(value);
    return kind in NAMESPACES && !read.has(start) && !isRule;
  });
}

/** In the order of the text. An unread name is taken for the latest binder of its spelling, or else a global. */
export function occurrencesOf({ analysis, statement }: Placed): readonly Occurrence[] {
  const unread = unreadNames(statement);
  if (unread.length === 0) return statement.occurrences;
  const binders = new Map<string, Occurrence>();
  return [...statement.occurrences, ...unread]
    .sort((a, b) => a.start - b.start)
    .map((item): Occurrence => {
      if ('role' in item) {
        if (item.scope) binders.set(item.name, item);
        return item;
      }
      const { start, end, kind, value: name } = item;
      const binder = binders.get(name);
      const namespace = binder?.namespace ?? NAMESPACES[kind] ?? 'variable';
      const meaning = binder ? { binder } : { declaration: analysis.declarationNamed(namespace, name) };
      return { start, end, name, namespace, role: 'use', ...meaning };
    });
}

/** The name that holds the offset or ends at it. */
export function nameAt(analysis: Analysis, offset: number): Name | undefined {
  const statement = analysis.statementAt(offset);
  if (!statement) return undefined;
  const within = offset - statement.start;
  const occurrence = occurrencesOf({ analysis, statement }).findLast(({ start }) => start <= within);
  return occurrence && within <= occurrence.end ? { analysis, statement, occurrence } : undefined;
}

/** Every occurrence in these files that means what the name does. A lexical name's are all in its own statement. */
export function namesakes(name: Name, files: () => readonly Analysis[]): Name[] {
  const { occurrence: wanted } = name;
  return (binderOf(wanted) ? [name] : statementsOf(files())).flatMap((placed) =>
    occurrencesOf(placed)
      .filter((occurrence) => sameMeaning(occurrence, wanted))
      .map((occurrence) => ({ ...placed, occurrence })),
  );
}
