import type { Analysis } from '../../workspace/analysis';
import type { Location, Span } from '../../syntax/spans';
import type { CachedStatement } from '../../workspace/cached-statement';
import { binderOf, isGlobalPrompt, locate, nameAt, statementsOf, nodeOf } from './names';
import type { Name, Placed } from './names';
import type { Project } from './project';
import { mayAnswer, onlyBinds, runningWith } from '../../scoping/prompt-binders';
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
  const path = statement?.kind === 'import' && nodeOf(statement).cached.named;
  if (!path || offset < statement.start + path.start) return undefined;
  const uri = analysis.importedBy(path.text);
  if (uri === undefined) return undefined;
  return { origin: locate({ analysis, statement }, path), targets: [{ uri, start: 0, end: 0 }] };
}

function bindersAnswering(name: Name, project: Project): Location[] {
  const { statement, occurrence } = name;
  const actions = promptSites(name, occurrence.name).find(({ start }) => start === occurrence.start)?.actions ?? [];
  if (onlyBinds(actions)) return [locate(name, occurrence)];
  const bindersIn = (placed: Placed): Location[] =>
    promptSites(placed, occurrence.name)
      .filter((site) => mayAnswer(site.actions, actions))
      .map((site) => locate(placed, site));

  const all = statementsOf(project.seeing(name));
  const company = companyOf(name, all);
  // Until something runs a definition, any binder might come to be around it.
  const runs = statement.runnable || company.some((each) => each.statement.runnable);
  return (runs ? company : all).flatMap(bindersIn);
}

function companyOf({ analysis, statement: origin }: Placed, all: readonly Placed[]): Placed[] {
  const cachedOf = ({ statement }: Placed): CachedStatement => nodeOf(statement).cached;
  const uses = new Map(all.map((placed) => [cachedOf(placed), nodeOf(placed.statement).linked.needs]));
  const reached = runningWith(nodeOf(origin).cached, uses);
  // Statements with the same text may share a statement.
  const isOrigin = (placed: Placed): boolean => placed.analysis === analysis && placed.statement === origin;
  return all.filter((placed) =>
    origin.runnable && placed.statement.runnable ? isOrigin(placed) : reached.has(cachedOf(placed)),
  );
}
