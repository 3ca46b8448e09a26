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
    // After `by`, a `let` is the name of a rule.
    const opens = HEADINGS.has(kind) && !(kind === 'let' && ahead(-1)?.kind === 'by');
    if (opens || STATEMENTS.has(kind) || kind === '=') inHeading = opens;
    const binds = !inHeading && ahead(1)?.kind === 'PROMPT' && ahead(2)?.kind === '=';
    if (binds && kind === 'NAME' && (value === 'dlet' || value === 'dlet_r')) kinds.set(token, value);
    const close = kind === '<' && ahead(-1)?.kind === '\\' ? ahead(4) : undefined;
    if (close?.kind === '>') kinds.set(token, '⟨').set(close, '⟩');
  });
  return tokens.map((token) => (kinds.has(token) ? { ...token, kind: kinds.get(token) } : token));
}

/**
 * The tokens of one statement that the parser alone takes for others, so that each starts just one form: the `\` of
 * `\⟨D, x⟩`, and the `[` of a later `[D] t`, which would otherwise start a list.
 */
export function openingKinds<Token extends Word>(tokens: readonly Token[]): ReadonlyMap<Token, string> {
  const [segments, kinds] = [new Set<string>(), new Map<Token, string>()];
  tokens.forEach((token, index) => {
    if (token.kind !== '\\' && token.kind !== '[') return;
    const [next, after] = [tokens[index + 1], tokens[index + 2]];
    if (token.kind === '\\' && next?.kind === '⟨') {
      kinds.set(token, 'λ⟨');
      if (after?.kind === 'UPPER') segments.add(after.value);
    } else if (token.kind === '[' && next?.kind === 'UPPER' && after?.kind === ']' && segments.has(next.value))
      kinds.set(token, '[Δ');
  });
  return kinds;
}
