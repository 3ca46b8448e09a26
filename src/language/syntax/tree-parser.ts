/**
 * Langium's parser without its concrete tree, whose nodes work out their ends anew at each use: 2,400 nested `let`s take
 * that ten seconds. It builds the same syntax tree with the same references, and gives each node an `Extent`.
 */
import { AbstractLangiumParser, AstUtils, createParser, GrammarAST } from 'langium';
import type { AstNode, GenericAstNode, LangiumCoreServices } from 'langium';
import { present } from '../../calculus/algorithms/recursion';
import { parserTokens } from './lexer';
import type { TokenType } from './lexer';
import type { Extent } from './nodes';
import type { Token } from './scanner';

type RuleCall = ReturnType<AbstractLangiumParser['rule']>;
type Draft = { -readonly [Key in keyof GenericAstNode]: GenericAstNode[Key] } & Extent;

export interface Parsed {
  readonly root: AstNode;
  /** Every node, each after its children. */
  readonly nodes: readonly AstNode[];
  /** The first thing that was wanted and not found, and the offset of the token there. */
  readonly error: { readonly wanted: string; readonly offset: number } | undefined;
}

export class TreeParser extends AbstractLangiumParser {
  /** The nodes of the rules that have begun and not ended. */
  private drafts: Draft[] = [];
  private nodes: AstNode[] = [];
  private readonly types = new Map<RuleCall, string>();
  private readonly assignments = new Map<GrammarAST.AbstractElement, GrammarAST.Assignment | undefined>();

  constructor(private readonly services: LangiumCoreServices) {
    super(services);
    createParser(services.Grammar, this, this.lexer.definition).finalize();
  }

  parse(tokens: readonly Token[], ruleName: string): Parsed {
    const rule = present(this.getRule(ruleName));
    this.wrapper.input = parserTokens(tokens, this.lexer);
    [this.drafts, this.nodes] = [[], []];
    this.begin(rule);
    this.wrapper.rule(rule);
    const root = this.end();
    const [error] = this.wrapper.errors;
    const nodes = this.nodes.at(-1) === root ? this.nodes : [...this.nodes, root];
    [this.wrapper.input, this.nodes] = [[], []];
    return { root, nodes, error: error && { wanted: error.message, offset: error.token.startOffset } };
  }

  rule(rule: GrammarAST.ParserRule | GrammarAST.InfixRule, implementation: RuleCall): RuleCall {
    const call = this.wrapper.DEFINE_RULE(`${rule.name}\u200b`, implementation);
    this.allRules.set(rule.name, call);
    this.types.set(call, rule.inferredType?.name ?? rule.name);
    return call;
  }

  consume(index: number, tokenType: TokenType, element: GrammarAST.AbstractElement): void {
    // A token that recovery makes up has no payload.
    const token = this.wrapper.wrapConsume(index, tokenType).payload as Token | undefined;
    if (!token || this.isRecording()) return;
    const { current } = this;
    current.$tokens.push(token);
    cover(current, token.start, token.end);
    const assignment = this.assignmentOf(element);
    if (!assignment) return;
    const { Linker } = this.services.references;
    const refers = GrammarAST.isCrossReference(assignment.terminal);
    assign(
      current,
      assignment,
      refers ? Linker.buildReference(current, assignment.feature, undefined, token.value) : token.value,
    );
  }

  subrule(index: number, rule: RuleCall, fragment: boolean, element: GrammarAST.AbstractElement): void {
    if (fragment || this.isRecording()) return void this.wrapper.wrapSubrule(index, rule, {});
    this.begin(rule);
    try {
      this.wrapper.wrapSubrule(index, rule, {});
    } finally {
      // After a syntax error, the tree keeps what was read.
      const child = this.end();
      if (child.$start >= 0) this.adopt(child, this.assignmentOf(element));
    }
  }

  action(type: string): void {
    if (!this.isRecording()) this.current.$type = type;
  }

  private get current(): Draft {
    return present(this.drafts.at(-1));
  }

  private begin(rule: RuleCall): void {
    this.drafts.push({ $type: present(this.types.get(rule)), $start: -1, $end: -1, $tokens: [] });
  }

  private end(): Draft {
    const node = present(this.drafts.pop());
    // A node that a rule merely hands on has ended before.
    if (node.$start >= 0 && this.nodes.at(-1) !== node) this.nodes.push(node);
    AstUtils.assignMandatoryProperties(this.services.shared.AstReflection, node);
    return node;
  }

  /** A call with no assignment is one of a rule's alternatives, and its node stands for that rule's. */
  private adopt(child: Draft, assignment: GrammarAST.Assignment | undefined): void {
    if (!assignment) return void this.drafts.splice(-1, 1, child);
    const { current } = this;
    child.$container = current;
    child.$containerProperty = assignment.feature;
    child.$containerIndex = assign(current, assignment, child);
    cover(current, child.$start, child.$end);
  }

  private assignmentOf(element: GrammarAST.AbstractElement): GrammarAST.Assignment | undefined {
    if (!this.assignments.has(element))
      this.assignments.set(element, AstUtils.getContainerOfType(element, GrammarAST.isAssignment));
    return this.assignments.get(element);
  }
}

function cover(node: Extent, start: number, end: number): void {
  if (node.$start < 0) node.$start = start;
  node.$end = end;
}

/** Gives the value's index, if the property is a list. */
function assign(node: Draft, { feature, operator }: GrammarAST.Assignment, value: unknown): number | undefined {
  if (operator === '+=') return ((node[feature] ??= []) as unknown[]).push(value) - 1;
  node[feature] = operator === '?=' || value;
  return undefined;
}
