/** The words of dynamic binding. None is reserved: each is read only where the text could mean nothing else. */
import { STATEMENT_KEYWORDS } from './spellings';

interface Word {
  readonly kind: string;
  readonly value: string;
}

const STATEMENTS: ReadonlySet<string> = new Set(STATEMENT_KEYWORDS);
const HEADINGS: ReadonlySet<string> = new Set(['def', 'macro', 'let']);

/** Whether `withDynamicWords` could find any in this text. */
export function mayHaveDynamicWords(text: string): boolean {
  return /dlet|[\\λ𝜆]\s*[</]/u.test(text);
}

/** `dlet` is a keyword before `^a =`, unless that `=` ends a heading. The `<` and `>` of `\<D, x>` are angles. */
export function withDynamicWords<Token extends Word>(tokens: readonly Token[]): Token[] {
  const code = tokens.filter(({ kind }) => kind !== 'COMMENT');
  const kinds = new Map<Token, string>();
  let inHeading = false;
  code.forEach((token, index) => {
    const { kind, value } = token;
    const ahead = (distance: number): Token | undefined => code[index + distance];
    if (HEADINGS.has(kind) || STATEMENTS.has(kind) || kind === '=') inHeading = HEADINGS.has(kind);
    const binds = !inHeading && ahead(1)?.kind === 'PROMPT' && ahead(2)?.kind === '=';
    if (binds && kind === 'NAME' && (value === 'dlet' || value === 'dlet_r')) kinds.set(token, value);
    const close = kind === '<' && ahead(-1)?.kind === '\\' ? ahead(4) : undefined;
    if (close?.kind === '>') kinds.set(token, '⟨').set(close, '⟩');
  });
  return tokens.map((token) => (kinds.has(token) ? { ...token, kind: kinds.get(token) } : token));
}

/** The `[` of each `[D] t` in one statement: a list, unless a `\⟨D, x⟩` before it names D. */
export function restoringBrackets<Token extends Word>(tokens: readonly Token[]): ReadonlySet<Token> {
  const [segments, brackets] = [new Set<string>(), new Set<Token>()];
  tokens.forEach(({ kind, value }, index) => {
    const before = kind === 'UPPER' ? tokens[index - 1] : undefined;
    if (before?.kind === '⟨' && tokens[index - 2]?.kind === '\\') segments.add(value);
    if (before?.kind === '[' && tokens[index + 1]?.kind === ']' && segments.has(value)) brackets.add(before);
  });
  return brackets;
}
