import type { Namespace, Occurrence, Span, Statement } from '../../language';
import { oneLine, shorten } from '../reports/answer';
import { codeBlock, paragraphs, prose } from '../reports/markdown';
import type { Source } from '../workspace/source';

const SHOWN = { definition: 2000, documentation: 5000, binderLine: 120 };

const NOUNS: Readonly<Record<Namespace, string>> = {
  variable: 'A variable',
  covariable: 'A static co-variable',
  segment: 'A segment variable',
  prompt: 'A name for a prompt',
  constructor: 'A constructor',
  type: 'A type',
};

const GLOBAL_PROMPT =
  'A dynamic co-variable, or prompt. A command that names it reaches the binder that is nearest ' +
  'when the command runs.';

const DYNAMIC_VARIABLE = 'A dynamic variable. It means the `dlet` that is nearest when it is looked up.';

/** `type` is Markdown, to go under a definition's text. */
export function describeName(
  source: Source,
  offset: number,
  type?: string,
): { readonly span: Span; readonly markdown: string } | undefined {
  const found = source.analysis.occurrenceAt(offset);
  if (!found) return undefined;
  const { statement, occurrence } = found;
  const span = { start: statement.start + occurrence.start, end: statement.start + occurrence.end };
  const markdown = offset < span.end && describe(source, statement, occurrence, type);
  return markdown ? { span, markdown } : undefined;
}

function describe(source: Source, statement: Statement, occurrence: Occurrence, type?: string): string | undefined {
  const declaration = source.analysis.declarationOf(occurrence);
  if (declaration) {
    const { source: text, doc } = declaration;
    const needs = source.analysis
      .needsOf(occurrence)
      .map(({ name, parameter }) => (parameter ? `its argument ${name}` : name));
    return paragraphs(
      codeBlock(shorten(text, SHOWN.definition)),
      type,
      needs.length > 0 && codeBlock(`needs ${needs.join(', ')}`, 'text'),
      doc && prose(shorten(doc, SHOWN.documentation)),
    );
  }
  const binder = occurrence.binder ?? (occurrence.scope && occurrence);
  if (binder) {
    const line = source.numberAt(statement.start + binder.start);
    const { start, end } = source.lineSpan(line);
    const text = oneLine(source.analysis.text.slice(start, end).trim(), SHOWN.binderLine);
    return paragraphs(codeBlock(text), `${NOUNS[occurrence.namespace]}, bound on line ${line}.`);
  }
  const meaning = source.analysis.calculus === 'lambda_dynamic' ? DYNAMIC_VARIABLE : GLOBAL_PROMPT;
  return occurrence.namespace === 'prompt' ? paragraphs(codeBlock(occurrence.name), meaning) : undefined;
}
