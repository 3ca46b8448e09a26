/**
 * The other half of scoping. A prompt with no lexical name is a dynamic co-variable, and refers to every binder that may
 * be around it when it runs. Those binders lie in its callers, so they are found across statements and files.
 */
import { writtenTerms } from '../../calculus/program/program';
import type { Program } from '../../calculus/program/program';
import { SUGAR } from '../../calculus/program/sugar';
import type { Term } from '../../calculus/terms/terms';
import { patternNames } from '../../calculus/terms/tree';
import { answers, binds, findRoles } from './prompt-roles';
import type { Action, Code, Findings, Role, Site } from './prompt-roles';

/** A statement, among those that it uses and that use it. */
export interface Reaching {
  /** Of a definition or macro. */
  readonly id: string | undefined;
  readonly code: {
    readonly body?: Term;
    readonly parameters?: readonly string[];
    readonly query?: Pick<Program, 'term' | 'derivation' | 'expected'>;
  };
  /** It changes when anything that the statement reaches does. */
  readonly revision: number;
  readonly uses: readonly Reaching[];
}

/** A new binder can hide a use, so the roles of recursive definitions need not settle. */
const MAX_ROUNDS = 8;

const known = new WeakMap<Reaching['code'], Findings & { readonly revision: number }>();

const SUGAR_ROLES: ReadonlyMap<string, readonly Role[]> = new Map(
  [...SUGAR].map(([id, { body, parameters }]) => [id, findRoles(macroCode(body, parameters), () => []).roles]),
);

/** Where a statement binds and uses a prompt, by name or through definitions and macros. */
export function sitesOf(statement: Reaching, prompt: string): Site[] {
  return findingsOf(statement).sites.filter((site) => site.prompt === prompt);
}

/** Whether a site that does these things may answer one that does those. A prompt that is only a value counts as a return. */
export function mayAnswer(binder: readonly Action[], use: readonly Action[]): boolean {
  const wanted = use.length === 0 || use.includes('return') ? 'return' : 'capture';
  return binder.some((action) => answers(action, wanted));
}

export function onlyBinds(actions: readonly Action[]): boolean {
  return actions.length > 0 && actions.every(binds);
}

/** The statements whose binders can be around a use in `origin`: those that reach it, and all that they reach. */
export function runningWith<Statement>(
  origin: Statement,
  uses: ReadonlyMap<Statement, readonly Statement[]>,
): Set<Statement> {
  const users = usersIn(uses);
  const reached = new Set([origin]);
  for (const edges of [users, uses]) {
    for (const statement of reached) for (const next of edges.get(statement) ?? []) reached.add(next);
  }
  return reached;
}

function usersIn<Statement>(uses: Iterable<readonly [Statement, readonly Statement[]]>): Map<Statement, Statement[]> {
  const users = new Map<Statement, Statement[]>();
  for (const [user, used] of uses) {
    for (const each of used) if (!users.get(each)?.push(user)) users.set(each, [user]);
  }
  return users;
}

function current({ code, revision }: Reaching): Findings | undefined {
  const findings = known.get(code);
  return findings?.revision === revision ? findings : undefined;
}

function findingsOf(root: Reaching): Findings {
  const stale = staleFrom(root);
  const users = usersIn([...stale].map((node) => [node, node.uses]));
  const rounds = new Map<Reaching, number>();
  // A set visits what is added during the loop, even after it was deleted.
  const queue = new Set(stale);
  for (const node of queue) {
    queue.delete(node);
    const before = current(node)?.roles ?? [];
    const used = new Map(node.uses.map((each) => [each.id, current(each)?.roles]));
    const findings = findRoles(codeOf(node), (id) => used.get(id) ?? SUGAR_ROLES.get(id) ?? []);
    known.set(node.code, { ...findings, revision: node.revision });
    const round = (rounds.get(node) ?? 0) + 1;
    rounds.set(node, round);
    if (round > MAX_ROUNDS || JSON.stringify(before) === JSON.stringify(findings.roles)) continue;
    for (const user of users.get(node) ?? []) queue.add(user);
  }
  return current(root) ?? { roles: [], sites: [] };
}

/** The statements that it reaches and that are not worked out, those that are used first. */
function staleFrom(root: Reaching): Set<Reaching> {
  const [entered, finished] = [new Set<Reaching>(), new Set<Reaching>()];
  const pending = [{ node: root, leaving: false }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, leaving } = next;
    if (leaving) finished.add(node);
    if (entered.has(node) || current(node)) continue;
    entered.add(node);
    pending.push({ node, leaving: true });
    for (const used of node.uses) pending.push({ node: used, leaving: false });
  }
  return finished;
}

function macroCode(body: Term, names: readonly string[]): Code {
  return { terms: [body], parameters: new Map(names.map((name, index) => [name, index])), macro: true };
}

function codeOf({ code: lowered }: Reaching): Code {
  const { query } = lowered;
  let { body } = lowered;
  if (body && lowered.parameters) return macroCode(body, lowered.parameters);
  const parameters = new Map<string, number>();
  for (let index = 0; body?.kind === 'lambda'; body = body.body, index++) {
    for (const name of patternNames(body.parameter)) parameters.set(name, index);
  }
  return { terms: body ? [body] : query ? writtenTerms(query) : [], parameters, macro: false };
}
