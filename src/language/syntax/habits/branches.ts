/** Other ways to group and to branch. */
import type { Habit } from './habit';

const NO_BAR = 'write `|` between the arms of a `case`';

const match: Habit = (source, at) => {
  if (!source.is(at, 'match', 'case')) return undefined;
  const word = source.is(at, 'case') ? source.find(at, (each) => source.is(each, 'of', 'with')) : source.formEnd(at);
  if (!source.is(word, 'with') || !source.isFree(word) || !source.isFree(at)) return undefined;
  const edits = [source.replace(at, 'case'), source.replace(word, 'of')];
  return { ...source.span(source.is(at, 'case') ? word : at), message: 'write `case … of`, not `match … with`', edits };
};

const begin: Habit = (source, at) => {
  const end = source.formEnd(at);
  if (!source.is(at, 'begin') || !source.is(end, 'end') || !source.isFree(at)) return undefined;
  const edits = [source.replaceUpTo(at, '('), source.replace(end, ')')];
  return { ...source.span(at), message: 'group with parentheses, not `begin … end`', edits };
};

const braces: Habit = (source, at) => {
  const end = source.formEnd(at);
  if (!source.is(at, '{') || !source.is(end, '}')) return undefined;
  if (!source.is(at - 1, 'of'))
    return { ...source.span(at), edits: [source.replace(at, '('), source.replace(end, ')')], weight: 'guess' };
  const edits = [source.replaceUpTo(at, ''), source.attach(end, '')];
  return { ...source.span(at), message: 'the arms of a `case` have `|` between them, and no braces', edits };
};

/** An arm that follows a line break or `;`. */
const missingBar: Habit = (source, at) => {
  if (!source.is(source.parents[at] ?? -1, 'of')) return undefined;
  const isSemicolon = source.is(at, ';');
  if (!isSemicolon && !(source.startsLine(at) && source.endsTerm(at - 1))) return undefined;
  const first = isSemicolon ? at + 1 : at;
  const arrow = source.patternEnd(first);
  if (arrow === first || !source.is(arrow, '->', '=>') || /[\r\n]/.test(source.slice(first, arrow))) return undefined;
  const edit = isSemicolon ? source.attach(at, ' |') : source.before(at, '| ');
  return { ...source.span(at), message: NO_BAR, edits: [edit] };
};

/** A second arrow in one arm. The pattern before it is taken to be as short as it can be. */
const missingBarInLine: Habit = (source, at) => {
  const parent = source.parents[at] ?? -1;
  if (!source.is(at, '->', '=>') || !source.is(parent, 'of')) return undefined;
  let before = at - 1;
  while (before > parent && !source.is(before, '->', '=>', '|', '\\', 'handle')) before -= source.visit();
  if (!source.is(before, '->', '=>') || /[\r\n;]/.test(source.slice(before, at))) return undefined;
  let first = source.is(at - 1, ')', ']') ? source.find(before, (each) => source.atomEnd(each) === at, at) : at - 1;
  while (source.is(first - 1, '::', ':')) first -= 2;
  if (source.is(first - 1, 'UPPER') && !source.is(first, 'UPPER') && first - 2 > before) first--;
  if (first <= before + 1 || !source.endsTerm(first - 1)) return undefined;
  return { ...source.span(first), message: NO_BAR, edits: [source.before(first, '| ')], weight: 'guess' };
};

const when: Habit = (source, at) =>
  source.is(at, 'when') &&
  source.is(source.parents[at] ?? -1, 'of') &&
  source.patternEnd(at) > at + 1 &&
  source.is(
    source.find(at, (each) => source.is(each, '->', '=>', '|')),
    '->',
    '=>',
  ) &&
  !source.is(source.patternEnd(at), '->', '=>')
    ? { ...source.span(at), message: 'an arm has no guard; test with `if` after its `=>`', edits: [] }
    : undefined;

const missingElse: Habit = (source, at) => {
  const end = source.formEnd(at);
  if (!source.is(at, 'then') || source.is(end, 'else') || !source.endsTerm(end - 1)) return undefined;
  const last = source.find(at, (each) => source.is(each, ';') && source.parents[each] === at, end) - 1;
  return { ...source.span(at), edits: [source.after(last, ' else ()')], weight: 'guess' };
};

/** Haskell's `f x | a = t | otherwise = u`. */
const guards: Habit = (source, at) => {
  const first = source.is(at, 'def') ? source.patternEnd(at + 1) : -1;
  if (!source.is(first, '|')) return undefined;
  const bars = source.filter(
    first,
    source.statementEnd(at),
    (each) => source.is(each, '|') && source.parents[each] === -1,
  );
  const isTotal = source.is((bars.at(-1) ?? 0) + 1, 'otherwise', 'True') && bars.length > 1;
  const edits = bars.flatMap((bar, index) => {
    const equals = source.find(bar, (each) => source.is(each, '='));
    if (index === bars.length - 1) return source.replace(bar, 'else', equals + 1);
    return [source.replace(bar, index === 0 ? '= if' : 'else if'), source.replace(equals, 'then')];
  });
  return {
    ...source.span(first),
    message: 'there are no guards; write `if … then … else …`',
    edits: isTotal ? edits : [],
  };
};

export const GROUPS: readonly Habit[] = [match, begin, braces, guards];
export const BRANCHES: readonly Habit[] = [missingBar, missingBarInLine, when, missingElse];
