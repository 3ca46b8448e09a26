/** Seeded changes to the examples. */
import { readFileSync } from 'node:fs';
import { ALL_CALCULI } from '../../src/calculus/program/program';
import { scan } from '../../src/language/syntax/scanner';
import { filesIn } from './files';

export const EXAMPLES = filesIn('examples')
  .sort()
  .map((path) => readFileSync(path, 'utf8'));

export type Dice = ReturnType<typeof diceFrom>;

export function diceFrom(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b9);
  const below = (bound: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
  return { below, pick: <T>(items: readonly T[]) => items[below(items.length)] };
}

const JUNK = [
  ...'( ) [ ] ]_0 \\ . " /* // ^ ==> | , ; $ := _ * - mu mu_0 let in case try def macro data free import by'.split(' '),
  ...['\n', '\r', '\r\n', '\t', '\0', '\ufeff', '\u2028', '\u0302', '\ud835', '𝜆', 'μ₀α̂.', 'Δ', '\\mu', '__proto__'],
  ...['\nimport "other.lmu"\n', '\nimport "main.lmu"\n', '\nimport "', '\ncalculus ', '\neval ', 'constructor'],
];

/** A slip of the hand: it truncates, deletes, inserts or pastes, with no regard for tokens. */
export function slip(text: string, { below, pick }: Dice) {
  const start = below(text.length + 1);
  const near = Math.min(text.length, start + below(20));
  const other = pick(EXAMPLES);
  const from = below(other.length);
  return pick([
    { start, end: text.length, text: '' },
    { start, end: near, text: '' },
    { start, end: start, text: pick(JUNK) },
    { start, end: near, text: ` ${pick(JUNK)} ` },
    { start, end: start, text: other.slice(from, from + below(120)) },
  ]);
}

const QUERIES = [
  ...['eval', 'eval by name:', 'eval by need:', 'typeof'],
  ...['reduce', 'reduce by name:', 'reduce by cps:'],
];
const ATOMS = [
  ...'0 1 "s" true () [] ^tp ^q open print show error shift shift0 control callcc abort head fst'.split(' '),
  ...['(1, open)', '[open]', '(\\x. x)', '(\\x. x x)', '(mu _. [*] 1)', '(mu _. [exit] open)', '(mu k. [^tp] k)'],
  ...['(mu _. [^tp]_0 D. mu _. [D] [*] 2)', '(let rec r x = r in r)', '(reset 1)', '(1 / 0)', '9007199254740993'],
];
const ALIKE = [['mu_0', 'mu_r'], '$ || && == != < >= :: ++ + - * / % ;'.split(' ')];

/** Swaps tokens for others of their sort, so that most statements still run. Terms may be open. */
export function reword(text: string, dice: Dice) {
  const { below, pick } = dice;
  const tokens = scan(text).filter(({ kind }) => kind !== 'COMMENT');
  let result = '';
  let copied = 0;
  for (const [index, { kind, start, end }] of tokens.entries()) {
    if (below(25) > 0) continue;
    const nearby = tokens.slice(Math.max(0, index - 15), index + 15).filter((token) => token.kind === kind);
    const twin = pick(nearby);
    const atom = ['NAME', 'INT', 'STRING'].includes(kind) && below(2) ? pick(ATOMS) : text.slice(twin.start, twin.end);
    result += text.slice(copied, start) + pick(ALIKE.find((kinds) => kinds.includes(kind)) ?? [atom]);
    copied = end;
  }
  const calculus = pick(['$&', '', '', `calculus ${pick(ALL_CALCULI)}\n`]);
  return `${result}${text.slice(copied)}\nfree open, [exit]\n`
    .replace(/^(eval|reduce|typeof)( by \w+:)?/gm, (query) => (below(3) ? pick(QUERIES) : query))
    .replace(/^(calculus .*)?/, calculus);
}
