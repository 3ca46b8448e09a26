/** Reading and writing the name that a rename asks for. */
import type { Namespace } from '../../scoping/namespaces';
import { nextToken } from '../../syntax/scanner';
import { HAT, RESERVED_WORDS, normaliseName } from '../../syntax/spellings';

export interface Refusal {
  readonly refusal: string;
}

const LOWER = { kind: 'NAME', rule: 'starts with a small letter and has no hat' };
const UPPER = { kind: 'UPPER', rule: 'starts with a capital and has no hat' };

const SHAPES: Readonly<Record<Namespace, { readonly noun: string; readonly kind: string; readonly rule: string }>> = {
  variable: { noun: 'variable', ...LOWER },
  covariable: { noun: 'static co-variable', ...LOWER },
  segment: { noun: 'segment variable', ...UPPER },
  constructor: { noun: 'constructor', ...UPPER },
  type: { noun: 'type', ...UPPER },
  prompt: { noun: 'prompt', kind: 'PROMPT', rule: 'starts with `^` or ends in a hat' },
};

/** Normalised. A prompt may be given without its `^`, and a top-level variable may start with a capital. */
export function readName(typed: string, namespace: Namespace, isTopLevel: boolean): string | Refusal {
  const given = typed.trim();
  if (!given) return { refusal: 'The new name is empty.' };
  const text = namespace === 'prompt' && !normaliseName(given).startsWith('^') ? `^${given}` : given;
  if (RESERVED_WORDS.has(text)) return { refusal: `\`${text}\` is a reserved word.` };
  const token = nextToken(text, 0);
  if (token?.end !== text.length || !Object.values(SHAPES).some(({ kind }) => kind === token.kind)) {
    return { refusal: `\`${given}\` is not a name: a letter other than λ and μ, then also digits, \`_\` and \`'\`.` };
  }
  if (isTopLevel && namespace === 'variable' && token.kind === 'UPPER') return token.value;
  const { noun, kind, rule } = SHAPES[namespace];
  return token.kind === kind ? token.value : { refusal: `The name of a ${noun} ${rule}.` };
}

/** A prompt that was written with a hat keeps one, unless the hat would read as another name. */
export function spelledLike(written: string, name: string): string {
  if (!name.startsWith('^') || written.startsWith('^')) return name;
  const hatted = name.slice(1) + HAT;
  if (normaliseName(hatted) !== name) return name;
  return written.endsWith(HAT) ? hatted : hatted.normalize('NFC');
}
