/** The words and symbols of the language, in ASCII and in the notation of the papers. */

export const STATEMENT_KEYWORDS = [
  'import',
  'calculus',
  'data',
  'def',
  'macro',
  'free',
  'eval',
  'reduce',
  'typeof',
] as const;

/** `stray` is text that no statement keyword starts. */
export type StatementKind = (typeof STATEMENT_KEYWORDS)[number] | 'stray';

export const RESERVED_WORDS: ReadonlySet<string> = new Set([
  ...STATEMENT_KEYWORDS,
  ...'by stuck mu mu_0 mu0 mu_r let rec in if then else case of try handle alloc true false'.split(' '),
]);

export interface Spelling {
  /** Also the kind of the token, and the keyword in the grammar. Only `⟨` and `⟩` have no spelling in ASCII. */
  readonly ascii: string;
  /** As the papers write it. */
  readonly unicode?: string;
  readonly alsoRead?: readonly string[];
}

/** Greek mu, the micro sign, and mathematical italic mu. */
const MUS = ['μ', '\u00b5', '𝜇'];

function musWith(...suffixes: string[]): string[] {
  return MUS.flatMap((mu) => suffixes.map((suffix) => mu + suffix));
}

export const SPELLINGS: readonly Spelling[] = [
  { ascii: '\\', unicode: 'λ', alsoRead: ['𝜆'] },
  { ascii: 'mu', unicode: 'μ', alsoRead: MUS },
  { ascii: 'mu_0', unicode: 'μ₀', alsoRead: ['mu0', ...musWith('₀', '0', '_0')] },
  { ascii: 'mu_r', unicode: 'μᵣ', alsoRead: musWith('ᵣ', '_r') },
  { ascii: ']_0', unicode: ']₀' },
  { ascii: '=>', unicode: '⇒' },
  { ascii: '->', unicode: '→' },
  // `→` is a step too, where no pattern comes before it: see `withStepArrows`.
  { ascii: '-->', unicode: '⟶', alsoRead: ['↦'] },
  { ascii: '-->*', unicode: '↠', alsoRead: ['→', '⟶', '↦'].flatMap((arrow) => [`${arrow}*`, `${arrow}∗`]) },
  { ascii: '===', unicode: '≡' },
  { ascii: '⟨', alsoRead: ['\u2329', '\u3008'] },
  { ascii: '⟩', alsoRead: ['\u232a', '\u3009'] },
  { ascii: '*', unicode: '∗' },
  { ascii: '-', unicode: '−' },
  { ascii: '!=', unicode: '≠', alsoRead: ['=\u0338'] },
  { ascii: '<=', unicode: '≤' },
  { ascii: '>=', unicode: '≥' },
  ...'( ) [ ] , . ; : := = ==> ? | _ $ || && == < > :: ++ + / %'.split(' ').map((ascii) => ({ ascii })),
];

/** The tokens that start a step of a derivation. */
export const STEP_ARROWS: ReadonlySet<string> = new Set(['-->', '-->*', '===']);

/** Whether a statement with this keyword may go on with steps. */
export function takesSteps(keyword: string | undefined): keyword is 'eval' | 'reduce' {
  return keyword === 'eval' || keyword === 'reduce';
}

/** The opening bracket of each closing one. */
export const BRACKETS: Readonly<Record<string, string>> = { ')': '(', ']': '[', ']_0': '[', '⟩': '⟨' };
export const OPENING: ReadonlySet<string> = new Set(Object.values(BRACKETS));

export const HAT = '\u0302';

const NOT_IN_NAMES = `(?![λ𝜆${MUS.join('')}])`;

/** The source of a regular expression, for the `u` flag. U+2206 is the increment sign, which is read as Δ. */
export const NAME_PATTERN = `${NOT_IN_NAMES}[\\p{L}\u2206](?:${NOT_IN_NAMES}[\\p{L}\\p{M}\\p{Nd}\u2206₀-₉_'])*`;

/** One spelling for each name: composed, with Δ for ∆, and with `^` in front instead of a final hat. */
export function normaliseName(written: string): string {
  const decomposed = written.replaceAll('\u2206', 'Δ').normalize('NFD');
  const hatted = decomposed.endsWith(HAT) && !decomposed.startsWith('^');
  return (hatted ? `^${decomposed.slice(0, -1)}` : decomposed).normalize('NFC');
}
