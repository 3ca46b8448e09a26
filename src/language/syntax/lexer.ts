/** The services with which Langium's parser reads our scanner's tokens, and names what it wanted. */
import { DefaultTokenBuilder } from 'langium';
import type { LangiumCoreServices, Lexer, LexerResult, Module, PartialLangiumCoreServices } from 'langium';
import { openingKinds } from './contextual';
import { END } from './messages';
import { scan } from './scanner';
import type { Token } from './scanner';

export type TokenType = Lexer['definition'][string];
export type ParserToken = LexerResult['tokens'][number];

/** The scanner tells keywords from names, so the slow comparison of each keyword with each terminal is left out. */
class TokenTypes extends DefaultTokenBuilder {
  protected override findLongerAlt(): TokenType[] {
    return [];
  }
}

class ScannerLexer implements Lexer {
  readonly definition: Lexer['definition'];

  constructor({ parser, Grammar }: LangiumCoreServices) {
    const types = parser.TokenBuilder.buildTokens(Grammar) as TokenType[];
    this.definition = Object.fromEntries(types.map((type) => [type.name, type]));
  }

  tokenize(text: string): LexerResult {
    return { tokens: parserTokens(scan(text), this), errors: [], hidden: [] };
  }
}

/** Comments and errors have no token type, so the parser does not see them. */
export function parserTokens(tokens: readonly Token[], { definition }: Lexer): ParserToken[] {
  const converted: ParserToken[] = [];
  const kinds = openingKinds(tokens);
  for (const payload of tokens) {
    const tokenType = definition[kinds.get(payload) ?? payload.kind];
    if (!tokenType) continue;
    const { value: image, start: startOffset, end } = payload;
    const { tokenTypeIdx = 0 } = tokenType;
    converted.push({ image, startOffset, endOffset: end - 1, tokenType, tokenTypeIdx, payload });
  }
  return converted;
}

interface NoAlternative {
  readonly ruleName: string;
  readonly expectedPathsPerAlt: TokenType[][][];
}

export function lexerModule(recoveryEnabled: boolean): Module<LangiumCoreServices, PartialLangiumCoreServices> {
  // The name of each rule ends in a zero-width space, so that it cannot clash with a method of the parser.
  const rule = ({ ruleName }: { ruleName: string }): string => ruleName.replace('\u200b', '');
  return {
    parser: {
      TokenBuilder: () => new TokenTypes(),
      Lexer: (services) => new ScannerLexer(services),
      ParserConfig: () => ({ maxLookahead: 2, recoveryEnabled }),
      // A parser error only names the token or rule that was wanted. messages.ts words it.
      ParserErrorMessageProvider: () => ({
        buildMismatchTokenMessage: ({ expected }: { expected: TokenType }) =>
          expected.name === 'EOF' ? END : expected.name,
        buildNotAllInputParsedMessage: () => END,
        buildNoViableAltMessage: ({ ruleName, expectedPathsPerAlt }: NoAlternative) =>
          // Where `->` is only another spelling, the usual one is asked for.
          expectedPathsPerAlt[1]?.[0]?.[0]?.name === '->'
            ? (expectedPathsPerAlt[0]?.[0]?.[0]?.name ?? '')
            : rule({ ruleName }),
        buildEarlyExitMessage: rule,
      }),
    },
  };
}
