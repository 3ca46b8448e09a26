/**
 * Parses correct text by following the Langium grammar directly. It makes the choices that Langium's parser makes with
 * two tokens of lookahead, but needs no analysis of the whole grammar first. At an error it only gives up.
 * What remains to be read is kept on the heap, since a browser's stack is small.
 */
import { GrammarAST } from 'langium';
import type { LangiumCoreServices } from 'langium';
import { present } from '../../calculus/algorithms/recursion';
import { openingKinds } from './contextual';
import { END } from './messages';
import { after, bodyOf, startOf, typeOf } from './productions';
import type { Next, Production } from './productions';
import type { Token } from './scanner';
import { TreeBuilder } from './tree-builder';
import type { Tree } from './tree-builder';

/** Starts to read a production, leaves the rest of it in `pending`, and says whether it can be there. */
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
  /** The last is next. */
  private pending: Reader[] = [];
  private wanted = END;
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
    this.wanted = END;
    const pending = (this.pending = [this.readerOfRule(rule)]);
    let fits = true;
    while (fits && pending.length > 0) fits = (pending.pop() as Reader)();
    [this.tokens, this.pending] = [[], []];
    return fits && this.index === tokens.length ? this.tree.finish() : undefined;
  }

  /** After `parse` gave nothing: the index of the token where it stopped, and the token or rule that it wanted there. */
  get stop(): { readonly index: number; readonly wanted: string } {
    return { index: this.index, wanted: this.wanted };
  }

  private readerOfRule(rule: GrammarAST.ParserRule): Reader {
    const reader = this.readers.get(rule) ?? this.readerOf(bodyOf(rule), [], rule.name);
    this.readers.set(rule, reader);
    return reader;
  }

  /** `rest` is what follows in the same rule. Lookahead sees no further. */
  private readerOf(production: Production, rest: readonly Production[], ruleName: string): Reader {
    const { tree } = this;
    switch (production.kind) {
      case 'token': {
        const { token: kind, slot } = production;
        return () => {
          if (this.kindAt(this.index) !== kind) return this.missed(kind);
          tree.add(this.tokens[this.index++] as Token, slot);
          return true;
        };
      }
      case 'call': {
        const { rule, slot } = production;
        const type = typeOf(rule);
        let read: Reader | undefined;
        if (rule.fragment) return () => (read ??= this.readerOfRule(rule))();
        const end: Reader = () => (tree.end(slot), true);
        return () => {
          tree.begin(type);
          this.pending.push(end, (read ??= this.readerOfRule(rule)));
          return true;
        };
      }
      case 'action':
        return () => (tree.retype(production.type), true);
      case 'sequence': {
        const { parts } = production;
        const readers = parts.map((part, index) => this.readerOf(part, [...parts.slice(index + 1), ...rest], ruleName));
        return () => {
          for (let index = readers.length - 1; index >= 0; index--) this.pending.push(readers[index] as Reader);
          return true;
        };
      }
      case 'choice': {
        const choose = this.chooser(production.parts, rest, [], ruleName);
        return () => choose()?.() ?? this.missed(ruleName);
      }
      case 'option': {
        const choose = this.chooser([production.part], rest, [{ kind: 'sequence', parts: rest }], ruleName);
        return () => choose()?.() ?? true;
      }
      case 'repetition': {
        const others: Production[] = [{ kind: 'sequence', parts: rest }];
        const choose = this.chooser([production.part], [production, ...rest], others, ruleName);
        const again: Reader = () => {
          const read = choose();
          if (read) this.pending.push(again, read);
          return true;
        };
        return again;
      }
    }
  }

  private missed(wanted: string): false {
    this.wanted = wanted;
    return false;
  }

  /** Gives the reader of the first option that fits the next tokens. `others` compete for a token, but are not read. */
  private chooser(
    options: readonly Production[],
    rest: readonly Production[],
    others: readonly Production[],
    ruleName: string,
  ): () => Reader | undefined {
    const readers = options.map((option) => this.readerOf(option, rest, ruleName));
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
