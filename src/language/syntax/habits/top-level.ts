/** Statements with no keyword, or with another language's. Those languages start one at the margin, or after `;;`. */
import { startsEquation } from './bindings';
import type { Found, Pass } from './habit';
import type { Source } from './source';

/** The tokens of what was meant as one statement. */
interface Phrase {
  readonly from: number;
  readonly to: number;
}

const DEFINING = ['val', 'fun', 'fn', 'func', 'function', 'define', 'defn', 'defun', 'var', 'const', 'and', 'Def'];
const SIGNS = [':=', '≡', '≜', '≝', '|'];
const SIGNATURE =
  /[a-z][\w']* *::(?= *[A-Z]|[^\r\n=]*(?:->|\[[A-Z]))|val +\w+ *:(?![^\r\n]*=)|module +[A-Z]|open +[A-Z]/y;

function isTerminator(source: Source, at: number): boolean {
  return source.match(at, /;;/y) !== undefined;
}

function phrasesOf(source: Source): Phrase[] {
  const isInside = (at: number): boolean =>
    source.is(source.parents[at] ?? -1, '(', '[', '⟨', '{', 'if', 'case', 'begin');
  const starts = source.filter(0, source.tokens.length, (at) => {
    if (source.startsStatement(at) || at === 0) return true;
    if (isTerminator(source, at - 2)) return true;
    if (!source.atMargin(at) || !source.startsTerm(at) || isInside(at) || source.is(at, 'where', 'with', 'end'))
      return false;
    return (
      source.endsTerm(at - 1) ||
      source.is(at - 1, 'ERROR', '?') ||
      (source.is(at - 1, ';') && [at, 0].some((each) => source.is(each, ...DEFINING)))
    );
  });
  return starts.map((from, index) => ({ from, to: starts[index + 1] ?? source.tokens.length }));
}

export const topLevel: Pass = (source) => {
  const found: Found[] = [];
  const phrases = phrasesOf(source);
  let followsForeign = true;
  for (let index = 0; index < phrases.length; index++) {
    const phrase = phrases[index] as Phrase;
    const { from, to } = phrase;
    const clauses = clausesFrom(source, phrases, index);
    index += Math.max(0, clauses.length - 1);
    const isNew: boolean = followsForeign || isTerminator(source, from - 2) || source.is(from, 'let', 'if', 'case');
    const one: Found | undefined = source.startsStatement(from)
      ? undefined
      : clauses.length > 1
        ? merged(source, clauses)
        : (definition(source, phrase) ?? (isNew ? bareTerm(source, from) : undefined));
    followsForeign = one !== undefined;
    if (one) found.push(one);
    if (isTerminator(source, to - 2)) {
      const message = 'there is no `;;`; a statement ends where the next one starts';
      found.push({ ...source.span(to - 2, to), message, edits: [source.attach(to - 2, '', to)] });
    } else if (one && source.is(to - 1, ';')) {
      found.push({ ...source.span(to - 1), edits: [source.attach(to - 1, '')], weight: 'extra' });
    }
  }
  return found;
};

function definition(source: Source, { from, to }: Phrase): Found | undefined {
  const span = source.span(from);
  if (source.match(from, SIGNATURE)) {
    return {
      ...span,
      message: 'types and modules are not declared; leave this line out',
      edits: [source.before(from, '// ')],
    };
  }
  const isLet = source.is(from, 'let') && !(source.formEnd(from) < to);
  if (isLet || (source.is(from, ...DEFINING) && startsEquation(source, from + 1))) {
    const name = source.is(from + 1, 'rec') ? from + 2 : from + 1;
    const effect = source.match(name, /(?:_|\(\)) *=/y);
    if (effect)
      return {
        ...span,
        message: 'write `eval` to run a term',
        edits: [{ start: span.start, end: effect.end, text: 'eval' }],
      };
    const message = `write \`def\`, not \`${source.word(from)}\`, for a definition at the top level`;
    return { ...span, message, edits: [source.replace(from, 'def', name)] };
  }
  if (!startsEquation(source, from, ...SIGNS)) return undefined;
  const sign = source.patternEnd(from);
  if (source.is(from, 'main') && sign === from + 1) {
    return {
      ...span,
      message: 'there is no `main`; write `eval` to run a term',
      edits: [source.replace(from, 'eval', sign + 1)],
    };
  }
  const edits = [source.before(from, 'def '), ...(source.is(sign, '=', '|') ? [] : [source.replace(sign, '=')])];
  return { ...span, message: 'expected a statement; write `def` before a definition', edits };
}

function bareTerm(source: Source, from: number): Found | undefined {
  if (!source.startsTerm(from) && !source.is(from, '-', '<', 'ERROR')) return undefined;
  const span = source.span(from);
  if (source.is(from, 'evl', 'evla', 'Eval', 'evaluate', 'run') && source.isFree(from)) {
    return { ...span, message: 'expected a statement; did you mean `eval`?', edits: [source.replace(from, 'eval')] };
  }
  return {
    ...span,
    message: 'expected a statement; write `eval` before a term',
    edits: [source.before(from, 'eval ')],
    weight: 'guess',
  };
}

/** The equations for one name that start at this phrase. */
function clausesFrom(source: Source, phrases: readonly Phrase[], index: number): Phrase[] {
  const clauses: Phrase[] = [];
  const name = source.word(phrases[index]?.from ?? -1);
  for (let phrase = phrases[index]; phrase; phrase = phrases[++index]) {
    const { from } = phrase;
    if (
      DEFINING.includes(name) ||
      source.word(from) !== name ||
      source.is(from + 1, '=') ||
      !startsEquation(source, from)
    )
      break;
    clauses.push(phrase);
  }
  return clauses;
}

function merged(source: Source, clauses: readonly Phrase[]): Found {
  const { from } = clauses[0] as Phrase;
  const together = (items: readonly string[]): string =>
    items.length === 1 ? items.join('') : `(${items.join(', ')})`;
  let parameters: string[] = [];
  const arms = clauses.map((clause) => {
    const sign = source.patternEnd(clause.from);
    const patterns: string[] = [];
    for (let at = clause.from + 1; at < sign; at = source.atomEnd(at))
      patterns.push(source.slice(at, source.atomEnd(at)));
    parameters = patterns.map((_, index) => `arg${index + 1}`);
    const body = source.slice(sign + 1, clause.to);
    return `\n  | ${together(patterns)} => ${/\bcase\b/.test(body) ? `(${body})` : body}`;
  });
  const text = `def ${source.word(from)} ${parameters.join(' ')} = case ${together(parameters)} of${arms.join('')}`;
  const message = 'write one `def`, with a `case` that has an arm for each equation';
  return { ...source.span(from), message, edits: [source.replace(from, text, clauses.at(-1)?.to)] };
}
