/** Taking a string apart, and joining strings. */
import { present } from '../algorithms/recursion';
import { count, LimitReached, SIZE_LIMITS } from '../program/budget';
import type { WorkMeter } from '../program/budget';
import { list, literal } from '../terms/build';
import { isCons, isList } from '../terms/term-properties';
import type { Term } from '../terms/terms';
import { childAt } from '../terms/tree';
import type { Complaint, Plain } from './builtin-row';

export function stringIn(value: Term): string | undefined {
  return value.kind === 'literal' && typeof value.value === 'string' ? value.value : undefined;
}

export function notAString(builtin: string, value: Term): Complaint | undefined {
  return stringIn(value) === undefined
    ? (brief): string => `${builtin} needs a string, not ${brief(value)}`
    : undefined;
}

export function notStrings(value: Term): Complaint | undefined {
  if (!isList(value)) return (brief) => `implode needs a list of strings, not ${brief(value)}`;
  for (const item of elementsOf(value)) {
    if (stringIn(item) === undefined) return (brief) => `implode needs a list of strings, not one with ${brief(item)}`;
  }
  return undefined;
}

export function explode(value: Term, meter: WorkMeter): Term {
  return list(charactersOf(present(stringIn(value)), meter).map((character) => literal(character)));
}

export function implode(strings: Term, meter: WorkMeter): Term {
  const texts = Array.from(elementsOf(strings), (item) => present(stringIn(item)));
  return literal(joined(texts, meter));
}

export function charactersOf(text: string, meter: WorkMeter): string[] {
  const most = SIZE_LIMITS.explodedCharacters;
  // A character is one or two units of a string's length, and the string's iterator keeps the two together.
  const characters = Array.from(text.slice(0, 2 * most + 1));
  if (characters.length > most) throw new LimitReached('size', `explode takes at most ${count(most, 'character')}`);
  meter.work(characters.length);
  return characters;
}

export function joined(texts: readonly string[], meter: WorkMeter): string {
  const most = SIZE_LIMITS.stringLength;
  let text = '';
  for (const item of texts) {
    text += item;
    if (text.length > most) throw new LimitReached('size', `a string grew beyond ${count(most, 'character')}`);
  }
  meter.work(texts.length);
  return text;
}

export function areStrings(value: Plain): value is readonly string[] {
  return typeof value === 'object' && value.every((item) => typeof item === 'string');
}

function* elementsOf(cells: Term): Generator<Term> {
  for (let rest = cells; isCons(rest); rest = childAt(rest, 1)) yield childAt(rest, 0);
}
