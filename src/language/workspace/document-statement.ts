import type { Calculus, Program, Vocabulary } from '../../calculus/program/program';
import type { Anchor, SourceTerm } from '../lowering/context';
import type { Occurrence } from '../scoping/occurrences';
import type { Span } from '../syntax/spans';
import type { Statement } from './analysis';
import type { StatementKind } from '../syntax/spellings';
import type { Delimiters } from './delimiters';
import { declarationsFrom } from './dependencies';
import type { StatementNode } from './dependencies';
import type { CachedStatement } from './cached-statement';
import { spareMacros } from './spare-macros';
import { vocabularyDigest, vocabularyOf } from './vocabulary';
import { needs } from './problems';
import { documentation } from '../syntax/split';
import type { StatementInFile } from '../syntax/split';

/** Every edit makes one of these for each statement, so they work nothing out until asked. */
export class DocumentStatement implements Statement {
  readonly kind: StatementKind;
  readonly start: number;
  readonly end: number;
  private knownFingerprint: string | undefined = undefined;

  /** `faulty` tells of an error that the statement cannot know, such as a duplicate or a failed import. */
  constructor(
    private readonly inFile: StatementInFile<CachedStatement>,
    readonly node: StatementNode,
    private readonly calculus: Calculus,
    private readonly delimiters: Delimiters,
    private readonly faulty: boolean,
    /** Why it cannot run, if its error is reported in another statement. */
    private readonly excuse?: string,
  ) {
    this.kind = inFile.content.kind;
    this.start = inFile.start;
    this.end = inFile.end;
  }

  get keyword(): Span {
    return { start: this.start, end: this.start + (this.kind === 'stray' ? 0 : this.kind.length) };
  }

  get doc(): string | undefined {
    return documentation(this.inFile.comment);
  }

  get occurrences(): readonly Occurrence[] {
    return this.node.linked.lowered.occurrences;
  }

  get anchors(): readonly Anchor[] {
    return this.node.linked.lowered.anchors;
  }

  get terms(): readonly SourceTerm[] {
    return this.node.linked.lowered.terms;
  }

  get runnable(): boolean {
    return this.kind === 'eval' || this.kind === 'reduce' || this.kind === 'typeof';
  }

  get by(): Program['by'] | undefined {
    return this.node.linked.lowered.query?.by;
  }

  get blocked(): string | undefined {
    const { culprit, cached } = this.node;
    if (this.faulty || culprit === this.node) return this.excuse ?? 'this statement has an error';
    return culprit && needs(culprit, cached.uri);
  }

  get fingerprint(): string {
    if (this.knownFingerprint !== undefined) return this.knownFingerprint;
    const { node } = this;
    const digest = (this.namesCalculus ? '!' : '') + this.delimiters.fingerprint + vocabularyDigest(this.vocabulary);
    // The same string again is found much faster in a map than an equal one.
    if (node.digest !== digest)
      [node.digest, node.fingerprint] = [digest, `${this.calculus}:${node.revision}${digest}`];
    return (this.knownFingerprint = node.fingerprint);
  }

  private get namesCalculus(): boolean {
    return this.delimiters.scopes.document.calculusName !== undefined;
  }

  private get vocabulary(): Vocabulary | undefined {
    return this.node.isEquation ? vocabularyOf(this.delimiters.scopes) : undefined;
  }

  program(): Program | undefined {
    const {
      linked: {
        lowered: { query },
      },
      culprit,
      uses,
    } = this.node;
    if (!query || culprit) return undefined;
    const declarations = declarationsFrom(uses);
    const { all, scopes, rough } = this.delimiters;
    return {
      ...query,
      calculus: this.calculus,
      namesCalculus: this.namesCalculus,
      declarations,
      delimiters: all,
      spare: rough ? [] : spareMacros(scopes, declarations),
      vocabulary: this.vocabulary,
    };
  }
}
