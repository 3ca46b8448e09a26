/** Taking a string apart, and joining strings. */
import { present } from '../algorithms/recursion';
import { count, LimitReached, SIZE_LIMITS } from '../program/budget';
import type { WorkMeter } from '../program/budget';
import { list, literal } from '../terms/build';
import { isCons, isList } from '../terms/term-properties';
import type { Term } from '../terms/terms';
import { childAt } from '../terms/tree';
import type { Complaint } from './builtin-row';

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
  const most = SIZE_LIMITS.explodedCharacters;
  const characters: Term[] = [];
  // A string's iterator keeps a surrogate pair together.
  for (const character of present(stringIn(value))) {
    if (characters.length === most) throw new LimitReached('size', `explode takes at most ${count(most, 'character')}`);
    meter.work();
    characters.push(literal(character));
  }
  return list(characters);
}

export function implode(strings: Term, meter: WorkMeter): Term {
  const most = SIZE_LIMITS.stringLength;
  let text = '';
  for (const item of elementsOf(strings)) {
    meter.work();
    text += present(stringIn(item));
    if (text.length > most) throw new LimitReached('size', `a string grew beyond ${count(most, 'character')}`);
  }
  return literal(text);
}

function* elementsOf(cells: Term): Generator<Term> {
  for (let rest = cells; isCons(rest); rest = childAt(rest, 1)) yield childAt(rest, 0);
}
