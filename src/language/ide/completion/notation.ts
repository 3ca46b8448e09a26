/** Typing the notation of the papers, with names as in LaTeX. */
import type { Analysis } from '../../workspace/analysis';
import type { Span } from '../../syntax/spans';
import { type Token, nextToken, withStepArrows } from '../../syntax/scanner';
import { HAT, RESERVED_WORDS, SPELLINGS, STEP_ARROWS } from '../../syntax/spellings';
import type { Cursor } from './cursor';
import type { Suggestion } from './suggestion';

const GREEK = (
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau ' +
  'upsilon phi chi psi omega'
)
  .split(' ')
  .map((name, index) => [name, String.fromCharCode('α'.charCodeAt(0) + index)] as const);

const SUBSCRIPTS = { plain: '0123456789aehijklmnoprstuvx', lowered: '₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ' };

/** By the name that follows the backslash. */
export const SYMBOLS: ReadonlyMap<string, string> = new Map([
  ...GREEK,
  ...GREEK.filter(([name]) => name !== 'varsigma').map(
    ([name, letter]) => [name.charAt(0).toUpperCase() + name.slice(1), letter.toUpperCase()] as const,
  ),
  ...Object.entries({ mu_0: 'μ₀', mu_r: 'μᵣ', hat: HAT, Rightarrow: '⇒', leq: '≤', geq: '≥', neq: '≠' }),
  ...Object.entries({ langle: '⟨', rangle: '⟩', rightarrow: '→', to: '→' }),
  ...Object.entries({ longrightarrow: '⟶', mapsto: '↦', twoheadrightarrow: '↠', equiv: '≡' }),
  ...Object.entries({ ast: '∗', minus: '−', varepsilon: 'ε', varphi: 'φ', vartheta: 'ϑ', mu0: 'μ₀' }),
  ...[...SUBSCRIPTS.plain].map((plain, index) => [`_${plain}`, SUBSCRIPTS.lowered.charAt(index)] as const),
]);

const NAMES: ReadonlyMap<string, string> = new Map([...SYMBOLS].reverse().map(([name, symbol]) => [symbol, name]));

const SHORT_PARAMETER = /^(?:_|[a-zA-Z].?)$/;

/** The symbols whose names start with the word after a backslash. Nothing if there is no backslash. */
export function symbolsAt({ analysis, word, typed }: Cursor): Suggestion[] | undefined {
  if (analysis.text[word.start - 1] !== '\\') return undefined;
  const replaces = { start: word.start - 1, end: word.end };
  const offer = ([name, text]: readonly [string, string]): Suggestion => {
    // An editor closes a bracket that is typed, but not one that is completed.
    const snippet = text === '⟨' ? '⟨$0⟩' : undefined;
    return { label: `\\${name}`, kind: 'symbol', detail: text === HAT ? `◌${HAT}` : text, text, replaces, snippet };
  };
  if (!SHORT_PARAMETER.test(typed) || RESERVED_WORDS.has(typed)) {
    return [...SYMBOLS].filter(([name]) => name.startsWith(typed)).map(offer);
  }
  // Enter takes the first suggestion, so that one must leave a parameter such as `pi` as it is.
  const symbol = SYMBOLS.get(typed);
  const parameter: Suggestion = { label: `\\${typed}`, kind: 'variable', detail: 'parameter', replaces };
  return symbol ? [parameter, offer([typed, symbol])] : [];
}

/** How to type the symbol or name at the offset, in Markdown, unless it is ASCII. */
export function howToType(
  analysis: Analysis,
  offset: number,
): { readonly span: Span; readonly markdown: string } | undefined {
  const { text } = analysis;
  const statement = analysis.statementAt(offset);
  const token = statement && tokenAt(text, statement.start, offset);
  if (!token || ['COMMENT', 'STRING', 'ERROR'].includes(token.kind)) return undefined;
  const written = text.slice(token.start, token.end);
  const spelling = SPELLINGS.find(({ ascii }) => ascii === token.kind);
  if (/^[ -~]*$/.test(written)) return undefined;
  const standard = STEP_ARROWS.has(token.kind) ? undefined : (spelling?.unicode ?? spelling?.ascii);
  const usual = standard ?? written.replaceAll('\u2206', 'Δ');
  const parts = NAMES.has(usual) ? [usual] : [...usual.normalize('NFD')];
  if (!parts.some((part) => NAMES.has(part))) return undefined;
  const keys = parts.map((part) => (NAMES.has(part) ? ` \\${NAMES.get(part)} ` : part)).join('');
  const steps = keys
    .trim()
    .split(/ +/)
    .map((key) => `\`${key.normalize('NFC')}\``);
  const plain =
    (spelling?.unicode && spelling.ascii) ?? (token.kind === 'PROMPT' && !written.startsWith('^') && token.value);
  const markdown = `Type \`${usual}\` as ${steps.join(' ')} and accept with Tab${plain ? `, or write \`${plain}\`` : ''}.`;
  return { span: token, markdown };
}

function tokenAt(text: string, from: number, offset: number): Token | undefined {
  const tokens: Token[] = [];
  for (let token = nextToken(text, from); token && token.start <= offset; token = nextToken(text, token.end))
    tokens.push(token);
  const last = withStepArrows(tokens, text).at(-1);
  return last && offset < last.end ? last : undefined;
}
