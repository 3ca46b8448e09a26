/** The smallest pieces of printed text: symbols, names, constants and patterns. */
import type { Notation } from '../program/results';
import { CONS, isPromptName, NIL, TUPLE_NAME } from '../terms/terms';
import type { Constant, Pattern } from '../terms/terms';
import { token } from './layout';
import type { Doc } from './layout';

const UNICODE: ReadonlyMap<string, string> = new Map(
  Object.entries({
    '\\': 'λ',
    'mu ': 'μ',
    'mu_0 ': 'μ₀',
    'mu_r ': 'μᵣ',
    ']_0': ']₀',
    '=>': '⇒',
    '!=': '≠',
    '<=': '≤',
    '>=': '≥',
    _: '□',
    '->': '↦',
    '|->': '↦',
  }),
);

export function symbol(ascii: string, notation: Notation): string {
  return notation === 'unicode' ? (UNICODE.get(ascii) ?? ascii) : ascii;
}

export function keyword(text: string): Doc {
  return token('keyword', text);
}

/** A hat reads back as `^` only on a bare letter. */
export function spellName(name: string, notation: Notation): string {
  const takesHat = notation === 'unicode' && isPromptName(name) && /[\p{Ll}\p{Lu}]$/u.test(name.normalize('NFD'));
  return takesHat ? `${name.slice(1)}\u0302`.normalize('NFC') : name;
}

/** Under dynamic binding `^a` is a look-up, so the prompt itself `quotes` its name. */
export function nameDoc(name: string, notation: Notation, quotes = false): Doc {
  if (!isPromptName(name)) return token('variable', name);
  return token('prompt', (quotes ? "'" : '') + spellName(name, notation));
}

export function constantDoc(value: Constant): Doc {
  if (typeof value === 'boolean') return keyword(String(value));
  return typeof value === 'bigint' ? token('number', String(value)) : token('string', JSON.stringify(value));
}

function commaSeparated(parts: readonly Doc[]): Doc {
  return parts.map((part, i) => (i === 0 ? part : [', ', part]));
}

/** `atomic` is the place of an argument; `head` is left of `::`. */
export function patternDoc(
  pattern: Pattern,
  position: 'atomic' | 'head' | 'whole',
  notation: Notation,
  quotes = false,
): Doc {
  const inner =
    (part: Pattern, at: typeof position): Doc =>
    () =>
      patternDoc(part, at, notation, quotes);
  const enclosed = (needed: boolean, doc: Doc): Doc => (needed ? ['(', doc, ')'] : doc);
  switch (pattern.kind) {
    case 'wildcard':
      return '_';
    case 'bind':
      return nameDoc(pattern.name, notation, quotes);
    case 'constant':
      return enclosed(
        position === 'atomic' && typeof pattern.value === 'bigint' && pattern.value < 0n,
        constantDoc(pattern.value),
      );
    case 'fields': {
      const { tag, fields } = pattern;
      if (tag.name === TUPLE_NAME) return ['(', commaSeparated(fields.map((field) => inner(field, 'whole'))), ')'];
      if (tag.name !== CONS.name && tag.name !== NIL.name) {
        const applied = [token('constructor', tag.name), fields.map((field) => [' ', inner(field, 'atomic')])];
        return enclosed(position === 'atomic' && fields.length > 0, applied);
      }
      const items: Pattern[] = [];
      let rest: Pattern = pattern;
      while (rest.kind === 'fields' && rest.tag.name === CONS.name) {
        const [item, tail] = rest.fields as [Pattern, Pattern];
        items.push(item);
        rest = tail;
      }
      return rest.kind === 'fields' && rest.tag.name === NIL.name
        ? ['[', commaSeparated(items.map((item) => inner(item, 'whole'))), ']']
        : enclosed(position !== 'whole', [items.map((item) => [inner(item, 'head'), ' :: ']), inner(rest, 'head')]);
    }
  }
}
