/** Builds the syntax tree that Langium's own parser would, with the same references, and gives each node an `Extent`. */
import type { AstNode, GenericAstNode, LangiumCoreServices, Linker } from 'langium';
import { present } from '../../calculus/algorithms/recursion';
import type { Extent } from './nodes';
import type { Token } from './scanner';

type Draft = { -readonly [Key in keyof GenericAstNode]: GenericAstNode[Key] } & Extent;

/** Where the grammar puts a token or a node. */
export interface Slot {
  readonly feature: string;
  readonly operator: '=' | '+=' | '?=';
  /** The token is the name in a cross-reference. */
  readonly refers: boolean;
}

export interface Tree {
  readonly root: AstNode;
  /** Every node, each after its children. */
  readonly nodes: readonly AstNode[];
}

interface Default {
  readonly name: string;
  readonly defaultValue?: unknown;
}

export class TreeBuilder {
  /** The nodes of the rules that have begun and not ended, but for the innermost. */
  private outer: (Draft | undefined)[] = [];
  private current: Draft | undefined = undefined;
  private nodes: AstNode[] = [];
  private readonly linker: Linker;
  private readonly defaults = new Map<string, readonly Default[]>();

  constructor(private readonly services: LangiumCoreServices) {
    this.linker = services.references.Linker;
  }

  /** Starts a tree, and drops any that was left unfinished. */
  start(type: string): void {
    this.outer = [];
    this.nodes = [];
    this.current = draft(type);
  }

  finish(): Tree {
    const root = this.completed();
    const { nodes } = this;
    if (nodes.at(-1) !== root) nodes.push(root);
    this.nodes = [];
    this.current = undefined;
    return { root, nodes };
  }

  /** Starts the node of a rule that is called. */
  begin(type: string): void {
    this.outer.push(this.current);
    this.current = draft(type);
  }

  /** A call with no slot is one of a rule's alternatives, and its node stands for that rule's. */
  end(slot: Slot | undefined): void {
    const child = this.completed();
    const parent = (this.current = present(this.outer.pop()));
    if (child.$start < 0) return;
    if (!slot) return void (this.current = child);
    child.$container = parent;
    child.$containerProperty = slot.feature;
    child.$containerIndex = assign(parent, slot, child);
    cover(parent, child.$start, child.$end);
  }

  add(token: Token, slot: Slot | undefined): void {
    const node = present(this.current);
    node.$tokens.push(token);
    cover(node, token.start, token.end);
    if (!slot) return;
    assign(
      node,
      slot,
      slot.refers ? this.linker.buildReference(node, slot.feature, undefined, token.value) : token.value,
    );
  }

  retype(type: string): void {
    present(this.current).$type = type;
  }

  private completed(): Draft {
    const node = present(this.current);
    const { nodes } = this;
    // A node that a rule merely hands on has ended before.
    if (nodes.at(-1) === node) return node;
    if (node.$start >= 0) nodes.push(node);
    for (const { name, defaultValue } of this.defaultsOf(node.$type)) {
      node[name] ??= Array.isArray(defaultValue) ? [] : defaultValue;
    }
    return node;
  }

  /** The lists and flags that a node has even when the text says nothing of them. */
  private defaultsOf(type: string): readonly Default[] {
    let found = this.defaults.get(type);
    if (!found) {
      const { properties } = this.services.shared.AstReflection.getTypeMetaData(type);
      found = Object.values(properties).filter(({ defaultValue }) => defaultValue !== undefined);
      this.defaults.set(type, found);
    }
    return found;
  }
}

function draft($type: string): Draft {
  const $tokens: Token[] = [];
  return {
    $type,
    $start: -1,
    $end: -1,
    $tokens,
    $container: undefined,
    $containerProperty: undefined,
    $containerIndex: undefined,
  };
}

function cover(node: Extent, start: number, end: number): void {
  if (node.$start < 0) node.$start = start;
  node.$end = end;
}

/** Gives the value's index, if the property is a list. */
function assign(node: Draft, { feature, operator }: Slot, value: unknown): number | undefined {
  if (operator !== '+=') return void (node[feature] = operator === '?=' || value);
  const list = node[feature] as unknown[] | undefined;
  if (list) return list.push(value) - 1;
  node[feature] = [value];
  return 0;
}
