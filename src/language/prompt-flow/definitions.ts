import { freeNames } from '../../calculus/terms/term-properties';
import { SUGAR } from '../../calculus/program/sugar';
import { promptPositionsIn } from '../../calculus/terms/terms';
import type { MacroUse, Node, Term } from '../../calculus/terms/terms';
import { descendants } from '../../calculus/terms/tree';
import type { DependencyGraph, StatementNode } from '../workspace/dependencies';
import type { FileScopes } from '../workspace/file-scopes';
import { valueIn } from './abstract';
import type { Abstract, Scope } from './abstract';

export interface Defined {
  readonly body: Term;
  readonly parameters: readonly string[];
}

/** Past this depth a value is assumed to hold control, which only makes the analyses more silent. */
const DEEPEST_VALUE = 6;

/** The definitions of one analysis, and which code is quiet: it can reach no control form at all. */
export class Definitions {
  private readonly quietUnits = new Map<StatementNode, boolean>();
  private readonly quietTerms = new Map<Node, boolean>();

  constructor(
    private readonly scopes: FileScopes,
    private readonly graph: DependencyGraph,
  ) {}

  /** Nothing for a declaration with an error. */
  get(id: string): Defined | undefined {
    const sugar = SUGAR.get(id);
    if (sugar) return sugar;
    const unit = this.unitOf(id);
    const { body, parameters = [] } = unit?.linked.lowered ?? {};
    return body && !unit?.culprit ? { body, parameters } : undefined;
  }

  promptPositions({ id }: MacroUse): number[] {
    return promptPositionsIn(this.get(id)?.parameters ?? []);
  }

  isQuiet(term: Term, scope: Scope, depth = DEEPEST_VALUE): boolean {
    const quiet = this.quietTerms.get(term) ?? [...descendants(term)].every((node) => this.isQuietNode(node));
    this.quietTerms.set(term, quiet);
    return quiet && [...freeNames(term)].every((name) => this.isQuietValue(valueIn(scope, name), depth - 1));
  }

  isQuietValue(value: Abstract, depth = DEEPEST_VALUE): boolean {
    if (depth < 0) return false;
    if (value.kind === 'data') return value.fields.every((field) => this.isQuietValue(field, depth - 1));
    return 'term' in value ? this.isQuiet(value.term, value.scope, depth) : true;
  }

  private unitOf(id: string): StatementNode | undefined {
    const entity = this.scopes.entity(id);
    return entity && this.graph.unit(entity.piece);
  }

  private isQuietNode(node: Node): boolean {
    if (isControl(node)) return false;
    const unit = node.kind === 'global' || node.kind === 'macro' ? this.unitOf(node.id) : undefined;
    return !unit || this.isQuietUnit(unit);
  }

  private isQuietUnit(root: StatementNode): boolean {
    const reached = new Set([root]);
    for (const unit of reached) {
      const known = this.quietUnits.get(unit);
      if (known) continue;
      const { body } = unit.linked.lowered;
      if (known === false || (body && [...descendants(body)].some(isControl))) {
        this.quietUnits.set(root, false);
        return false;
      }
      for (const used of unit.uses) reached.add(used);
    }
    for (const unit of reached) this.quietUnits.set(unit, true);
    return true;
  }
}

function isControl(node: Node): boolean {
  return node.kind === 'mu' || node.kind === 'binder' || (node.kind === 'macro' && SUGAR.has(node.id));
}
