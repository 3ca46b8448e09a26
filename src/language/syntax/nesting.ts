/** Some passes cost more than linear time in nesting, so it is measured first, on tokens. */
import type { Token } from './scanner';
import { BRACKETS, OPENING, STEP_ARROWS } from './spellings';

/** Brackets and open forms inside one another. */
export const NESTING_LIMIT = 2500;

const OPENERS = new Set([
  ...OPENING,
  '\\',
  'mu',
  'mu_0',
  'mu_r',
  'let',
  'if',
  'case',
  'try',
  'alloc',
  'dlet',
  'dlet_r',
]);

/** For a token that carries a form on, the tokens that it can follow in that form. It ends the forms inside. */
const CONTINUES: ReadonlyMap<string, readonly string[]> = new Map([
  ['in', ['let', 'alloc', 'dlet', 'dlet_r']],
  ['then', ['if']],
  ['else', ['then']],
  ['of', ['case']],
  ['|', ['of', '|']],
  ['handle', ['try']],
  [',', [...OPENING, ',']],
]);

const CLOSERS = new Set(Object.keys(BRACKETS));
/** After these, the next dot is their own. Any other dot makes a λ, as in `shift k. t`. */
const BINDERS = new Set(['\\', 'mu', 'mu_0', 'mu_r']);

/** The first token that lies more than `limit` deep. */
export function tooDeep(tokens: readonly Token[], limit: number): Token | undefined {
  // Each token opens at most one form.
  if (tokens.length <= limit) return undefined;
  // For each form that is open, its latest keyword or bracket.
  const open: string[] = [];
  let awaitsDot = false;
  for (const [index, token] of tokens.entries()) {
    const { kind } = token;
    const followed = CONTINUES.get(CLOSERS.has(kind) ? ',' : kind);
    if (followed) {
      const form = open.findLastIndex((latest) => followed.includes(latest));
      if (form < 0) continue;
      open.length = form;
      if (!CLOSERS.has(kind)) open.push(kind);
      else if (reinstates(tokens, index)) open.push('segment');
    } else if (OPENERS.has(kind)) {
      open.push(kind);
      awaitsDot ||= BINDERS.has(kind);
    } else if (kind === '.' || kind === '->') {
      if (kind === '.' && !awaitsDot && tokens[index - 2]?.kind !== ']_0') open.push('\\');
      awaitsDot = false;
    } else if (STEP_ARROWS.has(kind)) {
      open.length = 0;
    } else if (kind === ';') {
      while (open.at(-1) === 'else') open.pop();
    }
    if (open.length > limit) return token;
  }
  return undefined;
}

/** Whether this is the `]` of `[D] c`. */
function reinstates(tokens: readonly Token[], index: number): boolean {
  const next = tokens[index + 1]?.kind;
  return tokens[index - 2]?.kind === '[' && tokens[index - 1]?.kind === 'UPPER' && (next === '[' || next === '(');
}
