/** "Did you mean", which depends on every name in sight, and so cannot be settled while a statement is lowered. */
import type { Namespace } from '../scoping/namespaces';
import type { Problem } from '../syntax/spans';
import { FOREIGN_NAMES } from '../syntax/habits/names';
import { builtinsOf } from '../checks/calculi';
import { keyOf } from '../scoping/namespaces';
import type { StatementNode } from './dependencies';
import type { FileScopes } from './file-scopes';
import { nearest } from '../checks/near';
import { replacement, surroundingsOf, wrongNamespace } from '../checks/unknown';
import type { Advice, Surroundings, Unknown } from '../checks/unknown';

/** Only so many of a document's unknown names get advice, since each is compared with every known one. */
const ADVISED_NAMES = 100;
const BOOLEANS = ['true', 'false'];

type Names = ReadonlySet<string>;

/** It lives as long as the lowered statement does. */
interface Search {
  readonly surroundings: Surroundings;
  among?: Names;
  nearGlobal?: string | undefined;
}

const searches = new WeakMap<Unknown, Search>();

/** For one analysis of a document. It does no work until it meets an unknown name. */
export class Suggestions {
  private left = ADVISED_NAMES;
  private prompts: Names | undefined;
  private readonly declaredFree = new Set<Unknown>();
  private readonly names = new Map<Namespace, Names>();
  private readonly additions = new Map<Names, readonly string[]>();

  constructor(
    private readonly scopes: FileScopes,
    private readonly nodes: readonly StatementNode[],
    /** Names that the fix of another error would declare. */
    private readonly awaited: Names,
  ) {}

  /** The problem, with advice if it is about an unknown name. Nothing if another problem stands for it. */
  advised(problem: Problem, node: StatementNode): Problem | undefined {
    const unknown = node.linked.lowered.unknowns.get(problem);
    if (unknown && isTerm(unknown.namespace) && this.awaited.has(unknown.name)) return undefined;
    if (unknown && this.declaredFree.has(unknown)) return undefined;
    if (!unknown || this.left-- <= 0) return problem;
    return {
      ...problem,
      ...(this.advice(unknown, problem.message, node) ?? this.openTerm(unknown, problem.message, node)),
    };
  }

  /** In `reduce`, the names with no better explanation are free variables. One error speaks for them all. */
  private openTerm(first: Unknown, message: string, node: StatementNode): Advice | undefined {
    const { cached, linked } = node;
    if (cached.kind !== 'reduce' || !mayBeFree(first)) return undefined;
    const rest = [...linked.lowered.unknowns.values()].filter((each) => each.start > first.start && mayBeFree(each));
    const others = rest
      .slice(0, Math.max(0, this.left))
      .filter((each) => !this.awaited.has(each.name) && !this.advice(each, '', node));
    this.left -= Math.min(rest.length, Math.max(0, this.left));
    for (const other of others) this.declaredFree.add(other);
    const names = [first, ...others].map(({ name, namespace }) => (namespace === 'covariable' ? `[${name}]` : name));
    const declaration = `free ${[...new Set(names)].join(', ')}`;
    const fix = { title: `Declare \`${declaration}\``, edits: [{ start: 0, end: 0, text: `${declaration}\n` }] };
    return { message: `${message}; for an open term, declare \`${declaration}\``, fixes: [fix] };
  }

  private advice(unknown: Unknown, message: string, { cached, linked }: StatementNode): Advice | undefined {
    const search = searches.get(unknown) ?? { surroundings: surroundingsOf(unknown, linked.lowered.occurrences) };
    searches.set(unknown, search);
    const { name } = unknown;
    const { boundAs, nearLocal } = search.surroundings;
    const isBoundAs = (namespace: Namespace): boolean =>
      boundAs.includes(namespace) || this.scopes.scopeFor(cached).find(keyOf(namespace, name)) !== undefined;
    const misplaced = wrongNamespace(unknown, search.surroundings, isBoundAs);
    if (misplaced) return misplaced;
    const ours = isTerm(unknown.namespace) ? FOREIGN_NAMES.get(name) : undefined;
    if (ours && !nearLocal)
      return { message: `${message}; did you mean \`${ours}\`?`, fixes: [replacement(unknown, ours)] };
    const near = [nearLocal ?? [], this.nearGlobal(unknown, search) ?? []].flat();
    const meant = this.isPrompt(`^${name}`) ? `^${name}` : nearest(name, near, 1);
    if (meant === undefined) return undefined;
    return { message: `${message}; did you mean \`${meant}\`?`, fixes: [replacement(unknown, meant)] };
  }

  /** After an edit, the last answer need only be compared with the names that are new. */
  private nearGlobal({ name, namespace }: Unknown, search: Search): string | undefined {
    if (namespace !== 'variable' && namespace !== 'constructor') return undefined;
    const names = this.namesFor(namespace);
    const { among, nearGlobal: last } = search;
    const stands = among && (last === undefined || names.has(last));
    search.nearGlobal = nearest(name, stands ? this.added(among, names).concat(last ?? []) : names);
    search.among = names;
    return search.nearGlobal;
  }

  private added(before: Names, now: Names): readonly string[] {
    const added = this.additions.get(before) ?? [...now].filter((name) => !before.has(name));
    this.additions.set(before, added);
    return added;
  }

  /** A constructor may stand in a pattern, where a variable's name would mean something else. */
  private namesFor(namespace: 'variable' | 'constructor'): Names {
    const known = this.names.get(namespace);
    if (known) return known;
    const builtins = namespace === 'variable' ? builtinsOf(this.scopes.document.calculus) : [];
    const names = new Set<string>([...BOOLEANS, ...builtins]);
    for (const declared of this.scopes.declaredInSight()) {
      for (const entity of declared.values()) {
        const fits = entity.namespace === namespace || (isTerm(entity.namespace) && /^\p{Lu}/u.test(entity.name));
        if (fits && entity.kind !== 'free') names.add(entity.name);
      }
    }
    this.names.set(namespace, names);
    return names;
  }

  /** Whether the document writes this prompt anywhere. */
  private isPrompt(name: string): boolean {
    if (!this.prompts) {
      const prompts = (this.prompts = new Set<string>());
      for (const { linked } of this.nodes) {
        for (const each of linked.lowered.occurrences) if (each.namespace === 'prompt') prompts.add(each.name);
      }
    }
    return this.prompts.has(name);
  }
}

/** A longer name with a capital is more likely a constructor. */
function mayBeFree({ name, namespace }: Unknown): boolean {
  return (
    namespace === 'variable' ||
    namespace === 'covariable' ||
    (namespace === 'constructor' && /^.[\d₀-₉']*$/u.test(name))
  );
}

function isTerm(namespace: Namespace): boolean {
  return namespace === 'variable' || namespace === 'constructor';
}
