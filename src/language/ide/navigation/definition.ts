import type { Analysis, Location, Span } from '../../workspace/analysis';
import { secondToken } from '../../scoping/top-level-names';
import type { CachedStatement } from '../../workspace/cached-statement';
import { binderOf, isGlobalPrompt, locate, nameAt, statementsOf, unitOf } from './names';
import type { Name, Placed } from './names';
import type { Project } from './project';
import { answers, binds } from '../../scoping/prompt-roles';
import { promptSites } from './prompt-sites';

export interface Definition {
  /** The name or path at the offset. */
  readonly origin: Span;
  readonly targets: readonly Location[];
}

export function definitionAt(analysis: Analysis, offset: number, project: Project): Definition | undefined {
  const name = nameAt(analysis, offset);
  return name
    ? { origin: locate(name, name.occurrence), targets: targetsOf(name, project) }
    : importAt(analysis, offset);
}

function targetsOf(name: Name, project: Project): Location[] {
  const { analysis, occurrence } = name;
  if (isGlobalPrompt(occurrence)) return bindersAnswering(name, project);
  const binder = binderOf(occurrence);
  const location = binder ? locate(name, binder) : analysis.declarationOf(occurrence)?.location;
  return location ? [location] : [];
}

function importAt(analysis: Analysis, offset: number): Definition | undefined {
  const statement = analysis.statementAt(offset);
  const path = statement?.kind === 'import' && secondToken(unitOf(statement).piece.text, 'STRING');
  if (!path || offset < statement.start + path.start) return undefined;
  const uri = analysis.importedBy(path.value);
  if (uri === undefined) return undefined;
  return { origin: locate({ analysis, statement }, path), targets: [{ uri, start: 0, end: 0 }] };
}

function bindersAnswering(name: Name, project: Project): Location[] {
  const { statement, occurrence } = name;
  const actions = promptSites(name, occurrence.name).find(({ start }) => start === occurrence.start)?.actions ?? [];
  if (actions.length > 0 && actions.every(binds)) return [locate(name, occurrence)];
  const use = actions.length === 0 || actions.includes('return') ? 'return' : 'capture';
  const bindersIn = (placed: Placed): Location[] =>
    promptSites(placed, occurrence.name)
      .filter((site) => site.actions.some((action) => answers(action, use)))
      .map((site) => locate(placed, site));

  const all = statementsOf(project.seeing(name));
  const company = runningWith(name, all);
  // Until something runs a definition, any binder might come to be around it.
  const runs = statement.runnable || company.some((each) => each.statement.runnable);
  return (runs ? company : all).flatMap(bindersIn);
}

/** The statements that reach this one, and all that those reach. */
function runningWith({ analysis, statement: origin }: Placed, all: readonly Placed[]): Placed[] {
  const users = new Map<CachedStatement, CachedStatement[]>();
  const pieceOf = ({ statement }: Placed): CachedStatement => unitOf(statement).piece;
  const needs = new Map(all.map((placed) => [pieceOf(placed), unitOf(placed.statement).linked.needs]));
  for (const [piece, used] of needs) {
    for (const each of used) if (!users.get(each)?.push(piece)) users.set(each, [piece]);
  }
  const reached = new Set([unitOf(origin).piece]);
  for (const edges of [users, needs]) {
    for (const piece of reached) for (const next of edges.get(piece) ?? []) reached.add(next);
  }
  // Statements with the same text may share a piece.
  const isOrigin = (placed: Placed): boolean => placed.analysis === analysis && placed.statement === origin;
  return all.filter((placed) =>
    origin.runnable && placed.statement.runnable ? isOrigin(placed) : reached.has(pieceOf(placed)),
  );
}
