/** A file as a row of words, each with the node of the syntax tree that it belongs to. */
import type { AstNode } from 'langium';
import { parseStatement } from '../../reading/parse';
import type { SyntaxProblem } from '../../syntax/messages';
import { tokensOf } from '../../syntax/nodes';
import { scan } from '../../syntax/scanner';
import type { Token } from '../../syntax/scanner';
import { STATEMENT_KEYWORDS } from '../../syntax/spellings';
import { split } from '../../syntax/split';

/** A token or a comment. */
export interface Word extends Token {
  readonly text: string;
  /** The white space before it. */
  readonly gap: string;
  /** A comment has none. */
  readonly node: AstNode | undefined;
}

export const LINE_BREAK = /\r\n?|\n/;

/** The words mean something only if there are no problems. Names are not looked up. */
export function readWords(text: string): { words: Word[]; problems: SyntaxProblem[] } {
  const nodes = new Map<number, AstNode>();
  const problems: SyntaxProblem[] = [];
  for (const { start, content: tree } of split(text, undefined, parseStatement)) {
    const { problem } = tree;
    if (problem) problems.push({ ...problem, start: start + problem.start, end: start + problem.end });
    for (const node of problem ? [] : tree.nodes) {
      // The prompt of `alloc ^a` is laid out like a word of that form, and not like an operand.
      const form = node.$containerProperty === 'prompt' ? (node.$container ?? node) : node;
      for (const token of tokensOf(node)) nodes.set(start + token.start, form);
    }
  }
  const words = scan(text).map(({ kind, value, start, end }, index, tokens): Word => {
    const gap = text.slice(tokens[index - 1]?.end ?? 0, start);
    return { kind, value, start, end, text: text.slice(start, end), gap, node: nodes.get(start) };
  });
  return { words, problems };
}

/** The name after a step's `by`. It may be a keyword or an operator, and is laid out as neither. */
export function isRuleName({ node }: Word): boolean {
  return node?.$type === 'RuleName';
}

export function startsStatement({ kind }: Word): boolean {
  return (STATEMENT_KEYWORDS as readonly string[]).includes(kind);
}
