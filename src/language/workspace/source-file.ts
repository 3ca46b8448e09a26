/** One version of a file: its statements, and the names that they declare. */
import { CALCULI } from '../../calculus/program/program';
import type { Calculus } from '../../calculus/program/program';
import type { Problem, Span } from './analysis';
import { DEFAULT_CALCULUS } from '../checks/calculi';
import { secondToken } from '../scoping/top-level-names';
import { CachedStatement } from './cached-statement';
import type { Declared } from './cached-statement';
import { split } from '../syntax/split';
import type { StatementInFile } from '../syntax/split';

export interface Import extends Span {
  readonly path: string;
  readonly chunk: StatementInFile<CachedStatement>;
}

/** An error that depends on more than the statement's own text and names. Its offsets count from the statement's. */
export interface FileProblem extends Omit<Problem, 'severity'> {
  readonly chunk: StatementInFile<CachedStatement>;
}

export class SourceFile {
  readonly chunks: readonly StatementInFile<CachedStatement>[];
  /** By key; the first of each. */
  readonly declared = new Map<string, Declared>();
  readonly imports: Import[] = [];
  readonly problems: FileProblem[] = [];
  /** Where the file names its calculus. */
  calculusName: Span | undefined;
  private chosen: Calculus | undefined;
  private chunkByPiece: ReadonlyMap<CachedStatement, StatementInFile<CachedStatement>> | undefined;

  constructor(
    readonly uri: string,
    readonly text: string,
    readonly library: boolean,
    previous?: SourceFile,
    private readonly unlessChosen: Calculus = DEFAULT_CALCULUS,
  ) {
    const reusable = previous?.uri === uri ? previous : undefined;
    this.chunks = split(text, reusable, (kind, source) => new CachedStatement(uri, library, kind, source));
    for (const chunk of this.chunks) {
      const { kind, declared } = chunk.content;
      for (const entity of declared) this.declare(entity, chunk);
      if (kind === 'import') this.addImport(chunk);
      if (kind === 'calculus') this.choose(chunk);
    }
  }

  get calculus(): Calculus {
    return this.chosen ?? this.unlessChosen;
  }

  chunkOf(piece: CachedStatement): StatementInFile<CachedStatement> | undefined {
    this.chunkByPiece ??= new Map(this.chunks.toReversed().map((chunk) => [chunk.content, chunk]));
    return this.chunkByPiece.get(piece);
  }

  private declare(entity: Declared, chunk: StatementInFile<CachedStatement>): void {
    const { key, name, start, end } = entity;
    const first = this.declared.get(key);
    if (!first) return void this.declared.set(key, entity);
    const base = this.chunkOf(first.piece)?.start ?? 0;
    const location = { uri: this.uri, start: base + first.start, end: base + first.end };
    const related = [{ location, message: 'it is first declared here' }];
    this.problems.push({ chunk, start, end, message: `\`${name}\` is already declared earlier in this file`, related });
  }

  private addImport(chunk: StatementInFile<CachedStatement>): void {
    const path = secondToken(chunk.content.text, 'STRING');
    if (path) this.imports.push({ chunk, path: path.value, start: path.start, end: path.end });
  }

  private choose(chunk: StatementInFile<CachedStatement>): void {
    const name = secondToken(chunk.content.text, 'NAME');
    if (!name) return;
    const { start, end } = name;
    if (this.chosen) {
      this.problems.push({ chunk, start, end, message: 'this file has already chosen its calculus' });
    } else {
      this.chosen = CALCULI.find((calculus) => calculus === name.value);
      this.calculusName = { start: chunk.start + start, end: chunk.start + end };
    }
  }
}
