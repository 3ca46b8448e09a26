/** Gathers the problems of a document's statements. */
import type { Calculus } from '../../calculus/program/program';
import type { Problem, Span } from './analysis';
import { smallestWith } from '../checks/calculi';
import { lacking, widening } from '../checks/foreign';
import { Suggestions } from './suggestions';
import type { DependencyGraph, StatementNode } from './dependencies';
import { inOrder } from '../lowering/statements';
import type { CachedStatement } from './cached-statement';
import type { FileScopes } from './file-scopes';
import type { FileProblem } from './source-file';
import { reservedWord } from '../syntax/messages';
import type { SyntaxProblem } from '../syntax/messages';
import type { StatementInFile } from '../syntax/split';
import { fileName } from '../files/uris';

export function problemsOf(scopes: FileScopes, graph: DependencyGraph): Problem[] {
  const { chunks, text, uri, calculus } = scopes.document;
  const problems: Problem[] = [];
  const syntaxProblem = (chunk: StatementInFile<CachedStatement>): SyntaxProblem | undefined =>
    graph.unit(chunk.content).linked.lowered.syntaxProblem;
  const add = ({ chunk, ...problem }: FileProblem): void => {
    problems.push(shifted({ ...problem, severity: 'error' }, chunk.start));
  };
  const suggestions = new Suggestions(scopes, graph.roots);
  /** In `def f data = 1`, what looks like a second statement is a keyword that was meant as a name. */
  const isMistakenName = (index: number): boolean => {
    const [before, chunk] = [chunks[index - 1], chunks[index]];
    const problem = chunk && chunk.content.kind !== 'stray' && syntaxProblem(chunk);
    if (!before || !problem || /[\r\n]/.test(text.slice(before.end, chunk.start))) return false;
    return Boolean(problem.immediate || syntaxProblem(before)?.unfinished);
  };
  graph.roots.forEach((unit, index) => {
    const chunk = chunks[index];
    if (!chunk) return;
    for (const remark of unit.linked.lowered.remarks) problems.push(shifted(remark, chunk.start));
    if (!unit.culprit) return;
    const {
      piece,
      linked: { lowered },
      culprit,
      foreign,
    } = unit;
    for (const { start, end, ...feature } of foreign) {
      const fixes = widening(scopes.document, feature.since, chunk.start);
      add({ chunk, start, end, message: lacking(calculus, feature), fixes });
    }
    const explained = new Set(foreign.map(({ start }) => start));
    if (lowered.syntaxProblem && isMistakenName(index)) {
      add({ chunk, start: 0, end: piece.kind.length, message: reservedWord(piece.kind) });
    } else if (!lowered.syntaxProblem?.unfinished || !isMistakenName(index + 1)) {
      for (const problem of lowered.problems) {
        const isForeignName = lowered.unknowns.has(problem) && explained.has(problem.start);
        if (!isForeignName) add({ chunk, ...suggestions.advised(problem, unit) });
      }
    }
    if (unit.recursive && piece.definition && !lowered.syntaxProblem) {
      const { name, start, end } = piece.definition;
      add({ chunk, start, end, message: `the macro \`${name}\` expands to itself; use \`def\` for recursion` });
    }
    if (culprit && culprit.piece.uri !== uri) importedErrors(unit, chunk, scopes, graph).forEach((each) => add(each));
  });
  for (const problem of [...scopes.document.problems, ...scopes.problems]) {
    if (!syntaxProblem(problem.chunk)) add(problem);
  }
  return inOrder(problems);
}

/** From offsets in a statement to offsets in its document. */
function shifted(problem: Problem, by: number): Problem {
  const moved = <Item extends Span>(item: Item): Item => ({ ...item, start: item.start + by, end: item.end + by });
  const fixes = problem.fixes?.map(({ title, edits }) => ({ title, edits: edits.map(moved) }));
  return fixes ? { ...moved(problem), fixes } : moved(problem);
}

/** An error in another file is not shown in this one, so the use that reaches it says so. */
function importedErrors(
  { piece, linked }: StatementNode,
  chunk: StatementInFile<CachedStatement>,
  scopes: FileScopes,
  graph: DependencyGraph,
): FileProblem[] {
  return linked.lowered.references.flatMap(({ key, start, end }) => {
    const entity = scopes.globalsOf(piece)(key);
    const used = entity && entity.piece.uri !== piece.uri ? graph.unit(entity.piece) : undefined;
    if (!entity || !used?.culprit) return [];
    if (used.culprit.foreign.length === 0) return { chunk, start, end, message: needs(used.culprit, piece.uri) };
    const needed = calculusFor(used);
    const what = `\`${entity.name}\` in ${fileName(entity.piece.uri)}`;
    const message = `${what} goes beyond \`${scopes.document.calculus}\`; the smallest calculus for it is \`${needed}\``;
    return { chunk, start, end, message, fixes: widening(scopes.document, needed, chunk.start) };
  });
}

/** The smallest calculus that has all that is foreign in the unit and in what it reaches. */
function calculusFor(unit: StatementNode): Calculus {
  const reached = new Set([unit]);
  for (const { uses } of reached) for (const used of uses) if (used.culprit) reached.add(used);
  return smallestWith([...reached].flatMap(({ foreign }) => foreign.map(({ since }) => since)));
}

/** Why something in the document at `uri` cannot run. */
export function needs({ piece, foreign }: StatementNode, uri: string): string {
  const file = piece.uri === uri ? '' : ` in ${fileName(piece.uri)}`;
  const fault = foreign.length > 0 ? "goes beyond this file's calculus" : 'has an error';
  return `this needs \`${piece.declared[0]?.name ?? piece.kind}\`${file}, which ${fault}`;
}
