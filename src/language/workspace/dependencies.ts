/** Which statements use which, and what follows from that. After an edit, only what it touches is worked out again. */
import { components } from '../../calculus/algorithms/components';
import { statesEquation } from '../../calculus/program/program';
import type { Declaration } from '../../calculus/program/program';
import type { FeatureUse } from '../checks/calculi';
import { changeBetween, Mentions } from './changes';
import { foreignUses } from './foreign';
import type { LinkedStatement, CachedStatement } from './cached-statement';
import type { FileScopes } from './file-scopes';

/** A statement as one document sees it. It is shared with the next analysis unless the edit touches what it reaches. */
export interface StatementNode {
  readonly cached: CachedStatement;
  readonly linked: LinkedStatement;
  /** Of a definition or macro. */
  readonly id: string | undefined;
  readonly code: LinkedStatement['lowered'];
  readonly visible: boolean;
  /** What it uses from outside the document's calculus. Each is an error. */
  readonly foreign: readonly FeatureUse[];
  uses: readonly StatementNode[];
  /** It has no remark and no error of its own, so that a search for problems need look no further. */
  readonly isClean: boolean;
  /** A macro that its own expansion would use. */
  recursive: boolean;
  /** The statement with an error that this one is or reaches. */
  culprit: StatementNode | undefined;
  /** The same from one analysis to the next while nothing that the statement reaches changes. */
  revision: number;
  /** Set once it is known to need no warning of an unbound prompt. */
  bindsItsPrompts: boolean;
  readonly isEquation: boolean;
  /** Its latest fingerprint, and the part of that which is the document's. */
  fingerprint: string;
  digest: string | undefined;
}

const NONE: readonly StatementNode[] = [];
const UNREVISED = 0;
let revisions = UNREVISED;

/** For each new node, the new nodes that use it. */
type Users = ReadonlyMap<StatementNode, readonly StatementNode[]>;

type Nodes = Map<CachedStatement, StatementNode>;

export class DependencyGraph {
  /** In the order given. */
  readonly roots: StatementNode[];
  /** Handed on to the next graph, since a copy would cost the length of the file. */
  private held: Nodes | undefined = new Map();
  /** Those that were asked for later, and that no root reaches. */
  private readonly others = new Map<CachedStatement, StatementNode>();
  /** Handed on from each graph to the next. */
  private mentions: Mentions<StatementNode> | undefined;
  /** It was extended to an error, which a search of the whole may blame otherwise. */
  private blamesLoosely = false;

  constructor(
    private readonly scopes: FileScopes,
    roots: readonly CachedStatement[],
    previous?: DependencyGraph,
  ) {
    let replaced = previous && !previous.blamesLoosely ? this.inherit(previous) : undefined;
    let [found, users] = this.reach(roots);
    // Which error a statement blames depends on the order of the search, so that is done as on opening the file.
    if ([...users.keys()].some(({ uses }) => uses.some((used) => used.culprit))) {
      [this.held, this.mentions, replaced] = [new Map(), undefined, undefined];
      [found, users] = this.reach(roots);
    }
    this.roots = found;
    for (const node of users.keys()) this.mentions?.add(node);
    markRecursiveMacros(users);
    blame(users);
    revise(users, replaced ?? previous?.nodes);
  }

  /** Adds more statements of the same text, and gives their nodes. */
  extend(roots: readonly CachedStatement[]): StatementNode[] {
    const [found, users] = this.reach(roots);
    markRecursiveMacros(users);
    blame(users);
    revise(users, undefined);
    for (const node of found) this.roots.push(node);
    this.blamesLoosely ||= found.some(({ culprit }) => culprit);
    return found;
  }

  node(cached: CachedStatement): StatementNode {
    const node = this.nodes.get(cached) ?? this.others.get(cached) ?? this.made(cached);
    if (!this.nodes.has(cached)) this.others.set(cached, node);
    return node;
  }

  /** A graph that has handed them on finds them again from its roots. */
  private get nodes(): Nodes {
    return (this.held ??= byStatement(reachedFrom(this.roots)));
  }

  /** Takes over the nodes that reach no name whose declaration has changed, and gives the others. */
  private inherit(previous: DependencyGraph): Nodes | undefined {
    const change = changeBetween(previous.scopes, this.scopes);
    if (!change) return undefined;
    const mentions = previous.mentions ?? new Mentions(previous.nodes.values());
    [this.held, this.mentions] = [previous.nodes, mentions];
    previous.held = previous.mentions = undefined;
    const removed = change.removed.flatMap((cached) => this.nodes.get(cached) ?? []);
    const replaced = byStatement(mentions.takeOut(removed, change.keys));
    for (const cached of replaced.keys()) this.nodes.delete(cached);
    return replaced;
  }

  /** Makes the nodes that are missing. */
  private reach(roots: readonly CachedStatement[]): [StatementNode[], Users] {
    const users = new Map<StatementNode, StatementNode[]>();
    const { nodes } = this;
    const nodeOf = (cached: CachedStatement): StatementNode => {
      const known = nodes.get(cached);
      if (known) return known;
      const node = this.made(cached);
      nodes.set(cached, node);
      users.set(node, []);
      return node;
    };
    const found = roots.map(nodeOf);
    // A map visits what is added during the loop.
    for (const node of users.keys()) {
      node.uses = node.linked.needs.map(nodeOf);
      for (const used of node.uses) users.get(used)?.push(node);
    }
    return [found, users];
  }

  private made(cached: CachedStatement): StatementNode {
    const { definition } = cached;
    const linked = cached.link(this.scopes.scopeFor(cached));
    const { query } = linked.lowered;
    return {
      cached,
      linked,
      id: definition?.id,
      code: linked.lowered,
      visible: !definition || this.scopes.visible.find(definition.key) === definition,
      foreign: foreignUses(linked.lowered, this.scopes.document.calculus),
      uses: NONE,
      isClean: !linked.hasError && linked.lowered.remarks.length === 0,
      recursive: false,
      culprit: undefined,
      revision: UNREVISED,
      bindsItsPrompts: false,
      isEquation: query !== undefined && statesEquation(query),
      fingerprint: '',
      digest: undefined,
    };
  }
}

/** The definitions and macros among these statements and all that they reach. */
export function declarationsFrom(roots: readonly StatementNode[]): Map<string, Declaration> {
  const declarations = new Map<string, Declaration>();
  for (const { cached, linked, visible } of reachedFrom(roots)) {
    const { body, parameters } = linked.lowered;
    if (!cached.definition || !body) continue;
    const { id, name, arity = 0 } = cached.definition;
    const common = { id, name, body, library: cached.library, visible };
    declarations.set(id, parameters ? { kind: 'macro', ...common, parameters } : { kind: 'def', ...common, arity });
  }
  return declarations;
}

function reachedFrom(roots: readonly StatementNode[]): Set<StatementNode> {
  const reached = new Set(roots);
  for (const { uses } of reached) for (const used of uses) reached.add(used);
  return reached;
}

function byStatement(nodes: Iterable<StatementNode>): Nodes {
  return new Map(Array.from(nodes, (node) => [node.cached, node]));
}

function markRecursiveMacros(users: Users): void {
  const isMacro = (node: StatementNode): boolean => node.cached.kind === 'macro' && users.has(node);
  for (const component of components([...users.keys()].filter(isMacro), ({ uses }) => uses.filter(isMacro))) {
    for (const node of component) node.recursive = component.length > 1 || node.uses.includes(node);
  }
}

function blame(users: Users): void {
  const broken = [...users.keys()].filter(
    ({ linked, recursive, foreign }) => recursive || linked.hasError || foreign.length > 0,
  );
  for (const node of broken) node.culprit = node;
  for (const node of users.keys()) {
    const earlier = node.culprit ? undefined : node.uses.find((used) => used.culprit && !users.has(used));
    if (!earlier) continue;
    node.culprit = earlier.culprit;
    broken.push(node);
  }
  for (const node of broken) {
    for (const user of users.get(node) ?? NONE) {
      if (user.culprit) continue;
      user.culprit = node.culprit;
      broken.push(user);
    }
  }
}

function revise(users: Users, previous: ReadonlyMap<CachedStatement, StatementNode> | undefined): void {
  const latest = revisions;
  const changed: StatementNode[] = [];
  const change = (node: StatementNode): void => {
    node.revision = ++revisions;
    changed.push(node);
  };
  for (const node of users.keys()) {
    const old = previous?.get(node.cached);
    if (old?.linked === node.linked && old.visible === node.visible) node.revision = old.revision;
    else change(node);
  }
  for (const node of changed) {
    for (const user of users.get(node) ?? NONE) if (user.revision <= latest) change(user);
  }
}
