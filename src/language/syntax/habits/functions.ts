/** Other ways to write a function. */
import type { Habit } from './habit';

const LAMBDA_WORDS = ['fun', 'fn', 'lambda', 'function', 'func', 'lam'];

/** `fun x y -> t`, `fn x => t`, `lambda x: t` and `\x => t`. */
const lambda: Habit = (source, at) => {
  const isOurs = source.is(at, '\\');
  if (!isOurs && !(source.is(at, ...LAMBDA_WORDS) && source.isFree(at))) return undefined;
  const arrow = source.patternEnd(at + 1, ...(source.is(at, 'lambda') ? [':'] : []));
  if (arrow === at + 1 || !source.is(arrow, ...(isOurs ? ['=>'] : ['->', '=>', '.', ':']))) return undefined;
  const commas = source.filter(
    at,
    arrow,
    (each) => source.is(each, ',') && source.parents[each] === source.parents[at],
  );
  const edits = [
    source.replaceUpTo(at, '\\'),
    ...commas.map((comma) => source.replace(comma, '')),
    source.attach(arrow, '.'),
  ];
  const parameters = source.slice(at + 1, arrow);
  const shown = /^[\w ']{1,20}$/.test(parameters) ? parameters : 'x';
  const body =
    (source.is(arrow + 2, ')', '') || source.startsStatement(arrow + 2)) && source.word(arrow + 1).length <= 20
      ? source.word(arrow + 1)
      : '…';
  const message = `a function is written \`\\${shown}. ${body}\`, with no \`${source.word(isOurs ? arrow : at)}\``;
  return isOurs ? { ...source.span(arrow), message, edits: edits.slice(1) } : { ...source.span(at), message, edits };
};

/** `\x, y. t`. */
const commas: Habit = (source, at) => {
  const found = source.is(at, '\\') ? source.match(at + 1, /\w+(?: *, *\w+)+(?= *(?:\.|->|→))/y) : undefined;
  if (!found) return undefined;
  const { start, end, groups } = found;
  return {
    start,
    end,
    message: 'write spaces between parameters, not commas',
    edits: [{ start, end, text: groups[0]?.replace(/ *, */g, ' ') ?? '' }],
  };
};

/** OCaml's `function` with arms, and Haskell's `\case`. */
const lambdaCase: Habit = (source, at) => {
  const isHaskell = source.is(at, '\\') && source.is(at + 1, 'case');
  if (!isHaskell && !(source.is(at, 'function') && source.isFree(at))) return undefined;
  const next = at + (isHaskell ? 2 : 1);
  const arrow = source.patternEnd(source.is(next, '|') ? next + 1 : next);
  const isOneName = !isHaskell && arrow === next + 1 && source.is(next, 'NAME');
  if (isOneName || !source.is(arrow, '->', '=>')) return undefined;
  const name = source.fresh('arg');
  const text = `\\${name}. case ${name} of`;
  return {
    ...source.span(at, next),
    message: `a function with arms is written \`${text} …\``,
    edits: [source.replace(at, text, next)],
  };
};

export const FUNCTIONS: readonly Habit[] = [lambdaCase, lambda, commas];
