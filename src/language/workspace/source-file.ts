/** One version of a file: its statements, and the names that they declare. */
import { ALL_CALCULI } from '../../calculus/program/program';
import type { Calculus } from '../../calculus/program/program';
import type { Problem, Span } from '../syntax/spans';
import { DEFAULT_CALCULUS } from '../checks/calculi';
import { CachedStatement } from './cached-statement';
import type { Declared } from './cached-statement';
import { split } from '../syntax/split';
import type { StatementInFile } from '../syntax/split';

export interface Import extends Span {
  readonly path: string;
  readonly inFile: StatementInFile<CachedStatement>;
}

/** An error that depends on more than the statement's own text and names. Its offsets count from the statement's. */
export interface FileProblem extends Omit<Problem, 'severity'> {
  readonly inFile: StatementInFile<CachedStatement>;
}

export class SourceFile {
  readonly statements: readonly StatementInFile<CachedStatement>[];
  /** By key; the first of each. */
  readonly declared = new Map<string, Declared>();
  readonly imports: Import[] = [];
  readonly problems: FileProblem[] = [];
  /** Where the file names its calculus. */
  calculusName: Span | undefined;
  private chosen: Calculus | undefined;
  private places: ReadonlyMap<CachedStatement, StatementInFile<CachedStatement>> | undefined;

  constructor(
    readonly uri: string,
    readonly text: string,
    readonly library: boolean,
    previous?: SourceFile,
    private readonly unlessChosen: Calculus = DEFAULT_CALCULUS,
  ) {
    const reusable = previous?.uri === uri ? previous : undefined;
    this.statements = split(text, reusable, (kind, source) => new CachedStatement(uri, library, kind, source));
    for (const inFile of this.statements) {
      const { kind, declared } = inFile.content;
      for (const entity of declared) this.declare(entity, inFile);
      if (kind === 'import') this.addImport(inFile);
      if (kind === 'calculus') this.choose(inFile);
    }
  }

  get calculus(): Calculus {
    return this.chosen ?? this.unlessChosen;
  }

  placeOf(cached: CachedStatement): StatementInFile<CachedStatement> | undefined {
    this.places ??= new Map(this.statements.toReversed().map((inFile) => [inFile.content, inFile]));
    return this.places.get(cached);
  }

  private declare(entity: Declared, inFile: StatementInFile<CachedStatement>): void {
    const { key, name, start, end } = entity;
    const first = this.declared.get(key);
    if (!first) return void this.declared.set(key, entity);
    const base = this.placeOf(first.cached)?.start ?? 0;
    const location = { uri: this.uri, start: base + first.start, end: base + first.end };
    const related = [{ location, message: 'it is first declared here' }];
    const byCases = entity.kind === 'def' && /^def\s+\S+\s[^=]*(?:\b\d|\[|::)/.test(first.cached.text);
    const advice = byCases ? '; write one `def`, with a `case` that has an arm for each equation' : '';
    this.problems.push({
      inFile,
      start,
      end,
      message: `\`${name}\` is already declared earlier in this file${advice}`,
      related,
    });
  }

  private addImport(inFile: StatementInFile<CachedStatement>): void {
    const path = inFile.content.named;
    if (path) this.imports.push({ inFile, path: path.text, start: path.start, end: path.end });
  }

  private choose(inFile: StatementInFile<CachedStatement>): void {
    const name = inFile.content.named;
    if (!name) return;
    const { start, end } = name;
    if (this.chosen) {
      this.problems.push({ inFile, start, end, message: 'this file has already chosen its calculus' });
    } else {
      this.chosen = ALL_CALCULI.find((calculus) => calculus === name.text);
      this.calculusName = { start: inFile.start + start, end: inFile.start + end };
    }
  }
}
