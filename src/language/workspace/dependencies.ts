/** Which statements use which, and what follows from that. Every pass here is linear and iterative. */
import { components } from '../../calculus/algorithms/components';
import type { Declaration } from '../../calculus/program/program';
import type { FeatureUse } from '../checks/calculi';
import { foreignUses } from '../checks/foreign';
import type { LinkedStatement, CachedStatement } from './cached-statement';
import type { FileScopes } from './file-scopes';

/** A statement as one document sees it. */
export interface StatementNode {
  readonly piece: CachedStatement;
  readonly linked: LinkedStatement;
  readonly visible: boolean;
  /** What it uses from outside the document's calculus. Each is an error. */
  readonly foreign: readonly FeatureUse[];
  uses: readonly StatementNode[];
  readonly users: StatementNode[];
  /** A macro that its own expansion would use. */
  recursive: boolean;
  /** The unit with an error that this one is or reaches. */
  culprit: StatementNode | undefined;
  /** The same from one analysis to the next while nothing that the unit reaches changes. */
  revision: number;
}

const NONE: readonly StatementNode[] = [];
const UNREVISED = 0;
let revisions = UNREVISED;

export class DependencyGraph {
  /** In the order given. */
  readonly roots: readonly StatementNode[];
  private readonly units = new Map<CachedStatement, StatementNode>();

  constructor(
    private readonly scopes: FileScopes,
    roots: readonly CachedStatement[],
    previous?: DependencyGraph,
  ) {
    const unitOf = (piece: CachedStatement): StatementNode => this.unit(piece);
    this.roots = roots.map(unitOf);
    // A map visits what is added during the loop.
    for (const unit of this.units.values()) {
      unit.uses = unit.linked.needs.map(unitOf);
      for (const used of unit.uses) used.users.push(unit);
    }
    const units = [...this.units.values()];
    markRecursiveMacros(units);
    blame(units);
    revise(units, previous?.units);
  }

  unit(piece: CachedStatement): StatementNode {
    let unit = this.units.get(piece);
    if (!unit) {
      const { definition } = piece;
      const linked = piece.link(this.scopes.globalsOf(piece));
      const visible = !definition || this.scopes.visible(definition.key) === definition;
      unit = {
        piece,
        linked,
        visible,
        foreign: foreignUses(linked.lowered, this.scopes.document.calculus),
        uses: NONE,
        users: [],
        recursive: false,
        culprit: undefined,
        revision: UNREVISED,
      };
      this.units.set(piece, unit);
    }
    return unit;
  }
}

/** The definitions and macros among these units and all that they reach. */
export function declarationsFrom(roots: readonly StatementNode[]): Map<string, Declaration> {
  const declarations = new Map<string, Declaration>();
  const reached = new Set(roots);
  for (const { piece, linked, visible, uses } of reached) {
    const { body, parameters } = linked.lowered;
    for (const used of uses) reached.add(used);
    if (!piece.definition || !body) continue;
    const { id, name, arity = 0 } = piece.definition;
    const common = { id, name, body, library: piece.library, visible };
    declarations.set(id, parameters ? { kind: 'macro', ...common, parameters } : { kind: 'def', ...common, arity });
  }
  return declarations;
}

function markRecursiveMacros(units: readonly StatementNode[]): void {
  const isMacro = ({ piece }: StatementNode): boolean => piece.kind === 'macro';
  for (const component of components(units.filter(isMacro), ({ uses }) => uses.filter(isMacro))) {
    for (const unit of component) unit.recursive = component.length > 1 || unit.uses.includes(unit);
  }
}

function blame(units: readonly StatementNode[]): void {
  const broken = units.filter(({ linked, recursive, foreign }) => recursive || linked.hasError || foreign.length > 0);
  for (const unit of broken) unit.culprit = unit;
  for (const { users, culprit } of broken) {
    for (const user of users) {
      if (user.culprit) continue;
      user.culprit = culprit;
      broken.push(user);
    }
  }
}

function revise(
  units: readonly StatementNode[],
  previous: ReadonlyMap<CachedStatement, StatementNode> | undefined,
): void {
  const latest = revisions;
  const changed: StatementNode[] = [];
  const change = (unit: StatementNode): void => {
    unit.revision = ++revisions;
    changed.push(unit);
  };
  for (const unit of units) {
    const old = previous?.get(unit.piece);
    if (old?.linked === unit.linked && old.visible === unit.visible) unit.revision = old.revision;
    else change(unit);
  }
  for (const { users } of changed) {
    for (const user of users) if (user.revision <= latest) change(user);
  }
}
