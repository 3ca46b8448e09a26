/** The analysis of one version of a document. */
import type { Calculus, Program, WholeFile } from '../../calculus/program/program';
import { BUILTIN_NAMES, BUILTINS } from '../../calculus/builtins/builtins';
import { STATEMENT } from '../../calculus/terms/terms';
import type { Place } from '../../calculus/terms/terms';
import type { Analysis, DeclarationInfo, Statement, Subterm } from './analysis';
import type { Location, Problem, Span } from '../syntax/spans';
import type { Occurrence } from '../scoping/occurrences';
import type { Need } from '../prompt-flow/needs';
import { foreignUses, lacking } from './foreign';
import { keyOf } from '../scoping/namespaces';
import { DefinitionsInSight } from './definitions-in-sight';
import { Delimiters } from './delimiters';
import { DependencyGraph, declarationsFrom } from './dependencies';
import type { StatementNode } from './dependencies';
import { readStatement } from '../reading/read-statement';
import { inOrder } from '../syntax/spans';
import type { Query } from '../lowering/statements';
import type { Declared } from './cached-statement';
import { needs, problemsOf } from './problems';
import { Definitions } from '../prompt-flow/definitions';
import { needsOf } from '../prompt-flow/needs';
import { promptWarnings } from './prompt-warnings';
import type { FileScopes } from './file-scopes';
import { DocumentStatement } from './document-statement';
import { StatementScope } from './statement-scope';
import { parse } from '../reading/parse';
import { documentation } from '../syntax/split';

/** Some statements of a document, by index. */
interface Part {
  readonly from: number;
  readonly to: number;
  /** These two are shared by the parts. */
  readonly graph: DependencyGraph;
  readonly delimiters: Delimiters;
}

export class DocumentAnalysis implements Analysis {
  readonly uri: string;
  readonly text: string;
  readonly calculus: Calculus;
  readonly problems: readonly Problem[];
  readonly statements: readonly DocumentStatement[];
  readonly graph: DependencyGraph;
  private readonly definitions: Definitions;
  private readonly delimiters: Delimiters;

  /** `failure` says why the document has no text. The analysis of a `part` gathers no problems. */
  constructor(
    private readonly scopes: FileScopes,
    previous: DependencyGraph | undefined,
    failure: string | undefined,
    part?: Part,
  ) {
    const { uri, text, calculus, statements: all, problems } = scopes.document;
    const statements = part ? all.slice(part.from, part.to) : all;
    this.uri = uri;
    this.text = text;
    this.calculus = calculus;
    const contents = statements.map(({ content }) => content);
    this.graph = part?.graph ?? new DependencyGraph(scopes, contents, previous);
    const roots = part ? part.graph.extend(contents) : this.graph.roots;
    const gathered = failure === undefined && !part ? problemsOf(scopes, this.graph) : undefined;
    this.problems =
      gathered?.problems ?? (failure === undefined ? [] : [{ start: 0, end: 0, severity: 'error', message: failure }]);
    this.definitions = new Definitions((id) => {
      const declared = scopes.entity(id);
      return declared && this.graph.node(declared.cached);
    });
    this.delimiters = part?.delimiters ?? new Delimiters(scopes);
    const faulty = new Set([...problems, ...scopes.problems].map(({ inFile }) => inFile));
    this.statements = statements.map(
      (inFile, index) =>
        new DocumentStatement(
          inFile,
          roots[index] as StatementNode,
          calculus,
          this.delimiters,
          faulty.size > 0 && faulty.has(inFile),
          gathered?.excuses.get(index),
        ),
    );
    const warnings = part ? [] : this.promptWarnings();
    if (warnings.length > 0) this.problems = inOrder([...this.problems, ...warnings]);
  }

  promptWarnings(): Problem[] {
    return promptWarnings(this.statements, this, this.scopes, this.definitions, this.delimiters);
  }

  needsOf({ declaration }: Occurrence): readonly Need[] {
    const defined = declaration === undefined ? undefined : this.definitions.get(declaration);
    return defined ? needsOf(defined, this.definitions) : [];
  }

  statementAt(offset: number): DocumentStatement | undefined {
    return holding(this.statements, offset);
  }

  occurrenceAt(offset: number): { statement: Statement; occurrence: Occurrence } | undefined {
    const statement = this.statementAt(offset);
    const occurrence = statement && holding(statement.occurrences, offset - statement.start);
    return statement && occurrence && { statement, occurrence };
  }

  declarationOf({ declaration, builtin, name }: Occurrence): DeclarationInfo | undefined {
    const builtinName = builtin && BUILTIN_NAMES.find((each) => each === name);
    if (builtinName) {
      const { source, doc } = BUILTINS[builtinName];
      return { kind: 'builtin', name, source, doc, location: undefined };
    }
    const entity = declaration === undefined ? undefined : this.scopes.entity(declaration);
    if (!entity) return undefined;
    const { kind, cached } = entity;
    const doc = documentation(this.scopes.file(cached.uri)?.placeOf(cached)?.comment);
    return { kind, name, source: cached.text, doc, location: this.inDeclaration(entity, entity) };
  }

  declarationNamed(namespace: Occurrence['namespace'], name: string): string | undefined {
    return this.scopes.visible.find(keyOf(namespace, name))?.id;
  }

  locate({ owner, start, end }: Place, statement: Span): Location | undefined {
    if (owner === STATEMENT) return { uri: this.uri, start: statement.start + start, end: statement.start + end };
    const entity = this.scopes.entity(owner);
    return entity && this.inDeclaration(entity, { start, end });
  }

  subtermAt(offset: number): (Subterm & { anchor: Span }) | undefined {
    const statement = this.statementAt(offset);
    const anchor = statement && holding(statement.anchors, offset - statement.start);
    if (!statement || !anchor || statement.node.linked.lowered.syntaxProblem) return undefined;
    const absolute = ({ start, end }: Span): Span => ({ start: statement.start + start, end: statement.start + end });
    const subterm = this.subtermIn(absolute(anchor.heads));
    return 'refusal' in subterm ? undefined : { ...subterm, anchor: absolute(anchor) };
  }

  subtermIn({ start, end }: Span): Subterm | { refusal: string } {
    const statement = this.statementAt(start + this.text.slice(start, end).search(/\S|$/));
    const local = statement && boundOutside(statement, { start: start - statement.start, end: end - statement.start });
    if (local) return { refusal: `\`${local.name}\` is bound outside the selection` };
    const inDeclaration = statement?.kind === 'def' || statement?.kind === 'macro';
    const scope = inDeclaration ? this.scopes.scopeFor(statement.node.cached) : this.scopes.visible;
    const lowered = readStatement(parse(this.text.slice(start, end), 'Term'), { owner: STATEMENT, scope });
    const {
      query,
      references,
      problems: [problem],
    } = lowered;
    const [foreign] = foreignUses(lowered, this.calculus);
    if (foreign) return { refusal: lacking(this.calculus, foreign) };
    if (problem || !query) return { refusal: problem?.message ?? 'expected a term' };
    const cachedStatements = references.flatMap(({ key }) => scope.find(key)?.cached ?? []);
    const uses = new DependencyGraph(this.scopes, cachedStatements).roots;
    const culprit = uses.find((node) => node.culprit)?.culprit;
    if (culprit) return { refusal: needs(culprit, this.uri) };
    const by = strategyOf(statement?.node.linked.lowered.query);
    const program: Program = {
      ...query,
      by,
      calculus: this.calculus,
      namesCalculus: this.scopes.document.calculusName !== undefined,
      declarations: declarationsFrom(uses),
      delimiters: this.delimiters.all,
    };
    return { start, end, program, locate: (place) => this.locate(place, { start, end }) };
  }

  wholeFile(): WholeFile | undefined {
    if (this.statements.some(({ blocked }) => blocked !== undefined)) return undefined;
    const statements = this.statements.flatMap((statement) => statement.program() ?? []);
    return { calculus: this.calculus, declarations: declarationsFrom(this.graph.roots), statements };
  }

  definitionsInSight(previous: DefinitionsInSight | undefined): DefinitionsInSight {
    return new DefinitionsInSight(this.scopes, previous);
  }

  scopeOf(statement: Span | undefined): StatementScope {
    return new StatementScope(this.scopes, statement && this.statementAt(statement.start)?.node.cached);
  }

  importedBy(path: string): string | undefined {
    return this.scopes.imports.get(path);
  }

  textOf(uri: string): string | undefined {
    return this.scopes.file(uri)?.text;
  }

  private inDeclaration({ cached }: Declared, { start, end }: Span): Location | undefined {
    const inFile = this.scopes.file(cached.uri)?.placeOf(cached);
    return inFile && { uri: cached.uri, start: inFile.start + start, end: inFile.start + end };
  }
}

/** A part of a statement is evaluated as the whole is. */
function strategyOf(query: Query | undefined): Query['by'] {
  return query?.verb === 'eval' ? query.by : 'value';
}

/** A name in the span whose binder is not. */
function boundOutside({ occurrences }: Statement, span: Span): Occurrence | undefined {
  const inside = ({ start, end }: Span): boolean => span.start <= start && end <= span.end;
  return occurrences.find((occurrence) => occurrence.binder && inside(occurrence) && !inside(occurrence.binder));
}

/** Among spans in order, the one that holds the offset, or else ends at it. */
function holding<Item extends Span>(items: readonly Item[], offset: number): Item | undefined {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((items[middle]?.start ?? Infinity) <= offset) low = middle + 1;
    else high = middle;
  }
  const item = items[low - 1];
  return item && offset <= item.end ? item : undefined;
}
