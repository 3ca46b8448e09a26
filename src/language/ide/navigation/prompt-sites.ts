/** Where a statement binds and uses global prompts, by name or through definitions and macros. */
import { SUGAR } from '../../../calculus/program/sugar';
import type { Term } from '../../../calculus/terms/terms';
import { patternNames } from '../../../calculus/terms/tree';
import type { Span } from '../../workspace/analysis';
import type { StatementNode } from '../../workspace/dependencies';
import type { LinkedStatement } from '../../workspace/cached-statement';
import { isGlobalPrompt, occurrencesOf, unitOf } from './names';
import type { Placed } from './names';
import { findRoles } from '../../scoping/prompt-roles';
import type { Action, Code, Findings, Role } from '../../scoping/prompt-roles';

/** Its offsets count from its statement. A prompt that is only passed around as a value has no actions. */
export interface PromptSite extends Span {
  readonly actions: readonly Action[];
}

/** A new binder can hide a use, so the roles of recursive definitions need not settle. */
const MAX_ROUNDS = 8;

const known = new WeakMap<LinkedStatement, Findings & { readonly revision: number }>();

const SUGAR_ROLES: ReadonlyMap<string, readonly Role[]> = new Map(
  [...SUGAR].map(([id, { body, parameters }]) => [id, findRoles(macroCode(body, parameters), () => []).roles]),
);

/** In the order of the text. */
export function promptSites(placed: Placed, prompt: string): PromptSite[] {
  const { statement } = placed;
  const sites = new Map<number, Span & { readonly actions: Action[] }>();
  for (const occurrence of occurrencesOf(placed)) {
    const { name, start, end } = occurrence;
    if (name === prompt && isGlobalPrompt(occurrence)) sites.set(start, { start, end, actions: [] });
  }
  const found = findingsOf(unitOf(statement)).sites.filter((site) => site.prompt === prompt);
  const spans = found.length > 0 ? headSpans(placed) : undefined;
  for (const { term, action } of found) {
    const span = spans?.get(term);
    if (!span) continue;
    const site = sites.get(span.start) ?? { start: span.start, end: span.end, actions: [] };
    site.actions.push(action);
    sites.set(span.start, site);
  }
  return [...sites.values()].sort((a, b) => a.start - b.start);
}

/** The name or operator that heads each term. */
function headSpans({ statement: { occurrences, terms, anchors } }: Placed): Map<Term, Span | undefined> {
  const names = new Map(occurrences.map((occurrence) => [occurrence.start, occurrence]));
  return new Map<Term, Span | undefined>([
    ...terms.map(({ term, start }) => [term, names.get(start)] as const),
    ...anchors.map((anchor) => [anchor.heads.term, anchor] as const),
  ]);
}

function current({ linked, revision }: StatementNode): Findings | undefined {
  const findings = known.get(linked);
  return findings?.revision === revision ? findings : undefined;
}

function findingsOf(root: StatementNode): Findings {
  const stale = staleFrom(root);
  const rounds = new Map<StatementNode, number>();
  // A set visits what is added during the loop, even after it was deleted.
  const queue = new Set(stale);
  for (const unit of queue) {
    queue.delete(unit);
    const before = current(unit)?.roles ?? [];
    const used = new Map(unit.uses.map((each) => [each.piece.definition?.id, current(each)?.roles]));
    const findings = findRoles(codeOf(unit), (id) => used.get(id) ?? SUGAR_ROLES.get(id) ?? []);
    known.set(unit.linked, { ...findings, revision: unit.revision });
    const round = (rounds.get(unit) ?? 0) + 1;
    rounds.set(unit, round);
    if (round > MAX_ROUNDS || JSON.stringify(before) === JSON.stringify(findings.roles)) continue;
    for (const user of unit.users) if (stale.has(user)) queue.add(user);
  }
  return current(root) ?? { roles: [], sites: [] };
}

/** The units that it reaches and that are not worked out, those that are used first. */
function staleFrom(root: StatementNode): Set<StatementNode> {
  const [entered, finished] = [new Set<StatementNode>(), new Set<StatementNode>()];
  const pending = [{ unit: root, leaving: false }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { unit, leaving } = next;
    if (leaving) finished.add(unit);
    if (entered.has(unit) || current(unit)) continue;
    entered.add(unit);
    pending.push({ unit, leaving: true });
    for (const used of unit.uses) pending.push({ unit: used, leaving: false });
  }
  return finished;
}

function macroCode(body: Term, names: readonly string[]): Code {
  return { terms: [body], parameters: new Map(names.map((name, index) => [name, index])), macro: true };
}

function codeOf({ linked: { lowered } }: StatementNode): Code {
  const { query } = lowered;
  let { body } = lowered;
  if (body && lowered.parameters) return macroCode(body, lowered.parameters);
  const parameters = new Map<string, number>();
  for (let index = 0; body?.kind === 'lambda'; body = body.body, index++) {
    for (const name of patternNames(body.parameter)) parameters.set(name, index);
  }
  const expected = query?.expected?.kind === 'term' ? query.expected.term : undefined;
  return { terms: [body, query?.term, expected].filter((term) => term !== undefined), parameters, macro: false };
}
