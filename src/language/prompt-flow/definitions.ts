import { freeNames } from '../../calculus/terms/term-properties';
import { SUGAR } from '../../calculus/program/sugar';
import { promptPositionsIn } from '../../calculus/terms/terms';
import type { MacroUse, Node, Term } from '../../calculus/terms/terms';
import { children } from '../../calculus/terms/tree';
import type { StatementCode } from '../lowering/statements';
import { valueIn } from './abstract';
import type { Abstract, Scope } from './abstract';

export interface Defined {
  readonly body: Term;
  readonly parameters: readonly string[];
}

/** A definition or macro, with those that it uses. */
export interface Declaring {
  readonly code: StatementCode;
  readonly uses: readonly Declaring[];
  /** Present if it has an error, or reaches one. */
  readonly culprit: object | undefined;
}

/** Past this depth a value is assumed to hold control, which only makes the analyses more silent. */
const DEEPEST_VALUE = 6;

/** The definitions of one analysis, and which code is quiet: it can reach no control form at all. */
export class Definitions {
  private readonly quietStatements = new Map<Declaring, boolean>();
  private readonly quietTerms = new Map<Node, boolean>();

  constructor(private readonly statementOf: (id: string) => Declaring | undefined) {}

  /** Nothing for a declaration with an error. */
  get(id: string): Defined | undefined {
    const sugar = SUGAR.get(id);
    if (sugar) return sugar;
    const statement = this.statementOf(id);
    const { body, parameters = [] } = statement?.code ?? {};
    return body && !statement?.culprit ? { body, parameters } : undefined;
  }

  promptPositions({ id }: MacroUse): number[] {
    return promptPositionsIn(this.get(id)?.parameters ?? []);
  }

  isQuiet(term: Term, scope: Scope, depth = DEEPEST_VALUE): boolean {
    let quiet = this.quietTerms.get(term);
    if (quiet === undefined) this.quietTerms.set(term, (quiet = !holdsSome(term, (node) => !this.isQuietNode(node))));
    return quiet && [...freeNames(term)].every((name) => this.isQuietValue(valueIn(scope, name), depth - 1));
  }

  isQuietValue(value: Abstract, depth = DEEPEST_VALUE): boolean {
    if (depth < 0) return false;
    if (value.kind === 'data') return value.fields.every((field) => this.isQuietValue(field, depth - 1));
    return 'term' in value ? this.isQuiet(value.term, value.scope, depth) : true;
  }

  private isQuietNode(node: Node): boolean {
    if (isControl(node)) return false;
    const statement = node.kind === 'global' || node.kind === 'macro' ? this.statementOf(node.id) : undefined;
    return !statement || this.isQuietStatement(statement);
  }

  private isQuietStatement(root: Declaring): boolean {
    const reached = new Set([root]);
    for (const statement of reached) {
      const known = this.quietStatements.get(statement);
      if (known) continue;
      const { body } = statement.code;
      if (known === false || (body && holdsSome(body, isControl))) {
        this.quietStatements.set(root, false);
        return false;
      }
      for (const used of statement.uses) reached.add(used);
    }
    for (const statement of reached) this.quietStatements.set(statement, true);
    return true;
  }
}

function holdsSome(root: Node, test: (node: Node) => boolean): boolean {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (test(node)) return true;
    for (const child of children(node)) pending.push(child);
  }
  return false;
}

function isControl(node: Node): boolean {
  return node.kind === 'mu' || node.kind === 'binder' || (node.kind === 'macro' && SUGAR.has(node.id));
}
