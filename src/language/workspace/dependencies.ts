/** Which statements use which, and what follows from that. Every pass here is linear and iterative. */
import { components } from '../../calculus/algorithms/components';
import type { Declaration } from '../../calculus/program/program';
import type { FeatureUse } from '../checks/calculi';
import { foreignUses } from './foreign';
import type { LinkedStatement, CachedStatement } from './cached-statement';
import type { FileScopes } from './file-scopes';

/** A statement as one document sees it. */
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
  readonly users: StatementNode[];
  /** A macro that its own expansion would use. */
  recursive: boolean;
  /** The statement with an error that this one is or reaches. */
  culprit: StatementNode | undefined;
  /** The same from one analysis to the next while nothing that the statement reaches changes. */
  revision: number;
}

const NONE: readonly StatementNode[] = [];
const UNREVISED = 0;
let revisions = UNREVISED;

export class DependencyGraph {
  /** In the order given. */
  readonly roots: readonly StatementNode[];
  readonly nodes = new Map<CachedStatement, StatementNode>();

  constructor(
    private readonly scopes: FileScopes,
    roots: readonly CachedStatement[],
    previous?: Pick<DependencyGraph, 'nodes'>,
  ) {
    const nodeOf = (cached: CachedStatement): StatementNode => this.node(cached);
    this.roots = roots.map(nodeOf);
    // A map visits what is added during the loop.
    for (const node of this.nodes.values()) {
      node.uses = node.linked.needs.map(nodeOf);
      for (const used of node.uses) used.users.push(node);
    }
    const nodes = [...this.nodes.values()];
    markRecursiveMacros(nodes);
    blame(nodes);
    revise(nodes, previous?.nodes);
  }

  node(cached: CachedStatement): StatementNode {
    let node = this.nodes.get(cached);
    if (!node) {
      const { definition } = cached;
      const linked = cached.link(this.scopes.scopeFor(cached));
      const visible = !definition || this.scopes.visible.find(definition.key) === definition;
      node = {
        cached,
        linked,
        id: definition?.id,
        code: linked.lowered,
        visible,
        foreign: foreignUses(linked.lowered, this.scopes.document.calculus),
        uses: NONE,
        users: [],
        recursive: false,
        culprit: undefined,
        revision: UNREVISED,
      };
      this.nodes.set(cached, node);
    }
    return node;
  }
}

/** The definitions and macros among these statements and all that they reach. */
export function declarationsFrom(roots: readonly StatementNode[]): Map<string, Declaration> {
  const declarations = new Map<string, Declaration>();
  const reached = new Set(roots);
  for (const { cached, linked, visible, uses } of reached) {
    const { body, parameters } = linked.lowered;
    for (const used of uses) reached.add(used);
    if (!cached.definition || !body) continue;
    const { id, name, arity = 0 } = cached.definition;
    const common = { id, name, body, library: cached.library, visible };
    declarations.set(id, parameters ? { kind: 'macro', ...common, parameters } : { kind: 'def', ...common, arity });
  }
  return declarations;
}

function markRecursiveMacros(nodes: readonly StatementNode[]): void {
  const isMacro = ({ cached }: StatementNode): boolean => cached.kind === 'macro';
  for (const component of components(nodes.filter(isMacro), ({ uses }) => uses.filter(isMacro))) {
    for (const node of component) node.recursive = component.length > 1 || node.uses.includes(node);
  }
}

function blame(nodes: readonly StatementNode[]): void {
  const broken = nodes.filter(({ linked, recursive, foreign }) => recursive || linked.hasError || foreign.length > 0);
  for (const node of broken) node.culprit = node;
  for (const { users, culprit } of broken) {
    for (const user of users) {
      if (user.culprit) continue;
      user.culprit = culprit;
      broken.push(user);
    }
  }
}

function revise(
  nodes: readonly StatementNode[],
  previous: ReadonlyMap<CachedStatement, StatementNode> | undefined,
): void {
  const latest = revisions;
  const changed: StatementNode[] = [];
  const change = (node: StatementNode): void => {
    node.revision = ++revisions;
    changed.push(node);
  };
  for (const node of nodes) {
    const old = previous?.get(node.cached);
    if (old?.linked === node.linked && old.visible === node.visible) node.revision = old.revision;
    else change(node);
  }
  for (const { users } of changed) {
    for (const user of users) if (user.revision <= latest) change(user);
  }
}
