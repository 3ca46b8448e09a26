import { present, recurse } from '../../algorithms/recursion';
import type { Recursion } from '../../algorithms/recursion';
import type { Declaration } from '../../program/program';
import { SUGAR } from '../../program/sugar';
import type { Node, Term } from '../../terms/terms';
import { mapChildren } from '../../terms/tree';
import type { Names } from '../names';

/** The declarations that a translated file keeps as they are. It has no imports, so each needs a name of its own. */
export class Carried {
  /** Those that the terms so far reach. It grows while it is read. */
  private readonly reached = new Set<Declaration>();
  private readonly renamed = new Map<string, string>();

  /** `reserved` names are not to be shadowed. `sameLibrary` says that the new file sees the old one's library. */
  constructor(
    private readonly declarations: ReadonlyMap<string, Declaration>,
    private readonly names: Names,
    private readonly reserved: readonly string[],
    private readonly sameLibrary: boolean,
  ) {}

  term(term: Term): Term {
    return recurse(this.visit(term)) as Term;
  }

  /** Keeps the declaration, and gives its name. */
  keep(id: string): string {
    const declaration = present(this.declarations.get(id));
    const { name, library, visible } = declaration;
    if (library && visible && this.sameLibrary) return name;
    this.reached.add(declaration);
    const chosen = this.renamed.get(id) ?? (visible && !this.reserved.includes(name) ? name : this.names.fresh(name));
    this.renamed.set(id, chosen);
    return chosen;
  }

  all(): Declaration[] {
    const kept: Declaration[] = [];
    for (const each of this.reached) kept.push({ ...each, name: this.keep(each.id), body: this.term(each.body) });
    return kept;
  }

  private *visit(original: Node): Recursion<Node> {
    const node = yield* mapChildren(original, (child) => this.visit(child));
    if (node.kind === 'global') return { ...node, name: this.keep(node.id) };
    if (node.kind !== 'macro' || SUGAR.has(node.id) || (node.spelling && this.sameLibrary)) return node;
    return { ...node, name: this.keep(node.id), spelling: undefined };
  }
}
