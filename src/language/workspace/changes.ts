/** What an edit of a document touches: its statements, and those that mention a name of theirs, directly or not. */
import type { CachedStatement, LinkedStatement } from './cached-statement';
import type { FileScopes } from './file-scopes';

export interface Change {
  readonly removed: readonly CachedStatement[];
  /** Of the names that the removed and the added statements declare. */
  readonly keys: readonly string[];
}

/** Nothing if more has changed than the document's own declarations and statements. */
export function changeBetween(before: FileScopes, after: FileScopes): Change | undefined {
  const [[, ...oldFiles], [, ...newFiles]] = [before.reachedFiles, after.reachedFiles];
  const isSame = oldFiles.length === newFiles.length && oldFiles.every((file, index) => file === newFiles[index]);
  if (!isSame || after.document.library || before.routes !== after.routes) return undefined;
  if (before.document.uri !== after.document.uri || before.document.calculus !== after.document.calculus)
    return undefined;

  const [old, fresh] = [before.document.statements, after.document.statements];
  const shorter = Math.min(old.length, fresh.length);
  let [first, last] = [0, 0];
  while (first < shorter && old[first]?.content === fresh[first]?.content) first++;
  while (first + last < shorter && old.at(-1 - last)?.content === fresh.at(-1 - last)?.content) last++;
  const [removed = [], added = []] = [old, fresh].map((all) =>
    all.slice(first, all.length - last).map(({ content }) => content),
  );
  return { removed, keys: [...removed, ...added].flatMap(keysDeclaredBy) };
}

interface Mentioning {
  readonly cached: CachedStatement;
  readonly linked: LinkedStatement;
}

/** For each top-level name, the statements that declare it or looked it up, whether they found it or not. */
export class Mentions<Node extends Mentioning> {
  private readonly byKey = new Map<string, Set<Node>>();

  constructor(nodes: Iterable<Node>) {
    for (const node of nodes) this.add(node);
  }

  add(node: Node): void {
    for (const key of keysOf(node)) this.byKey.set(key, (this.byKey.get(key) ?? new Set<Node>()).add(node));
  }

  /** Removes and gives these nodes, those that mention one of the keys, those that mention what they declare, and so on. */
  takeOut(nodes: readonly Node[], keys: readonly string[]): Set<Node> {
    const [taken, reached] = [new Set(nodes), new Set(keys)];
    for (const key of reached) {
      for (const node of this.byKey.get(key) ?? []) {
        taken.add(node);
        for (const own of keysDeclaredBy(node.cached)) reached.add(own);
      }
    }
    for (const node of taken) {
      for (const key of keysOf(node))
        if (this.byKey.get(key)?.delete(node) && !this.byKey.get(key)?.size) this.byKey.delete(key);
    }
    return taken;
  }
}

function keysDeclaredBy({ declared }: CachedStatement): string[] {
  return declared.map(({ key }) => key);
}

/** A notation such as `⟨ ⟩` is looked up by another key than that of its macro. */
function keysOf({ cached, linked }: Mentioning): string[] {
  const macros = linked.needs.flatMap(({ definition }) => (definition?.kind === 'macro' ? definition.key : []));
  return [...keysDeclaredBy(cached), ...linked.lowered.keys, ...macros];
}
