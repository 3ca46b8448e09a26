/** Symbols, literals and names that lmu spells another way. */
import type { Found, Habit } from './habit';
import { FOREIGN_NAMES, INFIX_NAMES } from './names';
import type { Source } from './source';

/** A sticky pattern, the lmu text, and what it is for. */
const SPELLINGS: readonly (readonly [RegExp, string, string])[] = [
  [/<>|\/=|~=|=\/=|!==/y, '!=', '"not equal"'],
  [/=</y, '<=', '"at most"'],
  [/===>/y, '==>', 'an expected answer'],
  [/@/y, '++', 'joining lists'],
  [/\^(?= *["(a-z])(?!\w)/y, '++', 'joining strings'],
  [/&(?!&)|∧/y, '&&', '"and"'],
  [/∨/y, '||', '"or"'],
  [/×/y, '*', 'multiplication'],
  [/#(?=\()/y, 'prompt ', 'this delimiter'],
  [/#t(?:rue)?\b/y, 'true', 'truth'],
  [/#f(?:alse)?\b/y, 'false', 'falsity'],
  [/(?:¬|(?<!!)!(?=[\w(])) */y, 'not ', 'negation'],
  [/call\/cc\b|call-with-current-continuation\b/y, 'callcc', 'this operator'],
  [/(?:elif|elsif|elseif)\b/y, 'else if', 'a further test'],
];

const symbol: Habit = (source, at) => {
  for (const [pattern, text, purpose] of SPELLINGS) {
    const found = source.match(at, pattern);
    if (!found || (source.is(at, 'NAME') && !source.isFree(at))) continue;
    if (source.is(at, '^', '@') && (!source.endsTerm(at - 1) || source.is(at - 1, 'resetAt', 'raise', 'get', 'put')))
      continue;
    const { start, end, groups } = found;
    return {
      start,
      end,
      message: `write \`${text.trim()}\` for ${purpose}, not \`${groups[0]}\``,
      edits: [{ start, end, text }],
    };
  }
  return undefined;
};

const quoted: Habit = (source, at) => {
  const found = source.match(at, /['‘]([^'‘’\r\n]*)['’]|[“„]([^“”"\r\n]*)[“”"]/y);
  if (!found) return undefined;
  const { start, end, groups } = found;
  const text = `"${(groups[1] ?? groups[2] ?? '').replace(/(?<!\\)"/g, '\\"')}"`;
  return { start, end, message: 'a string goes between straight double quotes: "…"', edits: [{ start, end, text }] };
};

const qualified: Habit = (source, at) => {
  const found = source.match(at, /(?:Data\.)?(?:List|Stdlib|Prelude|Fun|Int|Delimcc)\.([a-z][\w']*)/y);
  if (!found) return undefined;
  const { start, end } = found;
  const name = found.groups[1] ?? '';
  const text = source.isFree(-1, name) ? (FOREIGN_NAMES.get(name) ?? name) : name;
  return { start, end, message: `there are no modules; write \`${text}\``, edits: [{ start, end, text }] };
};

const underscored: Habit = (source, at) =>
  /^_+[a-z]/.test(source.word(at)) &&
  source.filter(0, source.tokens.length, (each) => source.word(each) === source.word(at)).length === 1
    ? { ...source.span(at), edits: [source.replace(at, '_')], weight: 'guess' }
    : undefined;

/** `a mod b`, and Haskell's backquotes. */
const infixName: Habit = (source, at) => {
  if (!source.endsTerm(at - 1)) return undefined;
  const isQuoted = source.is(at, '`') && source.is(at + 1, 'NAME') && source.is(at + 2, '`');
  const [name, next] = isQuoted ? [source.word(at + 1), at + 3] : [source.word(at), at + 1];
  const operator = source.isFree(at, name) ? INFIX_NAMES.get(name) : undefined;
  const span = source.span(at, next);
  if (operator && (source.startsTerm(next) || source.is(next, 'ERROR'))) {
    return { ...span, message: `there is no \`${name}\`; write \`${operator}\``, edits: [{ ...span, text: operator }] };
  }
  if (!isQuoted) return undefined;
  const isSimple = !source.endsTerm(at - 2) && source.startsTerm(at - 1);
  const edits = isSimple ? [source.before(at - 1, `${name} `), source.attach(at, '', next)] : [];
  return { ...span, message: `a function goes before its arguments; write \`${name} a b\``, edits };
};

const foreignName: Habit = (source, at) => {
  const text = FOREIGN_NAMES.get(source.word(at));
  if (!text || !source.isFree(at) || source.is(source.statementStart(at), 'data')) return undefined;
  return { ...source.span(at), edits: [source.replace(at, text)], weight: 'extra' };
};

const TYPE =
  /: *(?:(?:int|bool|string|unit|Int|Integer|Bool|String|Nat|'[a-z]\b)(?: list)*(?: *(?:->|→) *(?=\w+ *(?:->|→|[.)=])))?)+(?= *[.)=])/y;

const colon: Habit = (source, at) => {
  if (!source.is(at, ':') || source.is(at - 2, 'by')) return undefined;
  const type = source.match(at, TYPE);
  const edit = type && { start: source.span(at - 1).end, end: type.end, text: '' };
  if (edit) return { ...source.span(at), message: 'types are not written; leave this one out', edits: [edit] };
  return {
    ...source.span(at),
    message: 'write `::` to put an item before a list',
    edits: [source.replace(at, '::')],
    weight: 'guess',
  };
};

/** The keyword whose own `=` this is. */
function definer(source: Source, at: number): number | undefined {
  const parent = source.parents[at] ?? -1;
  const keyword = parent < 0 ? source.statementStart(at) : parent;
  if (!source.is(keyword, 'let', 'def', 'macro', 'data', 'alloc', 'dlet', 'dlet_r')) return undefined;
  return source.find(keyword, (each) => source.is(each, '=', ':=')) === at ? keyword : undefined;
}

const equals: Habit = (source, at) => {
  if (!source.is(at, '=', ':=')) return undefined;
  const keyword = definer(source, at);
  const write = (text: string, message: string): Found => ({
    ...source.span(at),
    message,
    edits: [source.replace(at, text)],
  });
  if (keyword === undefined) {
    if (source.is(at, ':=')) {
      return {
        ...source.span(at),
        message: 'there is no assignment; keep state with `alloc ^a := v in t`, `get ^a` and `put ^a v`',
        edits: [],
      };
    }
    const isInside = (source.parents[at] ?? -1) >= 0;
    const message = isInside
      ? 'write `==` to compare; `=` only defines'
      : 'unexpected `=`; compare with `==`, or start a definition with `def`';
    return { ...write('==', message), ...(!source.is(source.parents[at] ?? -1, 'if') && { weight: 'guess' }) };
  }
  if (source.is(keyword, 'alloc'))
    return source.is(at, '=') ? { ...source.span(at), edits: [source.replace(at, ':=')] } : undefined;
  return source.is(at, ':=') ? write('=', 'write `=` to define; `:=` belongs to `alloc`') : undefined;
};

const OPERATORS = '+ - * / % == != < <= > >= ++ :: && ||'.split(' ');

/** `(+)`, `(+ 1)` and `(1 +)`. */
const section: Habit = (source, at) => {
  const close = source.formEnd(at);
  if (!source.is(at, '(') || !source.is(close, ')') || source.is(at - 1, 'by')) return undefined;
  const [left, right] = [source.is(at + 1, ...OPERATORS), source.is(close - 1, ...OPERATORS)];
  const isBare = left && close === at + 2;
  if (!isBare && (left ? source.is(at + 1, '-') || source.atomEnd(at + 2) !== close : !right || close !== at + 3))
    return undefined;
  const [a, b] = [source.fresh('a'), source.fresh('b')];
  const inner = source.slice(at + 1, close);
  const text = isBare ? `\\${a} ${b}. ${a} ${inner} ${b}` : `\\${a}. ${left ? `${a} ${inner}` : `${inner} ${a}`}`;
  // `(1 +)` is more often half typed than a section.
  if (!left) return { ...source.span(at, close + 1), edits: [source.replace(at + 1, text, close)], weight: 'guess' };
  const message = 'an operator needs both its operands; write a function, such as `\\a. a + 1`';
  return { ...source.span(at, close + 1), message, edits: [source.replace(at + 1, text, close)] };
};

/** `f . g x . h`. Where the first dot can be read as a binder's, the statement runs, and a warning tells of it. */
const composition: Habit = (source, at) => {
  const isDot = (each: number): boolean =>
    source.is(each, '.') &&
    source.gap(each) !== '' &&
    source.gap(each + 1) !== '' &&
    source.parents[each] === source.parents[at];
  if (!source.is(at - 1, '(', '=', 'eval') || !source.is(at, 'NAME', '(') || !isDot(source.atomEnd(at)))
    return undefined;
  const end = source.termEnd(at);
  const dots = source.filter(at, end, isDot);
  const x = source.fresh('x');
  const edits = [
    source.before(at, `\\${x}. `),
    ...dots.map((dot) => ({ start: source.span(dot - 1).end, end: source.span(dot + 1).start, text: ' (' })),
    source.after(end - 1, ` ${x}${')'.repeat(dots.length)}`),
  ];
  return {
    ...source.span(source.atomEnd(at)),
    message: `there is no composition; write \`\\${x}. f (g ${x})\``,
    edits,
  };
};

/** `xs !! n`. */
const index: Habit = (source, at) => {
  const found = source.match(at, /!!/y);
  if (!found || !source.endsTerm(at - 1)) return undefined;
  const left = source.is(at - 1, ')', ']')
    ? source.find(source.statementStart(at), (each) => source.atomEnd(each) === at, at)
    : at - 1;
  const right = source.find(at, (each) => source.span(each).start >= found.end);
  const end = source.atomEnd(right);
  const call = `nth ${source.slice(right, end)} ${source.slice(left, at)}`;
  const edits = source.endsTerm(left - 1) || source.startsTerm(end) ? [] : [source.replace(left, call, end)];
  return { start: found.start, end: found.end, message: 'there is no `!!`; write `nth n xs`', edits };
};

/** `[t | x <- xs, test]`. */
const comprehension: Habit = (source, at) => {
  const close = source.formEnd(at);
  if (!source.is(at, '[') || !source.is(close, ']')) return undefined;
  const isOwn = (each: number, kind: string): boolean => source.is(each, kind) && source.parents[each] === at;
  const bar = source.find(at, (each) => isOwn(each, '|'), close);
  const arrowIn = (from: number, to: number): number => source.find(from, (each) => !!source.match(each, /<-/y), to);
  if (arrowIn(bar, close) >= close) return undefined;
  const starts = [bar, ...source.filter(bar, close, (each) => isOwn(each, ','))];
  const text = starts.reduceRight(
    (inner, start, number) => {
      const end = starts[number + 1] ?? close;
      const arrow = arrowIn(start, end);
      return arrow < end
        ? `concatMap (\\${source.slice(start + 1, arrow)}. ${inner}) (${source.slice(arrow + 2, end)})`
        : `if ${source.slice(start + 1, end)} then ${inner} else []`;
    },
    `[${source.slice(at + 1, bar)}]`,
  );
  const message = 'there are no list comprehensions; use `map`, `filter` or `concatMap`';
  return { ...source.span(bar), message, edits: [source.replace(at, `(${text})`, close + 1)] };
};

/** `[1..5]`. */
const range: Habit = (source, at) => {
  const found = source.match(at, /\[ *(\w+) *\.\. *(\w+) *\]/y);
  if (!found) return undefined;
  const { start, end, groups } = found;
  const call = `range ${groups[1]} ${groups[2]}`;
  return { start, end, message: `write \`${call}\` for a range`, edits: [{ start, end, text: `(${call})` }] };
};

/** `[x; y]`, where each item is one token. Longer items may be a sequence. */
const semicolonInList: Habit = (source, at) => {
  const close = source.formEnd(at);
  if (!source.is(at, '[') || !source.is(at + 2, ';')) return undefined;
  const marks = source.filter(at, close, (each) => source.is(each, ';'));
  if (close - at !== 2 * marks.length + 2) return undefined;
  const edits = marks.map((mark) => source.replace(mark, ','));
  return { ...source.span(at + 2), message: 'write `,` between the items of a list', edits, weight: 'guess' };
};

export const LITERALS: readonly Habit[] = [index, symbol, quoted, qualified, composition, comprehension, range];
export const OPERATOR_HABITS: readonly Habit[] = [
  infixName,
  foreignName,
  underscored,
  colon,
  equals,
  section,
  semicolonInList,
];
