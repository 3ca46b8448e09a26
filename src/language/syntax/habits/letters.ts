/** The textbook's variables: one letter each, side by side, and capitals among them. */
import { RESERVED_WORDS } from '../spellings';
import type { Habit } from './habit';
import { FOREIGN_NAMES } from './names';
import type { Source } from './source';

const LETTERS = /^[a-zA-Z]{2,6}$/;

/** The `\` or `def` that has this token as a whole parameter. */
function owner(source: Source, at: number): number | undefined {
  let first = at;
  while (source.is(first - 1, 'NAME', 'UPPER', '_') && at - first < 20) first--;
  return source.is(first - 1, '\\') || (source.is(first - 1, 'def') && first < at) ? first - 1 : undefined;
}

function isPure(source: Source, from: number, to: number): boolean {
  return source.find(from, (at) => !source.is(at, 'NAME', 'UPPER', '(', ')', '\\', '.', '->'), to) === to;
}

function apart(name: string): string {
  return [...name].join(' ');
}

const joinedBinders: Habit = (source, at) => {
  const name = source.word(at);
  if (!source.is(at, 'NAME', 'UPPER') || !LETTERS.test(name) || new Set(name).size < name.length) return undefined;
  if (!source.is(at - 1, '\\') || !source.is(at + 1, '.', '->') || source.lookup(name) === 'constructor')
    return undefined;
  const end = source.termEnd(at);
  const isLetterOfIt = (each: number): boolean => {
    if (!source.is(each, 'NAME', 'UPPER') || source.word(each) === name || !source.isFree(each)) return false;
    const letters = [...source.word(each)];
    return (
      letters.some((it) => name.includes(it)) && letters.every((it) => name.includes(it) || source.isLocal(it, each))
    );
  };
  const use = source.find(at + 2, isLetterOfIt, end);
  // In `\xs. x :: xs`, the name is meant whole.
  const isUsedWhole = source.find(at + 2, (each) => source.word(each) === name, end) < end;
  if (use >= end || (isUsedWhole && !isPure(source, at, end))) return undefined;
  const message = `\`${name}\` is one name; write \`${apart(name)}\` for ${name.length} parameters`;
  return { ...source.span(at, use + 1), message, edits: [source.replace(at, apart(name))] };
};

/** `λfx.fx` is the identity, unless its statement joins letters elsewhere too. */
const alsoJoined: Habit = (source, at) => {
  const name = source.word(at);
  if (
    !source.is(at - 1, '\\') ||
    !source.is(at + 1, '.') ||
    !LETTERS.test(name) ||
    !isPure(source, at, source.termEnd(at))
  )
    return undefined;
  const end = source.statementEnd(at);
  if (source.find(source.statementStart(at), (each) => joinedBinders(source, each) !== undefined, end) === end)
    return undefined;
  return { ...source.span(at), edits: [source.replace(at, apart(name))], weight: 'extra' };
};

const joinedUses: Habit = (source, at) => {
  const name = source.word(at);
  if (!source.is(at, 'NAME', 'UPPER') || !LETTERS.test(name) || FOREIGN_NAMES.has(name)) return undefined;
  if (!source.isFree(at) || owner(source, at) !== undefined) return undefined;
  const known = [...name].filter((letter) => !source.isFree(at, letter)).length;
  if (known === 0) return undefined;
  // In `reduce`, the other letters may be free variables.
  const isOpen = (): boolean => name.length <= 3 && source.is(source.statementStart(at), 'reduce');
  const isBesideOperator = [at - 1, at + 1].some((each) => source.is(each, '+', '-', '*', '/', '::', '++', '=='));
  if (isBesideOperator || (known < name.length && !isOpen())) return undefined;
  const message = `\`${name}\` is one name, which is not defined; write \`${apart(name)}\` for an application`;
  return { ...source.span(at), message, edits: [source.replace(at, apart(name))] };
};

const capital: Habit = (source, at) => {
  const name = source.word(at);
  if (!source.is(at, 'UPPER') || source.lookup(name) === 'constructor' || FOREIGN_NAMES.has(name)) return undefined;
  const isLet = source.is(at - 1, 'let') && source.is(at + 1, '=');
  const isBare = source.is(at + 1, '.') && source.is(at - 1, 'NAME');
  if (!isLet && !isBare && owner(source, at) === undefined) return undefined;
  const places = source.filter(at, source.termEnd(isLet ? at - 1 : at), (each) => source.word(each) === name);
  // A longer name that is never used is more likely a misspelt constructor.
  if (places.length === 1 && !/^.[\d']*$/u.test(name)) return undefined;
  const lower = name.toLowerCase();
  const small = source.fresh(RESERVED_WORDS.has(lower) ? `${lower}'` : lower);
  const message = `a capital in a pattern is a constructor; call the variable \`${small}\``;
  return { ...source.span(at), message, edits: places.map((place) => source.replace(place, small)) };
};

export const BINDER_LETTERS: readonly Habit[] = [joinedBinders, alsoJoined, capital];
export const USED_LETTERS: readonly Habit[] = [joinedUses];
