import type { AstNode, LangiumParser } from 'langium';
import type { Span } from '../workspace/analysis';
import { extentOf } from './concrete-tree';
import { explain } from './messages';
import type { SyntaxProblem } from './messages';
import { NESTING_LIMIT, tooDeep } from './nesting';
import { scan } from './scanner';
import type { Token } from './scanner';
import { createParser } from './services';

/** Recovery from an error costs the square of depth and length. Beyond these, the tree ends at the error. */
const RECOVERY_DEPTH = 60;
const RECOVERY_TOKENS = 600;

/** By whether they recover. */
const parsers = new Map<boolean, LangiumParser>();

/** One parsed statement or term. After an error, any part of the tree may be missing, whatever its type says. */
export class Syntax<Root extends AstNode> {
  private readonly tokenAt: ReadonlyMap<number, Token>;

  constructor(
    readonly root: Root | undefined,
    tokens: readonly Token[],
    readonly problem: SyntaxProblem | undefined,
  ) {
    this.tokenAt = new Map(tokens.map((token) => [token.start, token]));
  }

  /** The tokens that belong to the node and to none of its children. */
  tokensOf(node: AstNode): Token[] {
    return extentOf(node)?.tokens.flatMap((offset) => this.tokenAt.get(offset) ?? []) ?? [];
  }

  /** The node's first own token of one of these kinds. */
  find(node: AstNode, ...kinds: string[]): Token | undefined {
    return this.tokensOf(node).find(({ kind }) => kinds.includes(kind));
  }
}

export function spanOf(node: AstNode): Span {
  const extent = extentOf(node);
  return { start: Math.max(0, extent?.offset ?? 0), end: Math.max(0, extent?.end ?? 0) };
}

export function parse<Root extends AstNode>(text: string, rule: 'Statement' | 'Term'): Syntax<Root> {
  const scanned = scan(text);
  const tokens = scanned.filter(({ kind }) => kind !== 'COMMENT' && kind !== 'ERROR');
  const excess = tooDeep(tokens, NESTING_LIMIT);
  if (excess) {
    return refused(excess, `this is nested more than ${NESTING_LIMIT} deep; name some of its parts with \`def\``);
  }
  const recovers = tokens.length <= RECOVERY_TOKENS && !tooDeep(tokens, RECOVERY_DEPTH);
  const parser = parsers.get(recovers) ?? createParser(recovers);
  // A parser that has thrown stays corrupt, so it is put back only after it returns.
  parsers.delete(recovers);
  try {
    const {
      value,
      parserErrors: [error],
    } = parser.parse<Root>(text, { rule });
    parsers.set(recovers, parser);
    const found = error && tokens.findIndex(({ start }) => start === error.token.startOffset);
    const stop = found === undefined || found < 0 ? tokens.length : found;
    const lexical = scanned.find(({ kind }) => kind === 'ERROR');
    if (lexical && lexical.start < (tokens[stop]?.start ?? Infinity)) {
      return new Syntax(value, tokens, { start: lexical.start, end: lexical.end, message: lexical.value });
    }
    return new Syntax(value, tokens, error && explain(error.message, { text, tokens, index: stop }));
  } catch {
    return refused(tokens[0] ?? { start: 0, end: 0 }, TOO_COMPLEX);
  }
}

export const TOO_COMPLEX = 'this is nested too deeply to read; name some of its parts with `def`';

function refused<Root extends AstNode>({ start, end }: Span, message: string): Syntax<Root> {
  return new Syntax<Root>(undefined, [], { start, end, message });
}
