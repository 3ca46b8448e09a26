/** Finds the S-expressions of Scheme and Racket. */
import type { Found, Pass } from './habit';
import { readDatum } from './lisp-reader';
import type { Datum } from './lisp-reader';
import { LISP_OPERATORS, LispTerms, Untranslatable } from './lisp-terms';
import type { Source } from './source';

const KEYWORDS = /^(?:define|lambda|λ|let\*?|letrec|let\/[ce]c|cond|if|begin|quote|list|set!|[a-z]+\?)$/;
/** After the head of a list, only lmu, OCaml and Haskell have these. */
const INFIX = /^(?:then|in|of|end|->|→|=>|==?|::|\+\+)$|^(?!")(?:.*[.,\\;]|λ.)/;
const BINDING = ['define', 'lambda', 'λ'];

function listsIn(datum: Datum): (readonly Datum[])[] {
  return typeof datum === 'string' ? [] : [datum, ...datum.flatMap(listsIn)];
}

function isInfix(list: readonly Datum[]): boolean {
  const takesFunction = typeof list[0] === 'string' && /^(?:fold|apply|map)/.test(list[0]);
  return list.some((item, index) => {
    if (typeof item !== 'string') return false;
    return index === 0
      ? item !== '=' && INFIX.test(item)
      : INFIX.test(item) || (!takesFunction && /^[-+*/<>]$/.test(item));
  });
}

/** What shows that the list is Lisp. `(+ 1)` may be Haskell. */
function sign(source: Source, at: number, [head, ...rest]: readonly Datum[]): string | undefined {
  if (typeof head !== 'string' || !source.isFree(at, head)) return undefined;
  if (LISP_OPERATORS.has(head)) return rest.length > 1 ? head : undefined;
  return KEYWORDS.test(head) ? head : undefined;
}

function messageFor(head: string): string {
  const operator = LISP_OPERATORS.get(head);
  if (operator) return `this is Scheme; an operator goes between its operands, as in \`a ${operator} b\``;
  if (head === 'define') return 'this is Scheme; write `def f x = …` for a definition';
  if (BINDING.includes(head)) return 'this is Scheme; a function is written `\\x. …`';
  if (head.startsWith('let/')) return 'this is Scheme; write `callcc k. …`';
  if (head.startsWith('let')) return 'this is Scheme; write `let x = … in …`';
  if (head === 'if' || head === 'cond') return 'this is Scheme; write `if … then … else …`';
  if (head === 'set!') return 'there is no assignment; keep state with `alloc ^a := v in t`, `get ^a` and `put ^a v`';
  if (head === 'quote' || head === 'list') return 'this is Scheme; a list is written `[1, 2]`';
  return `this is Scheme; lmu has no \`${head}\``;
}

function boundIn([head, first]: readonly Datum[]): readonly Datum[] {
  if (typeof head !== 'string' || first === undefined) return [];
  if (BINDING.includes(head) || /^(?:let\/|shift|control)/.test(head)) return [first].flat();
  if (!head.startsWith('let')) return [];
  return typeof first === 'string' ? [first] : first.map((binding) => binding[0] ?? '');
}

export const lisp: Pass = (source) => {
  const found: Found[] = [];
  const defined = new Set<Datum>();
  let [end, statementEnd] = [0, -1];
  source.tokens.forEach(({ kind, start }, at) => {
    if (start < end || (kind !== '(' && !source.match(at, /'\(/y))) return;
    const read = readDatum(source.text, start);
    const lists = read ? listsIn(read.datum) : [];
    if (!read || lists.some(isInfix)) return;
    const followsLisp = source.span(at - 1).end === statementEnd;
    const signs = lists.flatMap((list) => sign(source, at, list) ?? []);
    const head = signs.find((each) => each === 'set!') ?? signs[0] ?? (followsLisp ? 'define' : undefined);
    end = read.end;
    if (head === undefined) return;
    const isDefine = read.datum[0] === 'define';
    const isStatement = at === 0 || followsLisp || isDefine || (source.atMargin(at) && source.endsTerm(at - 1));
    if (isStatement) statementEnd = end;
    if (isDefine) defined.add(boundIn(lists[0] ?? [])[0] ?? '');
    const local = new Set(lists.flatMap(boundIn));
    const terms = new LispTerms((name) => defined.has(name) || local.has(name) || source.isLocal(name, at - 1));
    const isWhole =
      source.is(at - 1, 'eval', 'reduce', 'typeof', '=') && end >= source.span(source.statementEnd(at) - 1).end;
    const from = isDefine && source.is(at - 1, 'eval') ? source.span(at - 1).start : start;
    const text = attempt(() =>
      isStatement ? terms.statement(read.datum) : isWhole ? terms.term(read.datum) : `(${terms.term(read.datum)})`,
    );
    found.push({
      start,
      end,
      message: messageFor(head),
      edits: text === undefined ? [] : [{ start: from, end, text }],
    });
  });
  return found;
};

function attempt(translate: () => string): string | undefined {
  try {
    return translate();
  } catch (error) {
    if (error instanceof Untranslatable) return undefined;
    throw error;
  }
}
