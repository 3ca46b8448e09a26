/**
 * Langium's parser without its concrete tree, whose nodes work out their ends anew at each use: 2,400 nested `let`s take
 * that ten seconds. It says what was wanted at an error, and can recover from one.
 */
import { AbstractLangiumParser, createParser } from 'langium';
import type { GrammarAST, LangiumCoreServices } from 'langium';
import { present } from '../../calculus/algorithms/recursion';
import { parserTokens } from './lexer';
import type { TokenType } from './lexer';
import { slotOf, typeOf } from './productions';
import type { Token } from './scanner';
import { TreeBuilder } from './tree-builder';
import type { Slot, Tree } from './tree-builder';

type RuleCall = ReturnType<AbstractLangiumParser['rule']>;

export interface Parsed extends Tree {
  /** The first thing that was wanted and not found, and the offset of the token there. */
  readonly error?: { readonly wanted: string; readonly offset: number } | undefined;
}

export class TreeParser extends AbstractLangiumParser {
  private readonly tree: TreeBuilder;
  private readonly types = new Map<RuleCall, string>();
  private readonly slots = new Map<GrammarAST.AbstractElement, Slot | undefined>();

  constructor(services: LangiumCoreServices) {
    super(services);
    this.tree = new TreeBuilder(services);
    createParser(services.Grammar, this, this.lexer.definition).finalize();
  }

  parse(tokens: readonly Token[], ruleName: string): Parsed {
    const rule = present(this.getRule(ruleName));
    this.wrapper.input = parserTokens(tokens, this.lexer);
    this.tree.start(present(this.types.get(rule)));
    this.wrapper.rule(rule);
    const [error] = this.wrapper.errors;
    this.wrapper.input = [];
    return { ...this.tree.finish(), error: error && { wanted: error.message, offset: error.token.startOffset } };
  }

  rule(rule: GrammarAST.ParserRule | GrammarAST.InfixRule, implementation: RuleCall): RuleCall {
    const call = this.wrapper.DEFINE_RULE(`${rule.name}\u200b`, implementation);
    this.allRules.set(rule.name, call);
    this.types.set(call, typeOf(rule));
    return call;
  }

  consume(index: number, tokenType: TokenType, element: GrammarAST.AbstractElement): void {
    // A token that recovery makes up has no payload.
    const token = this.wrapper.wrapConsume(index, tokenType).payload as Token | undefined;
    if (token && !this.isRecording()) this.tree.add(token, this.slotOf(element));
  }

  subrule(index: number, rule: RuleCall, fragment: boolean, element: GrammarAST.AbstractElement): void {
    if (fragment || this.isRecording()) return void this.wrapper.wrapSubrule(index, rule, {});
    this.tree.begin(present(this.types.get(rule)));
    try {
      this.wrapper.wrapSubrule(index, rule, {});
    } finally {
      // After a syntax error, the tree keeps what was read.
      this.tree.end(this.slotOf(element));
    }
  }

  action(type: string): void {
    if (!this.isRecording()) this.tree.retype(type);
  }

  private slotOf(element: GrammarAST.AbstractElement): Slot | undefined {
    if (!this.slots.has(element)) this.slots.set(element, slotOf(element));
    return this.slots.get(element);
  }
}
