/** Declarations, as read from tokens, so that a syntax error loses none. */
import type { Analysis, DeclarationInfo } from '../../workspace/analysis';
import type { Location, Span } from '../../syntax/spans';
import { DEFAULT_CALCULUS } from '../../checks/calculi';
import { libraryOf } from '../../workspace/library';
import { locate, nodeOf } from './names';
import type { Project } from './project';

export interface Heading extends Span {
  readonly name: string;
  readonly kind: DeclarationInfo['kind'] | 'statement';
  /** The name, or a statement's keyword. */
  readonly selection: Span;
  readonly children: readonly Heading[];
}

export interface Found extends Location {
  readonly name: string;
  readonly kind: DeclarationInfo['kind'];
}

const TITLE_CHARACTERS = 60;
const MAX_FOUND = 1000;

export function outlineOf(analysis: Analysis): Heading[] {
  return analysis.statements.flatMap((statement): Heading[] => {
    const { start, end } = statement;
    const { text, declared } = nodeOf(statement).cached;
    if (statement.runnable) {
      return [{ start, end, name: titleOf(text), kind: 'statement', selection: statement.keyword, children: [] }];
    }
    const headings = declared.map((entity): Heading => {
      const selection = locate({ analysis, statement }, entity);
      return { ...selection, name: entity.name, kind: entity.kind, selection, children: [] };
    });
    const [first, ...children] = headings;
    return !first || first.kind === 'free' || first.kind === 'constructor'
      ? headings
      : [{ ...first, start, end, children }];
  });
}

function titleOf(text: string): string {
  const title = text.replace(/\s{2,}|[^\S ]/g, ' ');
  return title.length > TITLE_CHARACTERS ? `${title.slice(0, TITLE_CHARACTERS).replace(/\p{Cs}$/u, '')}…` : title;
}

/** The declarations whose names hold the query's letters in order, shortest first. An empty query omits the library. */
export function searchDeclarations(project: Project, query: string): Found[] {
  const letters = [...query.normalize('NFC').toLowerCase().replace(/\s/g, '')];
  const matches = (name: string): boolean => {
    let matched = 0;
    for (const letter of name.toLowerCase()) if (letter === letters[matched]) matched++;
    return matched === letters.length;
  };
  const files = project.files();
  const calculi = files.length > 0 ? files.map(({ calculus }) => calculus) : [DEFAULT_CALCULUS];
  const library = new Set(letters.length > 0 ? calculi.flatMap((calculus) => libraryOf(calculus).files) : []);
  return [...files, ...library]
    .flatMap(({ uri, statements }) =>
      statements.flatMap(({ start: base, content }) =>
        content.declared
          .filter(({ name }) => matches(name))
          .map(({ name, kind, start, end }) => ({ uri, name, kind, start: base + start, end: base + end })),
      ),
    )
    .sort((a, b) => a.name.length - b.name.length)
    .slice(0, MAX_FOUND);
}
