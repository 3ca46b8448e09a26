/** What a statement is called as a test. Its name outlasts edits of its steps, its `==>` and other statements. */
import type { Analysis, Statement } from '../../language';
import { oneLine } from './answer';
import { type Parts, partsOf } from './statement-parts';

const LABEL_CHARACTERS = 100;

export interface Named {
  readonly statement: Statement;
  readonly parts: Parts;
  readonly label: string;
  /** From 1, among those with the same label. */
  readonly ordinal: number;
}

export function named(statements: readonly Statement[], analysis: Analysis): Named[] {
  const seen = new Map<string, number>();
  return statements.map((statement) => {
    const parts = partsOf(statement, analysis);
    const label = oneLine(
      analysis.text.slice(statement.start, parts.rest ?? statement.end).trimEnd(),
      LABEL_CHARACTERS,
    );
    const ordinal = (seen.get(label) ?? 0) + 1;
    seen.set(label, ordinal);
    return { statement, parts, label, ordinal };
  });
}
