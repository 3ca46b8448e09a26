/** Langium's parser, with our scanner as its lexer. */
import {
  DefaultTokenBuilder,
  EmptyFileSystem,
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  inject,
} from 'langium';
import type {
  LangiumCoreServices,
  LangiumParser,
  Lexer,
  LexerResult,
  Module,
  PartialLangiumCoreServices,
} from 'langium';
import { LmuGeneratedModule, LmuGeneratedSharedModule } from '../generated/module';
import { ExtentBuilder } from './concrete-tree';
import { scan } from './scanner';

type TokenType = Lexer['definition'][string];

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

  /** Comments and errors have no token type, so the parser does not see them. */
  tokenize(text: string): LexerResult {
    const tokens: LexerResult['tokens'] = [];
    for (const { kind, start, end } of scan(text)) {
      const tokenType = this.definition[kind];
      if (!tokenType) continue;
      const tokenTypeIdx = tokenType.tokenTypeIdx ?? 0;
      tokens.push({ image: text.slice(start, end), startOffset: start, endOffset: end - 1, tokenType, tokenTypeIdx });
    }
    return { tokens, errors: [], hidden: [] };
  }
}

/** The message of a parser error when the statement was complete before the text ended. */
export const END = 'END';

function lmuModule(recoveryEnabled: boolean): Module<LangiumCoreServices, PartialLangiumCoreServices> {
  // Langium adds a zero-width space to the name of each rule.
  const rule = ({ ruleName }: { ruleName: string }): string => ruleName.replace('\u200b', '');
  return {
    parser: {
      TokenBuilder: () => new TokenTypes(),
      Lexer: (services) => new ScannerLexer(services),
      ParserConfig: () => ({ maxLookahead: 2, recoveryEnabled }),
      // Lowering reads values from the scanner's tokens.
      ValueConverter: () => ({ convert: (written: string) => written }),
      // A parser error only names the token or rule that was wanted. messages.ts words it.
      ParserErrorMessageProvider: () => ({
        buildMismatchTokenMessage: ({ expected }: { expected: TokenType }) =>
          expected.name === 'EOF' ? END : expected.name,
        buildNotAllInputParsedMessage: () => END,
        buildNoViableAltMessage: rule,
        buildEarlyExitMessage: rule,
      }),
    },
  };
}

export function createParser(recoveryEnabled: boolean): LangiumParser {
  const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), LmuGeneratedSharedModule);
  const services = inject(createDefaultCoreModule({ shared }), LmuGeneratedModule, lmuModule(recoveryEnabled));
  // Langium makes its builder in a private field, not in a service.
  return Object.assign(services.parser.LangiumParser as object, {
    nodeBuilder: new ExtentBuilder(),
  }) as unknown as LangiumParser;
}
