/** Cuts a file into statements. After an edit it scans only the text near the change. */
import type { Span } from './spans';
import type { StatementKind } from './spellings';
import { isUnclosedComment, nextToken } from './scanner';
import { STATEMENT_KEYWORDS } from './spellings';

/** From a statement's keyword to its last token, with what was made of that text. */
export interface StatementInFile<Content> extends Span {
  readonly content: Content;
  /** The documentation comment before it, as written. */
  readonly comment: string | undefined;
}

export interface Split<Content> {
  readonly text: string;
  readonly statements: readonly StatementInFile<Content>[];
}

interface Cut extends Span {
  readonly kind: StatementKind;
  readonly comment: string | undefined;
}

const KINDS: ReadonlyMap<string, StatementKind> = new Map(STATEMENT_KEYWORDS.map((keyword) => [keyword, keyword]));

/** Calls `create` only for statements whose text the edit has changed. */
export function split<Content>(
  text: string,
  previous: Split<Content> | undefined,
  create: (kind: StatementKind, text: string) => Content,
): StatementInFile<Content>[] {
  const { text: oldText, statements: old } = previous ?? { text: '', statements: [] };
  const { prefix, suffix } = commonEnds(oldText, text);
  const shift = text.length - oldText.length;
  // An edit can spoil a statement's keyword, and so join it to the statement before.
  const kept = Math.max(0, old.findLastIndex(({ start }) => start < prefix) - 2);
  const cuts: Cut[] = [];
  let resumed = kept;
  let rest: StatementInFile<Content>[] = [];
  for (const cut of cutsFrom(text, old[kept - 1]?.end ?? 0)) {
    while ((old[resumed]?.start ?? Infinity) < cut.start - shift) resumed++;
    cuts.push(cut);
    if (cut.kind !== 'stray' && cut.start >= text.length - suffix && old[resumed]?.start === cut.start - shift) {
      rest = old
        .slice(resumed + 1)
        .map(({ start, end, content, comment }) => ({ start: start + shift, end: end + shift, content, comment }));
      break;
    }
  }
  const replaced = old.slice(kept, old.length - rest.length);
  const known = new Map(replaced.map(({ start, end, content }) => [oldText.slice(start, end), content]));
  const fresh = cuts.map(({ kind, start, end, comment }) => {
    const source = text.slice(start, end);
    const content = known.get(source) ?? create(kind, detach(source));
    // Of two statements with one text, the second is a duplicate, and so not the same as the first.
    known.delete(source);
    return { start, end, content, comment };
  });
  return old.slice(0, kept).concat(fresh, rest);
}

function* cutsFrom(text: string, offset: number): Generator<Cut> {
  let current: { -readonly [Key in keyof Cut]: Cut[Key] } | undefined;
  let comment: string | undefined;
  for (let token = nextToken(text, offset); token; token = nextToken(text, token.end)) {
    const { start, end } = token;
    if (token.kind === 'COMMENT') {
      if (text.startsWith('/**', start) && end - start > '/**/'.length) comment = detach(text.slice(start, end));
      continue;
    }
    const kind = KINDS.get(token.kind);
    if (!current || kind || isUnclosedComment(token, text)) {
      if (current) yield current;
      current = { kind: kind ?? 'stray', start, end, comment };
    }
    current.end = end;
    comment = undefined;
  }
  if (current) yield current;
}

/** A slice of a string keeps the whole alive, and a statement outlives many versions of its file. */
function detach(slice: string): string {
  return structuredClone(slice);
}

function commonEnds(a: string, b: string): { prefix: number; suffix: number } {
  const shorter = Math.min(a.length, b.length);
  const prefix = longest(shorter, (from, to) => a.slice(from, to) === b.slice(from, to));
  const fromEnd = (text: string, from: number, to: number): string => text.slice(text.length - to, text.length - from);
  return { prefix, suffix: longest(shorter - prefix, (from, to) => fromEnd(a, from, to) === fromEnd(b, from, to)) };
}

/** How far two texts agree. Comparing whole blocks is much faster than comparing characters. */
function longest(limit: number, agree: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let block = 4096; block >= 1; block /= 8) {
    while (length + block <= limit && agree(length, length + block)) length += block;
  }
  return length;
}

/** The text of a documentation comment. */
export function documentation(comment: string | undefined): string | undefined {
  return comment
    ?.slice('/**'.length, -'*/'.length)
    .split(/\r\n?|\n/)
    .map((line, index) => (index === 0 ? line : line.replace(/^\s*(\*( |$))?/, '')).trimEnd())
    .join('\n')
    .trim();
}
