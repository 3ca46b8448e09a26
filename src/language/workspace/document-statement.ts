import type { Calculus, Program } from '../../calculus/program/program';
import type { Anchor, Occurrence, SourceTerm, Span, Statement, StatementKind } from './analysis';
import { declarationsFrom } from './dependencies';
import type { StatementNode } from './dependencies';
import type { CachedStatement } from './cached-statement';
import { needs } from './problems';
import { documentation } from '../syntax/split';
import type { StatementInFile } from '../syntax/split';

/** Every edit makes one of these for each statement, so they work nothing out until asked. */
export class DocumentStatement implements Statement {
  readonly kind: StatementKind;
  readonly start: number;
  readonly end: number;

  /** `faulty` tells of an error that the unit cannot know, such as a duplicate or a failed import. */
  constructor(
    private readonly chunk: StatementInFile<CachedStatement>,
    readonly unit: StatementNode,
    private readonly calculus: Calculus,
    private readonly faulty: boolean,
  ) {
    this.kind = chunk.content.kind;
    this.start = chunk.start;
    this.end = chunk.end;
  }

  get keyword(): Span {
    return { start: this.start, end: this.start + (this.kind === 'stray' ? 0 : this.kind.length) };
  }

  get doc(): string | undefined {
    return documentation(this.chunk.comment);
  }

  get occurrences(): readonly Occurrence[] {
    return this.unit.linked.lowered.occurrences;
  }

  get anchors(): readonly Anchor[] {
    return this.unit.linked.lowered.anchors;
  }

  get terms(): readonly SourceTerm[] {
    return this.unit.linked.lowered.terms;
  }

  get runnable(): boolean {
    return this.kind === 'eval' || this.kind === 'reduce' || this.kind === 'typeof';
  }

  get by(): Program['by'] | undefined {
    return this.unit.linked.lowered.query?.by;
  }

  get blocked(): string | undefined {
    const { culprit, piece } = this.unit;
    if (this.faulty || culprit === this.unit) return 'this statement has an error';
    return culprit && needs(culprit, piece.uri);
  }

  get fingerprint(): string {
    return `${this.calculus}:${this.unit.revision}`;
  }

  program(): Program | undefined {
    const {
      linked: {
        lowered: { query },
      },
      culprit,
      uses,
    } = this.unit;
    return query && !culprit ? { ...query, calculus: this.calculus, declarations: declarationsFrom(uses) } : undefined;
  }
}
