/** Gathers the problems of a document's statements. */
import type { Calculus } from '../../calculus/program/program';
import type { Problem, Span } from '../syntax/spans';
import { smallestWith } from '../checks/calculi';
import { lacking, widening } from './foreign';
import { Repairs } from './repairs';
import { Suggestions } from './suggestions';
import type { DependencyGraph, StatementNode } from './dependencies';
import { inOrder } from '../syntax/spans';
import type { CachedStatement } from './cached-statement';
import type { FileScopes } from './file-scopes';
import type { FileProblem } from './source-file';
import { reservedWord } from '../syntax/messages';
import type { SyntaxProblem } from '../syntax/messages';
import type { StatementInFile } from '../syntax/split';
import { fileName } from '../files/uris';

export interface Gathered {
  readonly problems: Problem[];
  /** By index, why a statement cannot run when its error is reported in another. */
  readonly excuses: ReadonlyMap<number, string>;
}

export function problemsOf(scopes: FileScopes, graph: DependencyGraph): Gathered {
  const { statements, text, uri, calculus } = scopes.document;
  const problems: Problem[] = [];
  const syntaxProblem = (inFile: StatementInFile<CachedStatement>): SyntaxProblem | undefined =>
    graph.node(inFile.content).linked.lowered.syntaxProblem;
  const add = ({ inFile, ...problem }: FileProblem): void => {
    problems.push(shifted({ ...problem, severity: 'error' }, inFile.start));
  };
  /** In `def f data = 1`, what looks like a second statement is a keyword that was meant as a name. */
  const isMistakenName = (index: number): boolean => {
    const [before, inFile] = [statements[index - 1], statements[index]];
    const problem = inFile && inFile.content.kind !== 'stray' && syntaxProblem(inFile);
    if (!before || !problem || /[\r\n]/.test(text.slice(before.end, inFile.start))) return false;
    return Boolean(problem.immediate || syntaxProblem(before)?.unfinished);
  };
  const repairs = new Repairs(scopes, graph.roots, (index) => isMistakenName(index) || isMistakenName(index + 1));
  const suggestions = new Suggestions(scopes, graph.roots, repairs.awaited);
  graph.roots.forEach((node, index) => {
    const inFile = statements[index];
    if (!inFile || (node.isClean && !node.culprit && repairs.instead.size === 0)) return;
    const habits = repairs.instead.get(index);
    if (habits) return habits.forEach((habit) => add({ inFile, ...habit }));
    for (const remark of node.linked.lowered.remarks) problems.push(shifted(remark, inFile.start));
    if (!node.culprit) return;
    const {
      cached,
      linked: { lowered },
      culprit,
      foreign,
    } = node;
    for (const { start, end, ...feature } of foreign) {
      const fixes = widening(scopes.document, feature.since, inFile.start);
      add({ inFile, start, end, message: lacking(calculus, feature), fixes });
    }
    const explained = new Set(foreign.map(({ start }) => start));
    if (lowered.syntaxProblem && isMistakenName(index)) {
      add({ inFile, start: 0, end: cached.kind.length, message: reservedWord(cached.kind) });
    } else if (!lowered.syntaxProblem?.unfinished || !isMistakenName(index + 1)) {
      for (const problem of lowered.problems) {
        const isForeignName = lowered.unknowns.has(problem) && explained.has(problem.start);
        const advised = isForeignName ? undefined : suggestions.advised(problem, node);
        if (advised) add({ inFile, ...advised });
      }
    }
    if (node.recursive && cached.definition && !lowered.syntaxProblem) {
      const { name, start, end } = cached.definition;
      add({ inFile, start, end, message: `the macro \`${name}\` expands to itself; use \`def\` for recursion` });
    }
    if (culprit && culprit.cached.uri !== uri) importedErrors(node, inFile, scopes, graph).forEach((each) => add(each));
  });
  for (const problem of [...scopes.document.problems, ...scopes.problems]) {
    if (!syntaxProblem(problem.inFile)) add(problem);
  }
  return { problems: inOrder(problems), excuses: repairs.excuses };
}

/** From offsets in a statement to offsets in its document. */
function shifted(problem: Problem, by: number): Problem {
  const moved = <Item extends Span>(item: Item): Item => ({ ...item, start: item.start + by, end: item.end + by });
  const fixes = problem.fixes?.map(({ title, edits }) => ({ title, edits: edits.map(moved) }));
  return fixes ? { ...moved(problem), fixes } : moved(problem);
}

/** An error in another file is not shown in this one, so the use that reaches it says so. */
function importedErrors(
  { cached, linked }: StatementNode,
  inFile: StatementInFile<CachedStatement>,
  scopes: FileScopes,
  graph: DependencyGraph,
): FileProblem[] {
  return linked.lowered.references.flatMap(({ key, start, end }) => {
    const entity = scopes.scopeFor(cached).find(key);
    const used = entity && entity.cached.uri !== cached.uri ? graph.node(entity.cached) : undefined;
    if (!entity || !used?.culprit) return [];
    if (used.culprit.foreign.length === 0) return { inFile, start, end, message: needs(used.culprit, cached.uri) };
    const needed = calculusFor(used);
    const what = `\`${entity.name}\` in ${fileName(entity.cached.uri)}`;
    const message = `${what} goes beyond \`${scopes.document.calculus}\`; the smallest calculus for it is \`${needed}\``;
    return { inFile, start, end, message, fixes: widening(scopes.document, needed, inFile.start) };
  });
}

/** The smallest calculus that has all that is foreign in the statement and in what it reaches. */
function calculusFor(node: StatementNode): Calculus {
  const reached = new Set([node]);
  for (const { uses } of reached) for (const used of uses) if (used.culprit) reached.add(used);
  return smallestWith([...reached].flatMap(({ foreign }) => foreign.map(({ since }) => since)));
}

/** Why something in the document at `uri` cannot run. */
export function needs({ cached, foreign }: StatementNode, uri: string): string {
  const file = cached.uri === uri ? '' : ` in ${fileName(cached.uri)}`;
  const fault = foreign.length > 0 ? "goes beyond this file's calculus" : 'has an error';
  return `this needs \`${cached.declared[0]?.name ?? cached.kind}\`${file}, which ${fault}`;
}
