/** The comments of other languages. What they hold is not tokens, so these are found in the text. */
import { nextToken } from '../scanner';
import type { Found } from './habit';

const BLOCKS = [
  { opening: '(*', closing: '*)', marks: /\(\*|\*\)/g },
  { opening: '{-', closing: '-}', marks: /\{-|-\}/g },
  { opening: '#|', closing: '|#', marks: /#\||\|#/g },
];

/** `--1` is a number, `#t` a boolean, and `;;` alone ends a phrase of OCaml. */
const LINE =
  /--+(?![->\d(])|#+(?![tf]\b|true\b|false\b|[\\(])|(?<=^)(?:;+(?!;|\s*$)|%+)|(?<= );+(?=(?: [a-z]+){2,}[ .]*$)/imy;
const LINE_IN_LISP = /;+|#(?=lang)/y;
const REST_OF_LINE = /[^\r\n]*/y;

/** The comments that start before `limit`. */
export function commentsIn(text: string, limit: number = text.length): Found[] {
  const found: Found[] = [];
  let isLisp: boolean | undefined;
  for (let token = nextToken(text, 0); token && token.start < limit;) {
    const comment = block(text, token.start) ?? line(text, token.start, isLisp ? LINE_IN_LISP : LINE);
    if (comment) found.push(comment);
    else if (token.kind !== 'COMMENT') isLisp ??= token.kind === '(' && !/^\( *[\\λ] *\w/.test(text.slice(token.start));
    token = nextToken(text, (comment ?? token).end);
  }
  return found;
}

function line(text: string, start: number, marker: RegExp): Found | undefined {
  marker.lastIndex = REST_OF_LINE.lastIndex = start;
  const [mark] = marker.exec(text) ?? [];
  if (!mark) return undefined;
  REST_OF_LINE.test(text);
  return {
    start,
    end: REST_OF_LINE.lastIndex,
    message: `a comment starts with \`//\`, not \`${mark.slice(0, 2)}\``,
    edits: [{ start, end: start + mark.length, text: '//' }],
  };
}

function block(text: string, start: number): Found | undefined {
  const style = BLOCKS.find(({ opening }) => text.startsWith(opening, start));
  if (!style || text[start + 2] === ')') return undefined;
  const { opening, closing, marks } = style;
  if (!text.includes(closing, start + 2)) return undefined;
  // These comments nest. If the marks do not balance, the last closing one ends it.
  let [depth, end] = [1, start];
  marks.lastIndex = start + 2;
  for (let mark = marks.exec(text); mark && depth > 0; mark = marks.exec(text)) {
    depth += mark[0] === opening ? 1 : -1;
    if (mark[0] === closing) end = marks.lastIndex;
  }
  if (end === start) return undefined;
  const content = text.slice(start + 2, end - 2).replaceAll('*/', '* /');
  const message = `a comment starts with \`//\`, or goes between \`/*\` and \`*/\`, not \`${opening}\` and \`${closing}\``;
  return { start, end, message, edits: [{ start, end, text: `/*${content}*/` }] };
}
