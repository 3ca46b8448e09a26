/** The statements of a document whose errors come from a habit of another language. */
import { isBuiltinName } from '../../calculus/builtins/builtins';
import type { LoweredStatement } from '../reading/read-statement';
import { repair } from '../reading/repair';
import type { Repair } from '../reading/repair';
import { commentsIn } from '../syntax/habits/comments';
import type { Lookup } from '../syntax/habits/source';
import type { Problem } from '../syntax/spans';
import type { StatementNode } from './dependencies';
import type { FileScopes } from './file-scopes';

/** The work on a document is bounded, however many errors it has. */
const LONGEST_TEXT = 10_000;
const MOST_TEXT = 20_000;
const MOST_STATEMENTS = 100;

/** It holds while the text does, and the names that it looked up. */
interface Attempt {
  readonly text: string;
  readonly lookups: ReadonlyMap<string, ReturnType<Lookup>>;
  readonly result: Repair | undefined;
}

const attempts = new WeakMap<LoweredStatement, Attempt>();

/** For one analysis of a document. It does no work on a statement without an error. */
export class Repairs {
  /** By the index of a statement, what is reported in place of its errors. */
  readonly instead = new Map<number, readonly Problem[]>();
  /** Names that a fix would declare. Their uses are no further mistakes. */
  readonly awaited = new Set<string>();

  /** By index, for the statements whose errors come from a habit in another. */
  readonly excuses = new Map<number, string>();

  constructor(
    private readonly scopes: FileScopes,
    nodes: readonly StatementNode[],
    /** Whether a keyword that was meant as a name starts the statement or cuts it short. */
    isMiscut: (index: number) => boolean,
  ) {
    const { statements, text } = scopes.document;
    let [tried, length] = [0, 0];
    nodes.forEach((node, index) => {
      if (
        node.isClean ||
        !node.linked.hasError ||
        this.instead.has(index) ||
        tried >= MOST_STATEMENTS ||
        length > MOST_TEXT
      )
        return;
      tried++;
      const start = statements[index]?.start ?? 0;
      const { last, end } = this.extent(index);
      if (end - start > LONGEST_TEXT || (last === index && isMiscut(index))) return;
      length += end - start;
      const result = this.attempt(node, text.slice(start, end));
      if (!result) return;
      this.instead.set(index, [result.problem]);
      for (let swallowed = index + 1; swallowed <= last; swallowed++) {
        this.instead.set(swallowed, []);
        this.excuses.set(swallowed, 'this is part of a comment, which must start with `//`');
      }
      for (const name of result.declares) this.awaited.add(name);
    });
    if (this.awaited.size === 0) return;
    nodes.forEach(({ linked: { lowered } }, index) => {
      const needed = [...lowered.unknowns.values()].find(({ name }) => this.awaited.has(name));
      if (needed && !this.instead.has(index))
        this.excuses.set(index, `this needs \`${needed.name}\`, which has an error`);
    });
  }

  /** With its foreign comments whole. A keyword in one starts a statement that was never meant. */
  private extent(index: number): { last: number; end: number } {
    const { statements, text } = this.scopes.document;
    let last = index;
    const start = statements[index]?.start ?? 0;
    for (let from = start; ;) {
      const end = statements[last]?.end ?? start;
      if (end - start > LONGEST_TEXT) return { last, end };
      const comment = commentsIn(text.slice(from, start + LONGEST_TEXT), end - from).at(-1);
      from += comment?.end ?? 0;
      const before = last;
      while ((statements[last + 1]?.start ?? Infinity) < from) last++;
      if (last === before) return { last, end: Math.max(end, from) };
    }
  }

  private attempt({ cached, linked: { lowered } }: StatementNode, text: string): Repair | undefined {
    const scope = this.scopes.scopeFor(cached);
    const lookup: Lookup = (name) => {
      const kind = scope.find(name)?.kind;
      if (kind === 'constructor') return kind;
      return kind || isBuiltinName(name) || this.awaited.has(name) ? 'other' : undefined;
    };
    const known = attempts.get(lowered);
    if (known?.text === text && [...known.lookups].every(([name, kind]) => lookup(name) === kind)) return known.result;
    const lookups = new Map<string, ReturnType<Lookup>>();
    const recorded: Lookup = (name) => lookups.set(name, lookup(name)).get(name);
    const result = repair(text, lowered.problems, lowered.syntaxProblem !== undefined, recorded);
    // A slice would keep this version of the whole document alive.
    attempts.set(lowered, structuredClone({ text, lookups, result }));
    return result;
  }
}
