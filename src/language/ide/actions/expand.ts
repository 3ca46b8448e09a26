/** Replaces a use of a macro with one level of its expansion. */
import { variable } from '../../../calculus/terms/build';
import { Declarations } from '../../../calculus/program/declarations';
import { alphaEquivalent } from '../../../calculus/terms/equivalence';
import { Macros } from '../../../calculus/macros/expansion';
import type { Form } from '../../../calculus/macros/forms';
import { render } from '../../../calculus/printing/layout';
import { Printer } from '../../../calculus/printing/printer';
import { globalNames } from '../../../calculus/printing/shadowing';
import { Syntax } from '../../../calculus/printing/syntax';
import { writtenTerms } from '../../../calculus/program/program';
import type { Notation } from '../../../calculus/program/results';
import { freshName, substitute } from '../../../calculus/terms/substitution';
import type { MacroUse, Term } from '../../../calculus/terms/terms';
import type { Analysis, Statement } from '../../workspace/analysis';
import type { Edit, Fix, Span } from '../../syntax/spans';
import type { SourceTerm } from '../../lowering/context';
import type { LoweredStatement } from '../../reading/read-statement';
import { scan } from '../../syntax/scanner';
import { mentionsOf } from './mentions';
import { writtenName } from '../../../calculus/terms/terms';

const MOST_CHARACTERS = 20_000;
const WIDTH = { line: 120, least: 60 };

type Use = SourceTerm & { readonly term: MacroUse };

/** Its expansions have no origin, so the printer does not fold them up again. */
class PlainMacros extends Macros {
  override forms(): readonly Form[] {
    return [];
  }
}

/** For the innermost use around the selection. Nothing if a comment would be lost, or a name would change meaning. */
export function expansionAt(analysis: Analysis, selection: Span, notation: Notation): Fix | undefined {
  const statement = analysis.statementAt(selection.start);
  const use = statement && statement.blocked === undefined && useAround(statement, selection);
  if (!use || !use.term.place) return undefined;
  const text = analysis.text.slice(statement.start, statement.end);
  if (scan(text.slice(use.start, use.end)).some(({ kind }) => kind === 'COMMENT')) return undefined;
  const surroundings = analysis.scopeOf(statement);
  const original = surroundings.read(text);
  const reached = original && surroundings.declarationsFor(original);
  if (!reached) return undefined;

  const { calculus } = analysis;
  const declarations = new Declarations({ verb: 'eval', by: 'value', calculus, term: use.term, declarations: reached });
  const macros = new PlainMacros(declarations);
  const presentation = { folded: true, hoisted: false, characters: MOST_CHARACTERS };
  const expansion = new Printer(declarations, macros, notation).present(macros.expand(use.term), presentation);
  const { term, renames } = avoidCapture(expansion, use, statement);
  const bare = layOut(term, new Syntax(notation, calculus), analysis.text, statement.start + use.start);

  const editsWith = (written: string): Edit[] =>
    [...renames, { start: use.start, end: use.end, text: written }].sort((a, b) => a.start - b.start);
  const [plain, enclosed] = [editsWith(bare), editsWith(`(${bare})`)];
  const meant = surroundings.read(applyEdits(text, enclosed));
  const start = renames.reduce(
    (at, it) => at + (it.start < use.start ? it.text.length - it.end + it.start : 0),
    use.start,
  );
  const readBack = meant?.terms.findLast((it) => it.start > start && it.end <= start + 1 + bare.length);
  if (!meant || !readBack || !sameSet(mentionsOf(readBack.term), mentionsOf(term))) return undefined;
  const edits = sameMeaning(meant, surroundings.read(applyEdits(text, plain))) ? plain : enclosed;
  return {
    title: `Expand ${writtenName(use.term)}`,
    edits: edits.map((edit) => ({ ...edit, start: statement.start + edit.start, end: statement.start + edit.end })),
  };
}

/** A term is recorded after its parts, so the first is the innermost. */
function useAround({ terms, start }: Statement, selection: Span): Use | undefined {
  return terms.find(
    (it): it is Use =>
      it.term.kind === 'macro' && start + it.start <= selection.start && selection.end <= start + it.end,
  );
}

/** Renames the binders around the use that would hide a global name in its expansion. */
function avoidCapture(expansion: Term, use: Span, { occurrences }: Statement): { term: Term; renames: Edit[] } {
  const globals = globalNames(expansion);
  const hiding = occurrences.filter(
    ({ name, namespace, scope }) =>
      globals.has(name) &&
      (namespace === 'variable' || namespace === 'prompt') &&
      scope &&
      scope.start <= use.start &&
      use.end <= scope.end,
  );
  const taken = new Set([...globals, ...occurrences.map(({ name }) => name)]);
  const fresh = new Map<string, string>();
  for (const name of new Set(hiding.map((binder) => binder.name))) {
    const other = freshName(name, (candidate) => taken.has(candidate));
    fresh.set(name, other);
    taken.add(other);
  }
  const renames = occurrences
    .filter((it) => hiding.includes(it.binder ?? it) && (it.end <= use.start || use.end <= it.start))
    .map(({ start, end, name }) => ({ start, end, text: fresh.get(name) ?? name }));
  return {
    term: substitute(expansion, new Map([...fresh].map(([name, other]) => [name, variable(other)]))),
    // A `let rec` name is a binder twice: in its value, and in the body.
    renames: [...new Map(renames.map((edit) => [edit.start, edit])).values()],
  };
}

/** With the document's line breaks, and the indentation of the line at the offset. */
function layOut(term: Term, syntax: Syntax, text: string, offset: number): string {
  const line = text.slice(text.lastIndexOf('\n', offset) + 1, offset);
  const lineBreak = `${/\r?\n/.exec(text)?.[0] ?? '\n'}${/^[ \t]*/.exec(line)?.[0]}  `;
  const width = Math.max(WIDTH.least, WIDTH.line - line.length);
  return render(syntax.term(term), width, MOST_CHARACTERS).text.replaceAll('\n', lineBreak);
}

/** `edits` are in order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  return edits.reduceRight((rest, edit) => rest.slice(0, edit.start) + edit.text + rest.slice(edit.end), text);
}

function sameSet(a: ReadonlySet<string>, b: ReadonlySet<string>): boolean {
  return a.size === b.size && [...a].every((item) => b.has(item));
}

function sameMeaning(first: LoweredStatement, second: LoweredStatement | undefined): boolean {
  const rootsOf = ({ body, query }: LoweredStatement): Term[] => (query ? writtenTerms(query) : body ? [body] : []);
  const others = second ? rootsOf(second) : [];
  return rootsOf(first).every((root, index) => {
    const other = others[index];
    return other !== undefined && alphaEquivalent(root, other);
  });
}
