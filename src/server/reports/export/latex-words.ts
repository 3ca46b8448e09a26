/** Names, strings and symbols in LaTeX's math mode. The result is ASCII, and needs only amsmath and amssymb. */
import type { Run } from '../../../calculus/printing/runs';

function table(characters: string, commands: string): [string, string][] {
  const names = commands.split(' ');
  return [...characters].map((character, index) => [character, `\\${names[index] ?? ''} `]);
}

const LETTERS: ReadonlyMap<string, string> = new Map([
  ...table(
    'αβγδεζηθικλμνξπρστυφχψωςϕϵϑ',
    'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi ' +
      'rho sigma tau upsilon varphi chi psi omega varsigma phi epsilon vartheta',
  ),
  ...table('ΓΔΘΛΞΠΣΥΦΨΩℓ', 'Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega ell'),
]);

const ACCENTS: ReadonlyMap<string, string> = new Map(
  table('\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030c', 'grave acute hat tilde bar breve dot ddot check'),
);

const SYMBOLS: ReadonlyMap<string, string> = new Map([
  ...table('⇒≠≤≥↦→⟨⟩□…', 'Rightarrow neq leq geq mapsto to langle rangle square dots'),
  ...[...'{}%$&#_'].map((character): [string, string] => [character, `\\${character}`]),
  ...LETTERS,
  ['\\', '\\backslash '],
  ['^', '\\wedge '],
  ['~', '\\sim '],
]);

const SUBSCRIPTS = /[₀-₉ᵣ]+/u;

function subscript(digits: string): string {
  return `{}_{${digits.normalize('NFKD')}}`;
}

/** In the typewriter font every ASCII character has its own place, so its number always prints it. */
export function verbatim(text: string): string {
  const ascii = text.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `\\texttt{${ascii.replace(/[^A-Za-z0-9.,:;()=+*/]/g, (each) => (each === ' ' ? '\\ ' : `\\char${each.charCodeAt(0)}{}`))}}`;
}

function letter(cluster: string): string {
  const [base = '', ...marks] = cluster;
  const plain = /[A-Za-z0-9]/.test(base) ? base : LETTERS.get(base);
  if (!plain || !marks.every((mark) => ACCENTS.has(mark))) return verbatim(cluster.normalize('NFC'));
  return marks.reduce((inner, mark) => `${(ACCENTS.get(mark) ?? '').trim()}{${inner}}`, plain);
}

function word(text: string, font: string): string {
  const parts = text.normalize('NFD').match(/[₀-₉ᵣ]+|'+|\P{M}\p{M}*|\p{M}+/gu) ?? [];
  const written = parts
    .map((part) => {
      if (SUBSCRIPTS.test(part.charAt(0))) return /^[₀-₉ᵣ]+$/u.test(part) ? subscript(part) : verbatim(part);
      if (/^'+$/.test(part)) return `{}${part}`;
      return part === '_' ? '\\_' : letter(part);
    })
    .join('');
  return /[A-Za-z]/.test(text.normalize('NFD')) && (text.length > 1 || font !== 'mathit')
    ? `\\${font}{${written}}`
    : `{${written}}`;
}

function prompt(text: string): string {
  const name = text.startsWith('^')
    ? text.slice(1)
    : text
        .normalize('NFD')
        .replace(/\u0302$/, '')
        .normalize('NFC');
  return `\\${[...name].length > 1 ? 'widehat' : 'hat'}${name.length > 1 ? `{${word(name, 'mathit')}}` : word(name, 'mathit')}`;
}

/** The text has its own spaces, so braces keep TeX from adding more around operators. */
function symbols(text: string): string {
  return (text.match(/[₀-₉ᵣ]+|[^]/gu) ?? [])
    .map((part) => {
      if (part === ' ') return '\\ ';
      if (SUBSCRIPTS.test(part)) return subscript(part);
      if (/[A-Za-z0-9()[\].]/.test(part)) return part;
      const known = /[-+*/=<>,:;|!]/.test(part) ? part : SYMBOLS.get(part);
      return known ? `{${known.trim()}}` : verbatim(part);
    })
    .join('');
}

/** A run of a term that was printed in Unicode. */
export function typeset({ text, token }: Run): string {
  switch (token) {
    case 'string':
      return verbatim(text);
    case 'prompt':
      // A quoted name is written as the paper does.
      return text.startsWith("'") ? `\\ulcorner ${prompt(text.slice(1))}\\urcorner ` : prompt(text);
    case 'variable':
    case 'coVariable':
      return word(text, 'mathit');
    case 'constructor':
    case 'macro':
      return SYMBOLS.has(text) && !LETTERS.has(text) ? symbols(text) : word(text, 'mathsf');
    case 'keyword':
      if (text === 'dlet_r') return '\\mathbf{dlet}_{r}';
      return /^[a-z]+$/.test(text) ? `\\mathbf{${text}}` : symbols(text);
    case 'number':
    case undefined:
      return symbols(text);
  }
}

export function typesetRule(rule: string): string {
  if (rule === 'beta' || rule === 'mu' || rule === 'eta') return `\\${rule}`;
  if (/^[\d,]+ steps$/.test(rule)) return `\\text{${rule}}`;
  return /^\p{L}/u.test(rule) ? word(rule, 'mathrm') : symbols(rule);
}
