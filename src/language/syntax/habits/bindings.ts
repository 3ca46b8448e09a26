/** Other ways to make several local definitions. */
import type { Habit } from './habit';
import type { Source } from './source';

/** Whether `name p₁ … pₙ =` starts here, on one line. */
export function startsEquation(source: Source, at: number, ...signs: string[]): boolean {
  if (!source.is(at, 'NAME', 'UPPER')) return false;
  const sign = source.patternEnd(at, '::', ':');
  return source.is(sign, '=', ...signs) && (source.is(sign, '|') || !/[\r\n]/.test(source.slice(at, sign)));
}

function isAnd(source: Source, at: number): boolean {
  return source.is(at, 'and') && source.isFree(at) && startsEquation(source, at + 1);
}

const and: Habit = (source, at) => {
  if (!isAnd(source, at)) return undefined;
  const parent = source.parents[at] ?? -1;
  const statement = source.statementStart(at);
  const found = { ...source.span(at), message: 'there is no `and`; use two `def`s, which may call each other' };
  if (parent < 0 && source.is(statement, 'def')) return { ...found, edits: [source.attach(at, '\ndef')] };
  if (!source.is(parent, 'let')) return undefined;
  const end = source.formEnd(parent);
  const ands = source.filter(parent, end, (each) => source.parents[each] === parent && isAnd(source, each));
  if (!source.is(parent + 1, 'rec')) {
    // After `in let`, a value would see the names before it, which in OCaml it does not.
    const earlier = [parent, ...ands.filter((each) => each < at)].map((each) => source.word(each + 1));
    const seesEarlier = source.find(at + 2, (each) => earlier.includes(source.word(each)), end) < end;
    const edits = seesEarlier ? [] : [source.replace(at, 'in let')];
    return {
      ...found,
      message: 'there is no `and`; write `in let`, or `let (a, b) = (t, u)` to bind both at once',
      edits,
    };
  }
  const heads = [parent + 1, ...ands];
  // A `def` cannot see local variables, and must not hide a name from the rest of the file.
  const seesLocal =
    source.find(parent, (each) => source.is(each, 'NAME') && source.isLocal(source.word(each), parent - 1), end) < end;
  const hides = heads.some((head) => source.lookup(source.word(head + 1)));
  if (seesLocal || hides || !source.is(end, 'in')) return { ...found, edits: [] };
  const defs = heads.map((head, index) => `def ${source.slice(head + 1, ands[index] ?? end)}\n`);
  return { ...found, edits: [source.before(statement, defs.join('')), source.replaceUpTo(parent, '', end + 1)] };
};

/** Haskell's `let a = 1; b = 2 in t`, or the same on two lines. */
const secondBinding: Habit = (source, at) => {
  const isSemicolon = source.is(at - 1, ';');
  if (!source.is(source.parents[at] ?? -1, 'let') || source.is(at, 'and')) return undefined;
  if (!(isSemicolon || (source.startsLine(at) && source.endsTerm(at - 1))) || !startsEquation(source, at))
    return undefined;
  const edits = [isSemicolon ? source.attach(at - 1, ' in') : source.after(at - 1, ' in'), source.before(at, 'let ')];
  return { ...source.span(at), message: 'a `let` binds one name; write `in let` before the next', edits };
};

const MOST_BINDINGS = 20;

const where: Habit = (source, at) => {
  if (!source.is(at, 'where') || !source.isFree(at) || !startsEquation(source, at + 1)) return undefined;
  const found = { ...source.span(at), message: 'there is no `where`; write `let … in` before the term' };
  const statement = source.statementStart(at);
  const step = source.filter(statement, at, (each) => source.endsStep(each)).at(-1);
  const body =
    1 +
    (source.is(statement, 'def', 'macro')
      ? source.find(statement, (each) => source.is(each, '='))
      : (step ?? statement + (source.is(statement + 1, 'by') ? 3 : 0)));
  const end = source.find(at, (each) => source.endsStep(each), source.statementEnd(at));
  const isHead = (each: number): boolean => each === at + 1 || source.is(each - 1, ';') || source.startsLine(each);
  const heads = source.filter(at + 1, end, (each) => isHead(each) && startsEquation(source, each));
  if (body >= at || heads.length > MOST_BINDINGS) return { ...found, edits: [] };
  const left = heads.map((head, index) => {
    const to = heads[index + 1] ?? end;
    const mentions = new Set(source.filter(head + 1, to, () => true).map((each) => source.word(each)));
    return { name: source.word(head), mentions, text: source.slice(head, source.is(to - 1, ';') ? to - 1 : to) };
  });
  let lets = '';
  while (left.length > 0) {
    // A `let` sees only those before it.
    const ready = left.findIndex((one) => left.every((other) => other === one || !one.mentions.has(other.name)));
    const [next] = left.splice(Math.max(0, ready), 1);
    if (next) lets += `let ${next.mentions.has(next.name) ? 'rec ' : ''}${next.text} in `;
  }
  return { ...found, edits: [source.before(body, lets), source.attach(at, '', end)] };
};

const defRec: Habit = (source, at) =>
  source.is(at, 'rec') && source.is(at - 1, 'def') && source.is(at + 1, 'NAME')
    ? {
        ...source.span(at),
        message: 'every `def` may call itself; leave out `rec`',
        edits: [source.replaceUpTo(at, '')],
      }
    : undefined;

export const BINDINGS: readonly Habit[] = [and, secondBinding, where, defRec];
