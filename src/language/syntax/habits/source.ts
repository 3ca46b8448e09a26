/** Text that may be in another language, as tokens with a rough structure. It need not parse. */
import { scan } from '../scanner';
import type { Token } from '../scanner';
import type { Edit, Span } from '../spans';
import { STATEMENT_KEYWORDS, STEP_ARROWS } from '../spellings';

/** What a top-level or built-in name is, if it is one. */
export type Lookup = (name: string) => 'constructor' | 'other' | undefined;

const words = (list: string): ReadonlySet<string> => new Set(list.split(' '));

const STATEMENTS: ReadonlySet<string> = new Set(STATEMENT_KEYWORDS);
const BRACKETS = words('( [ ⟨ {');
const OPENS = words('( [ ⟨ { let alloc dlet dlet_r if then case of try match with begin');
const ATOMS = words('NAME UPPER PROMPT INT STRING true false');
const IN_PATTERNS = words('NAME UPPER PROMPT INT STRING true false _ ( ) [ ] , :: : rec');
const STARTS = words('( [ ⟨ \\ mu mu_0 mu_r let if case try alloc dlet dlet_r');
const BEFORE_BINDERS = words('\\ let def macro | of handle');
/** `≡` may be a textbook's definition, which `===` is not. */
const AS_WRITTEN = /^[A-Z]|^===$/;
const LONGEST_PATTERN = 60;

/** For a word that carries a form on, the words that open that form. */
const CONTINUES: ReadonlyMap<string, ReadonlySet<string>> = new Map(
  Object.entries({
    ')': '(',
    ']': '[',
    ']_0': '[',
    '⟩': '⟨',
    '}': '{',
    ',': '( [',
    in: 'let alloc dlet dlet_r',
    then: 'if',
    else: 'then',
    of: 'case',
    with: 'match try',
    handle: 'try',
    catch: 'try',
    end: 'begin',
    '|': 'of with',
  }).map(([word, openers]) => [word, words(openers)]),
);

/** Searches may visit each token this often, so that no text costs the square of its length. */
const VISITS_PER_TOKEN = 60;

export class TooMuchWork extends Error {}

/** The scanner knows only lmu's patterns, and not that of `fun x → t`. So a `→` is a step here only if it starts a line. */
function tokensIn(text: string): Token[] {
  return scan(text)
    .filter(({ kind }) => kind !== 'COMMENT')
    .map((token, at, tokens) => {
      const isInLine = text[token.start] === '→' && !/[\r\n]/.test(text.slice(tokens[at - 1]?.end, token.start));
      return token.kind === '-->' && isInLine ? { ...token, kind: '->', value: '->' } : token;
    });
}

/** Tokens are named by their index. One that is out of range has the empty kind. */
export class Source {
  readonly tokens: readonly Token[];
  /** For each token, the opener of the innermost form around it, or -1. */
  readonly parents: number[] = [];
  /** For each opener, the token that ends its form. */
  private readonly ends = new Map<number, number>();
  /** For each token that ends a term, the opener of its form, or -1 for the statement. */
  private readonly closes = new Map<number, number>();
  private readonly scopes = new Map<string, Span[]>();
  private readonly written: readonly string[];
  private readonly statementStarts: number[] = [];
  private visitsLeft: number;

  constructor(
    readonly text: string,
    readonly lookup: Lookup,
  ) {
    this.tokens = tokensIn(text);
    this.written = this.tokens.map(({ kind, start, end }) => (AS_WRITTEN.test(kind) ? text.slice(start, end) : kind));
    this.visitsLeft = VISITS_PER_TOKEN * (this.tokens.length + 50);
    this.findForms();
    this.findBinders();
  }

  kind(at: number): string {
    return this.tokens[at]?.kind ?? '';
  }

  /** The token as written, except that a keyword or symbol has its ASCII spelling. */
  word(at: number): string {
    return this.written[at] ?? '';
  }

  is(at: number, ...choices: string[]): boolean {
    return choices.includes(this.kind(at)) || choices.includes(this.word(at));
  }

  /** From the start of one token to the end of the token before `to`. */
  span(from: number, to: number = from + 1): Span {
    const start = this.tokens[from]?.start ?? this.text.length;
    return { start, end: Math.max(start, this.tokens[to - 1]?.end ?? start) };
  }

  slice(from: number, to: number): string {
    const { start, end } = this.span(from, to);
    return this.text.slice(start, end);
  }

  /** What a sticky pattern matches at the token. */
  match(at: number, pattern: RegExp): (Span & { readonly groups: readonly string[] }) | undefined {
    const { start } = this.span(at);
    pattern.lastIndex = start;
    const groups = pattern.exec(this.text);
    return groups ? { start, end: pattern.lastIndex, groups } : undefined;
  }

  replace(at: number, text: string, to: number = at + 1): Edit {
    return { ...this.span(at, to), text };
  }

  /** Replaces the tokens and the space after them. */
  replaceUpTo(at: number, text: string, to: number = at + 1): Edit {
    return { start: this.span(at).start, end: this.span(to).start, text };
  }

  /** Replaces the tokens and the space before them. */
  attach(at: number, text: string, to: number = at + 1): Edit {
    return { start: this.span(at - 1).end, end: this.span(to - 1).end, text };
  }

  before(at: number, text: string): Edit {
    const { start } = this.span(at);
    return { start, end: start, text };
  }

  after(at: number, text: string): Edit {
    const { end } = this.span(at);
    return { start: end, end, text };
  }

  /** The space and comments before the token. */
  gap(at: number): string {
    return this.text.slice(this.tokens[at - 1]?.end ?? 0, this.span(at).start);
  }

  startsLine(at: number): boolean {
    return /[\r\n]/.test(this.gap(at));
  }

  atMargin(at: number): boolean {
    return /[\r\n]$/.test(this.gap(at));
  }

  startsStatement(at: number): boolean {
    return STATEMENTS.has(this.kind(at));
  }

  /** Whether the next step or the expected answer starts here. */
  endsStep(at: number): boolean {
    return STEP_ARROWS.has(this.kind(at)) || this.kind(at) === '==>';
  }

  startsTerm(at: number): boolean {
    return ATOMS.has(this.kind(at)) || STARTS.has(this.kind(at));
  }

  endsTerm(at: number): boolean {
    return ATOMS.has(this.kind(at)) || this.is(at, ')', ']', '⟩') || /^'.+'$/.test(this.word(at));
  }

  /** The token that ends the form that this one opens. */
  formEnd(at: number): number {
    return this.ends.get(at) ?? this.tokens.length;
  }

  /** The token after the atom that starts here. */
  atomEnd(at: number): number {
    return BRACKETS.has(this.word(at)) ? this.formEnd(at) + 1 : at + 1;
  }

  /** The token after the longest term that starts here. */
  termEnd(from: number): number {
    return this.find(from, (at) => (this.closes.get(at) ?? from) < from);
  }

  /** The first token from here that no pattern could hold, or that is one of `stops` outside brackets. */
  patternEnd(from: number, ...stops: string[]): number {
    const parent = this.parents[from];
    return this.find(from, (at) => {
      if (!IN_PATTERNS.has(this.kind(at)) || at - from > LONGEST_PATTERN) return true;
      return (this.closes.get(at) ?? from) < from || (this.parents[at] === parent && this.is(at, ...stops));
    });
  }

  statementStart(at: number): number {
    return this.statementStarts[at] ?? 0;
  }

  statementEnd(at: number): number {
    return this.find(at + 1, (next) => this.startsStatement(next));
  }

  /** The first token from here that passes the test, or `to`. */
  find(from: number, test: (at: number) => boolean, to: number = this.tokens.length): number {
    while (from < to && !test(from)) from += this.visit();
    return from;
  }

  filter(from: number, to: number, test: (at: number) => boolean): number[] {
    const found: number[] = [];
    for (let at = from; at < to; at += this.visit()) if (test(at)) found.push(at);
    return found;
  }

  isLocal(name: string, at: number): boolean {
    return this.scopes.get(name)?.some(({ start, end }) => this.visit() && start <= at && at < end) ?? false;
  }

  /** Whether the name means nothing here. Only then can it be a word of another language. */
  isFree(at: number, name: string = this.word(at)): boolean {
    return !this.isLocal(name, at) && !this.lookup(name);
  }

  /** A name that the text does not use. */
  fresh(name: string): string {
    while (this.find(0, (at) => this.word(at) === name) < this.tokens.length) name += "'";
    return name;
  }

  /** Counts one step of a search. */
  visit(): 1 {
    if (this.visitsLeft-- < 0) throw new TooMuchWork();
    return 1;
  }

  private findForms(): void {
    const open: number[] = [];
    const { written } = this;
    written.forEach((word, at) => {
      const openers = CONTINUES.get(word);
      const opens = (opener: number): boolean => this.visit() && (openers?.has(written[opener] ?? '') ?? false);
      const depth = openers ? open.findLastIndex((each) => opens(each) || BRACKETS.has(written[each] ?? '')) : -1;
      const opener = open[depth] ?? -1;
      if (opens(opener) || STATEMENTS.has(word) || this.endsStep(at)) {
        const kept = word === ',' || word === '|' ? depth + 1 : Math.max(0, depth);
        for (const ended of open.splice(kept)) this.ends.set(ended, at);
        this.closes.set(at, opener);
      }
      this.statementStarts.push(STATEMENTS.has(word) ? at : this.statementStart(at - 1));
      this.parents.push(open.at(-1) ?? -1);
      if (OPENS.has(word)) open.push(at);
    });
  }

  /** A binder is taken to reach the end of its brackets, or of its statement. */
  private findBinders(): void {
    const bind = (at: number, start: number, end: number): void => {
      const name = this.word(at);
      if (!this.scopes.get(name)?.push({ start, end })) this.scopes.set(name, [{ start, end }]);
    };
    let statementEnd = 0;
    this.tokens.forEach(({ kind }, at) => {
      if (at >= statementEnd) statementEnd = this.statementEnd(at);
      const parent = this.parents[at] ?? -1;
      const end = BRACKETS.has(this.word(parent)) ? this.formEnd(parent) : statementEnd;
      if (kind === 'def' || kind === 'macro') bind(at + 1, 0, Infinity);
      if (kind === 'data')
        this.filter(at, statementEnd, (each) => this.is(each, 'UPPER')).forEach((each) => bind(each, 0, Infinity));
      if (kind === 'NAME' && this.is(at + 1, '.')) bind(at, at, end);
      if (!BEFORE_BINDERS.has(kind)) return;
      for (const name of this.filter(at + 1, this.patternEnd(at + 1), (each) => this.is(each, 'NAME')))
        bind(name, at, end);
    });
  }
}
