/** Control operators as papers and other languages write them. */
import type { Habit } from './habit';
import { TAKES_CONTINUATION } from './names';

const LETTERS: readonly (readonly [RegExp, string])[] = [
  [/^[S𝒮𝓢ξ]$/u, 'shift'],
  [/^[S𝒮𝓢]_?[0₀]$/u, 'shift0'],
  [/^[Fℱ𝓕]$/u, 'control'],
  [/^[Fℱ𝓕]_?[0₀]$/u, 'control0'],
  [/^[C𝒞𝓒]$/u, 'felleisenC'],
  [/^[K𝒦]$/u, 'callcc'],
];

/** `Sk. t` and `S k. t`. */
const letter: Habit = (source, at) => {
  const found = source.match(at, /(\p{L}(?:_?[0₀])?) *([a-z][\d']*|_) *\./uy);
  const name = found && LETTERS.find(([pattern]) => pattern.test(found.groups[1] ?? ''))?.[1];
  // After a function, `ξk.` is a binder like any other.
  const isOwnName =
    source.lookup(source.word(at)) || source.isLocal(source.word(at), source.endsTerm(at - 1) ? at : at - 1);
  if (!name || isOwnName || source.is(at - 1, '\\', ']_0', 'mu')) return undefined;
  const { start, end, groups } = found;
  const text = `${name} ${groups[2]}.`;
  return { start, end, message: `operators go by their names; write \`${text} …\``, edits: [{ start, end, text }] };
};

/** `shift k -> t`, `shift k in t` and `shift k (t)`. */
const binder: Habit = (source, at) => {
  if (!TAKES_CONTINUATION.test(source.word(at)) || source.isLocal(source.word(at), at)) return undefined;
  const name = source.is(at + 1, 'PROMPT') ? at + 2 : at + 1;
  if (!source.is(name, 'NAME', '_')) return undefined;
  const message = `write \`${source.slice(at, name + 1)}. …\`, with a dot, to name the continuation`;
  const isUnbound = source.isFree(name);
  if (source.slice(name + 1, name + 2) === '→') {
    // This reads as a step, so the error is in the name, and a name that means something is no mistake.
    return isUnbound ? { ...source.span(name, name + 2), message, edits: [source.attach(name + 1, '.')] } : undefined;
  }
  if (source.is(name + 1, '->', '=>') || (isUnbound && source.is(name + 1, 'in') && source.termEnd(at) > name + 1)) {
    return { ...source.span(name + 1), message, edits: [source.attach(name + 1, '.')] };
  }
  if (!isUnbound || !source.startsTerm(name + 1)) return undefined;
  // The dot reaches as far right as it can, and the parentheses after the name did not.
  const end = source.is(name + 1, '(') ? source.atomEnd(name + 1) : source.termEnd(at);
  const around = end < source.termEnd(at) ? [source.before(at, '('), source.after(end - 1, ')')] : [];
  return { ...source.span(name), message, edits: [source.after(name, '.'), ...around] };
};

const letCc: Habit = (source, at) => {
  const found = source.match(at, /let\/?[ce]c +([a-z][\w']*)(?: *(?:\.|->|=>)| +in\b)?/y);
  if (!found || !source.isFree(at)) return undefined;
  const { start, end, groups } = found;
  const text = `callcc ${groups[1]}.`;
  return { start, end, message: `there is no \`let/cc\`; write \`${text} …\``, edits: [{ start, end, text }] };
};

/** `<t>` for `⟨t⟩`. A comparison has a term on both sides, and the same space on both. */
const angles: Habit = (source, at) => {
  const opens = (each: number): boolean =>
    source.is(each, '<') && (!source.endsTerm(each - 1) || (source.gap(each) !== '' && source.gap(each + 1) === ''));
  if (!opens(at) || source.is(at - 1, 'by')) return undefined;
  const parent = source.parents[at] ?? -1;
  const limit = source.is(parent, '(', '[') ? source.formEnd(parent) : source.statementEnd(at);
  let depth = 0;
  const close = source.find(
    at,
    (each) => {
      if (opens(each)) depth++;
      const isTight = source.gap(each) === '' && source.gap(each + 1) !== '';
      return source.is(each, '>') && (isTight || !source.startsTerm(each + 1)) && --depth === 0;
    },
    limit,
  );
  if (close === limit) return undefined;
  const isPair = source.find(at, (each) => source.is(each, ',') && source.parents[each] === parent, close) < close;
  const [left, right] = isPair ? ['(', ')'] : ['⟨', '⟩'];
  const message = isPair ? 'a tuple is written `(a, b)`' : '`<` and `>` only compare; write `⟨…⟩` or `reset (…)`';
  return {
    ...source.span(at),
    message,
    edits: [source.replace(at, left), source.replace(close, right)],
    weight: 'guess',
  };
};

/** An exception that no `data` declares becomes a prompt of that name, here and in `raise`. */
const tryWith: Habit = (source, at) => {
  const word = source.formEnd(at);
  if (!source.is(at, 'try') || !source.is(word, 'with', 'catch')) return undefined;
  const first = source.is(word + 1, '|') ? word + 2 : word + 1;
  const arrow = source.patternEnd(first);
  const found = { ...source.span(word), message: 'write `try … handle ^e x => …`, which catches `raise ^e v`' };
  if (!source.is(arrow, '->', '=>') || source.is(source.termEnd(arrow), '|')) return { ...found, edits: [] };
  const isNamed = source.is(first, 'UPPER') && source.isFree(first);
  const raised = source.find(at, (each) => source.is(each, 'PROMPT') && source.is(each - 1, 'raise'), word);
  const prompt = isNamed
    ? `^${source.word(first)}`
    : source.is(first, 'PROMPT')
      ? source.word(first)
      : raised < word
        ? source.word(raised)
        : '^e';
  const from = isNamed || source.is(first, 'PROMPT') ? first + 1 : first;
  const pattern =
    from === arrow
      ? '_'
      : source.atomEnd(from) === arrow
        ? source.slice(from, arrow)
        : `(${source.slice(from, arrow)})`;
  return { ...found, edits: [source.replace(word, `handle ${prompt} ${pattern} =>`, arrow + 1)] };
};

const raise: Habit = (source, at) => {
  if (!source.is(at, 'raise') || source.isLocal('raise', at)) return undefined;
  if (source.is(at + 1, 'INT', 'STRING'))
    return { ...source.span(at), edits: [source.after(at, ' ^e')], weight: 'extra' };
  const name = source.is(at + 1, '(') ? at + 2 : at + 1;
  if (!source.is(name, 'UPPER') || !source.isFree(name)) return undefined;
  const end = source.atomEnd(at + 1);
  const prompt = `^${source.word(name)}`;
  const value = end > name + 2 ? `(${source.slice(name + 1, end - 1)})` : '()';
  const message = `an exception is named by a prompt; write \`raise ${prompt} …\``;
  return { ...source.span(name), message, edits: [source.replace(at + 1, `${prompt} ${value}`, end)] };
};

export const CONTROL: readonly Habit[] = [letter, binder, letCc, angles, tryWith, raise];
