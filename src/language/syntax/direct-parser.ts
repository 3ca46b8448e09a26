/**
 * Parses correct text by following the Langium grammar directly. It makes the choices that Langium's parser makes with
 * two tokens of lookahead, but needs no analysis of the whole grammar first. At an error it only gives up.
 */
import { GrammarAST } from 'langium';
import type { LangiumCoreServices } from 'langium';
import { present } from '../../calculus/algorithms/recursion';
import { openingKinds } from './contextual';
import { after, bodyOf, startOf, typeOf } from './productions';
import type { Next, Production } from './productions';
import type { Token } from './scanner';
import { TreeBuilder } from './tree-builder';
import type { Tree } from './tree-builder';

/** Reads a production, and says whether it was there. */
type Reader = () => boolean;

/** A way to go on from some token. With a rival for that token, the `second` one decides. */
interface Way {
  readonly read: Reader;
  readonly second: Next | undefined;
}

export class DirectParser {
  private tokens: readonly Token[] = [];
  private kinds: readonly string[] = [];
  private index = 0;
  private readonly tree: TreeBuilder;
  private readonly rules: ReadonlyMap<string, GrammarAST.ParserRule>;
  private readonly readers = new Map<GrammarAST.ParserRule, Reader>();

  constructor(services: LangiumCoreServices) {
    this.tree = new TreeBuilder(services);
    this.rules = new Map(services.Grammar.rules.filter(GrammarAST.isParserRule).map((rule) => [rule.name, rule]));
  }

  /** Nothing unless the rule matches all the tokens. */
  parse(tokens: readonly Token[], ruleName: string): Tree | undefined {
    const rule = present(this.rules.get(ruleName));
    const opening = openingKinds(tokens);
    this.kinds = tokens.map((token) => (opening.size > 0 && opening.get(token)) || token.kind);
    this.tokens = tokens;
    this.index = 0;
    this.tree.start(typeOf(rule));
    const matches = this.readerOfRule(rule)() && this.index === tokens.length;
    this.tokens = [];
    return matches ? this.tree.finish() : undefined;
  }

  private readerOfRule(rule: GrammarAST.ParserRule): Reader {
    const reader = this.readers.get(rule) ?? this.readerOf(bodyOf(rule), []);
    this.readers.set(rule, reader);
    return reader;
  }

  /** `rest` is what follows in the same rule. Lookahead sees no further. */
  private readerOf(production: Production, rest: readonly Production[]): Reader {
    const { tree } = this;
    switch (production.kind) {
      case 'token': {
        const { token: kind, slot } = production;
        return () => {
          if (this.kindAt(this.index) !== kind) return false;
          tree.add(this.tokens[this.index++] as Token, slot);
          return true;
        };
      }
      case 'call': {
        const { rule, slot } = production;
        const type = typeOf(rule);
        let read: Reader | undefined;
        if (rule.fragment) return () => (read ??= this.readerOfRule(rule))();
        return () => {
          tree.begin(type);
          if (!(read ??= this.readerOfRule(rule))()) return false;
          tree.end(slot);
          return true;
        };
      }
      case 'action':
        return () => (tree.retype(production.type), true);
      case 'sequence': {
        const { parts } = production;
        const readers = parts.map((part, index) => this.readerOf(part, [...parts.slice(index + 1), ...rest]));
        return () => readers.every(succeeds);
      }
      case 'choice': {
        const choose = this.chooser(production.parts, rest, []);
        return () => choose()?.() ?? false;
      }
      case 'option': {
        const choose = this.chooser([production.part], rest, [{ kind: 'sequence', parts: rest }]);
        return () => choose()?.() ?? true;
      }
      case 'repetition': {
        const choose = this.chooser([production.part], [production, ...rest], [{ kind: 'sequence', parts: rest }]);
        return () => {
          for (let read = choose(); read; read = choose()) if (!read()) return false;
          return true;
        };
      }
    }
  }

  /** Gives the reader of the first option that fits the next tokens. `others` compete for a token, but are not read. */
  private chooser(
    options: readonly Production[],
    rest: readonly Production[],
    others: readonly Production[],
  ): () => Reader | undefined {
    const readers = options.map((option) => this.readerOf(option, rest));
    const waysFrom = (token: string): Way[] => {
      const fits = (option: Production): boolean => startOf(option).tokens.has(token);
      const contested = [...options, ...others].filter(fits).length > 1;
      return options.flatMap((option, index) =>
        fits(option) ? { read: present(readers[index]), second: contested ? after(token, option) : undefined } : [],
      );
    };
    const known = new Map<string, readonly Way[]>();
    return () => {
      const kind = this.kindAt(this.index);
      let ways = known.get(kind);
      if (!ways) known.set(kind, (ways = waysFrom(kind)));
      for (let index = 0; index < ways.length; index++) {
        const { read, second } = ways[index] as Way;
        if (!second || second.ends || second.tokens.has(this.kindAt(this.index + 1))) return read;
      }
      return undefined;
    };
  }

  private kindAt(index: number): string {
    return index < this.kinds.length ? (this.kinds[index] as string) : '';
  }
}

function succeeds(read: Reader): boolean {
  return read();
}
