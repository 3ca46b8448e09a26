import type { Answer } from '../../calculus/program/results';
import type { Statement } from '../../language';
import type { Client } from '../client/client';
import type { Settings } from '../protocol';
import type { OpenDocument } from '../workspace/documents';
import { DefinitionNames } from './definition-names';
import type { Runners } from './runners';
import { wantsMore } from './targets';
import { allRounds, evaluateLive, FIRST_ROUND } from './evaluation';

/** Enough for edits that arrive together. Keystrokes are too far apart for any wait that would go unnoticed. */
const DEBOUNCE_MILLISECONDS = 5;
const ANNOUNCE_MILLISECONDS = 20;
/** In a long file, announcements are spaced so that they take at most one part in this many of the time. */
const ANNOUNCE_SPACING = 8;
/** When an edit touches many statements, so many are answered before the programs of the rest are made. */
const NEAREST = 10;

export interface Known {
  readonly answer: Answer;
  /** It ran out of the live budget, and Run has not tried it. */
  readonly offersRun: boolean;
  /** Some of its steps are still being checked. */
  readonly provisional?: boolean;
}

export interface Answered extends Known {
  readonly statement: Statement;
}

/** The answers of one open document. They are kept by fingerprint, so a stale one cannot be looked up. */
export class LiveDocument {
  /** Whether every statement of the latest text has had its turn. */
  complete = false;
  /** Whether an announcement has been made, which needs the whole analysis. */
  announced = false;
  private started = false;
  private early: Promise<void> | undefined;
  private known = new Map<string, Known>();
  private readonly names = new DefinitionNames();
  private pass = new AbortController();
  private debounce?: NodeJS.Timeout;
  private announcement?: NodeJS.Timeout;
  private announceDelay = ANNOUNCE_MILLISECONDS;

  constructor(
    readonly document: OpenDocument,
    private readonly client: Client,
    private readonly runners: Runners,
    private readonly listener: (live: LiveDocument) => void,
  ) {}

  answerOf(statement: Statement): Known | undefined {
    const known = statement.blocked === undefined ? this.known.get(statement.fingerprint) : undefined;
    return known?.answer.normalForm ? { ...known, answer: this.names.named(statement, known.answer) } : known;
  }

  /** Whether nothing more will be known of it. */
  isSettled(statement: Statement): boolean {
    return statement.blocked !== undefined || this.hasFinal(statement.fingerprint);
  }

  /** In the order of the latest text. */
  answered(statements = this.document.source.runnable, wanted?: (answer: Answer) => boolean): Answered[] {
    const answered: Answered[] = [];
    for (const statement of statements) {
      const known = this.answerOf(statement);
      if (known && (!wanted || wanted(known.answer)))
        answered.push({ statement, answer: known.answer, offersRun: known.offersRun, provisional: known.provisional });
    }
    return answered;
  }

  /** Takes the result of Run, whose budget is the larger. */
  accept(statement: Statement, answer: Answer): void {
    this.known.set(statement.fingerprint, { answer, offersRun: false });
    if (this.debounce) return;
    this.client.background(this.findNames(statement, answer, this.pass.signal));
    this.announceSoon();
  }

  /** Gives these statements the smallest budget, before the whole is analysed. Their answers are kept. */
  tryBriefly(statements: readonly Statement[]): Promise<void> {
    const { runners, settings, pass } = this;
    return (this.early = evaluateLive(statements, [FIRST_ROUND], runners, settings, pass.signal, (...found) => {
      this.keep(...found);
      if (this.started) this.announceSoon();
    }));
  }

  /** Evaluates the whole of a document that was just opened. No typing is waited for. */
  start(): void {
    this.started = true;
    clearTimeout(this.debounce);
    this.client.background(this.evaluate(this.pass.signal));
  }

  restart({ forget }: { readonly forget: boolean }): void {
    this.stop();
    if (forget) this.known.clear();
    this.pass = new AbortController();
    this.debounce = setTimeout(() => this.client.background(this.evaluate(this.pass.signal)), DEBOUNCE_MILLISECONDS);
  }

  stop(): void {
    this.complete = false;
    this.pass.abort();
    clearTimeout(this.debounce);
    clearTimeout(this.announcement);
    this.announcement = undefined;
  }

  private async evaluate(signal: AbortSignal): Promise<void> {
    this.debounce = undefined;
    // Outdated answers are never looked up, so they are cleared out only when they are many.
    if (this.known.size > 2 * this.document.source.runnable.length) {
      this.known = new Map(this.answered().map(({ statement, ...known }) => [statement.fingerprint, known]));
    }
    this.announceDelay = ANNOUNCE_MILLISECONDS;
    this.announceSoon();
    const { early } = this;
    this.early = undefined;
    if (early) await early;
    if (signal.aborted) return;
    this.names.forget();
    const naming: Promise<void>[] = [];
    const missing: Statement[] = [];
    for (const statement of this.document.source.runnable) {
      if (statement.blocked !== undefined) continue;
      const known = this.known.get(statement.fingerprint);
      if (!known || known.provisional) missing.push(statement);
      if (known?.answer.normalForm) naming.push(this.findNames(statement, known.answer, signal));
    }
    const { runners, settings } = this;
    const waiting = settings.live.enabled ? this.nearestFirst(missing) : [];
    const report = (statement: Statement, answer: Answer, provisional: boolean): void => {
      this.keep(statement, answer, provisional);
      naming.push(this.findNames(statement, answer, signal));
      this.announceSoon();
    };
    if (waiting.length > 2 * NEAREST) {
      await evaluateLive(waiting.slice(0, NEAREST), [FIRST_ROUND], runners, settings, signal, report);
      if (signal.aborted) return;
      this.announce();
    }
    const left = waiting.filter((statement) => !this.isSettled(statement));
    await evaluateLive(left, allRounds(), runners, settings, signal, report);
    await Promise.all(naming);
    if (signal.aborted) return;
    this.complete = true;
    this.announce();
  }

  private async findNames(statement: Statement, { normalForm }: Answer, signal: AbortSignal): Promise<void> {
    if (normalForm?.key === undefined) return;
    await this.names.learn(statement, this.document.source.analysis, this.runners.slow, signal);
    if (!signal.aborted) this.announceSoon();
  }

  private keep({ fingerprint }: Statement, answer: Answer, provisional: boolean): void {
    if (!this.hasFinal(fingerprint)) this.known.set(fingerprint, { answer, offersRun: wantsMore(answer), provisional });
  }

  private hasFinal(fingerprint: string): boolean {
    const known = this.known.get(fingerprint);
    return known !== undefined && !known.provisional;
  }

  private get settings(): Settings {
    return { ...this.client.settings, derivations: { hints: this.client.hintsAt(this.document.uri) } };
  }

  /** One statement for each fingerprint, the nearest to the edit first. */
  private nearestFirst(statements: readonly Statement[]): Statement[] {
    const { editedAt } = this.document;
    const distance = ({ start, end }: Statement): number => Math.max(start - editedAt, editedAt - end, 0);
    const sorted = statements.toSorted((a, b) => distance(a) - distance(b));
    return [...new Map(sorted.map((statement) => [statement.fingerprint, statement])).values()];
  }

  private announceSoon(): void {
    this.announcement ??= setTimeout(() => this.announce(), this.announceDelay);
  }

  private announce(): void {
    clearTimeout(this.announcement);
    this.announcement = undefined;
    this.announced = true;
    const start = performance.now();
    this.listener(this);
    this.announceDelay = Math.max(ANNOUNCE_MILLISECONDS, ANNOUNCE_SPACING * (performance.now() - start));
  }
}
