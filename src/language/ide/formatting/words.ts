/** A file as a row of words, each with the node of the syntax tree that it belongs to. */
import { AstUtils } from 'langium';
import type { AstNode } from 'langium';
import type { StatementKind } from '../../workspace/analysis';
import { headsOf } from '../../scoping/top-level-names';
import { lowerStatement } from '../../lowering/statements';
import type { Root } from '../../lowering/statements';
import { strayText } from '../../workspace/cached-statement';
import { extentOf } from '../../syntax/concrete-tree';
import type { SyntaxProblem } from '../../syntax/messages';
import { parse } from '../../syntax/parse';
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
  for (const { start, content } of split(text, undefined, readStatement)) {
    const { root, problem } = content;
    if (problem) problems.push({ ...problem, start: start + problem.start, end: start + problem.end });
    else if (root) {
      const pending: AstNode[] = [root];
      for (let node = pending.pop(); node; node = pending.pop()) {
        for (const offset of extentOf(node)?.tokens ?? []) nodes.set(start + offset, node);
        for (const child of AstUtils.streamContents(node)) pending.push(child);
      }
    }
  }
  const words = scan(text).map(({ kind, value, start, end }, index, tokens): Word => {
    const gap = text.slice(tokens[index - 1]?.end ?? 0, start);
    return { kind, value, start, end, text: text.slice(start, end), gap, node: nodes.get(start) };
  });
  return { words, problems };
}

function readStatement(kind: StatementKind, text: string): { root?: Root; problem?: SyntaxProblem } {
  const syntax = kind === 'stray' ? strayText(text) : parse<Root>(text, 'Statement');
  // Lowering finds the syntax errors that the grammar lets through, such as `a < b < c`.
  const setting = { kind, owner: undefined, globals: (): undefined => undefined };
  return { root: syntax.root, problem: lowerStatement(syntax, headsOf('', kind, text), setting).syntaxProblem };
}

export function startsStatement({ kind }: Word): boolean {
  return (STATEMENT_KEYWORDS as readonly string[]).includes(kind);
}
