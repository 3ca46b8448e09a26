import { type CancellationToken, type Hover, type HoverParams, type ServerCapabilities } from 'vscode-languageserver';
import { howToType, type Span } from '../../language';
import type { Services } from './feature';
import { markup } from '../client/negotiation';
import { paragraphs } from '../reports/markdown';
import { hasSteps } from '../reports/statement-parts';
import type { Answered } from '../execution/live-document';
import { cancellable } from '../execution/runners';
import type { Source } from '../workspace/source';
import { statementTarget, subtermTarget, type Target } from '../execution/targets';
import { describeName } from './hover-name';
import { describeReduction, rehearseReduction } from './hover-reduction';
import { type Described, describeStep } from './hover-step';
import { describeType } from './hover-type';

/** A name's definition and type, and the reduction of the term that a keyword or operator heads, or a step's verdict. */
export function hover(services: Services): ServerCapabilities {
  const { connection, client, documents, inbox, live } = services;

  // Its worker starts after the first answers, so that it delays neither them nor the first hover.
  const rehearse = (answered: readonly Answered[]): void => {
    for (const subscription of warmUps) subscription.dispose();
    rehearseReduction(services, answered);
  };
  const warmUps = [
    live.onBegun(({ answered }) => rehearse(answered)),
    live.onUpdated((answers) => {
      const answered = answers.answered();
      if (answered.length > 0 || answers.complete) rehearse(answered);
    }),
  ];

  async function hoverAt({ textDocument, position }: HoverParams, token: CancellationToken): Promise<Hover | null> {
    const document = documents.get(textDocument.uri);
    if (!document) return null;
    const { outdated } = document;
    const source = document.sourceAround(position);
    const offset = source.spanOf({ start: position, end: position }).start;
    const type = await cancellable([token, outdated], (signal) =>
      describeType(services, source.analysis, offset, signal),
    );
    const name = describeName(source, offset, type);
    const reduction = await cancellable([token, outdated], async (signal): Promise<Described | undefined> => {
      const statement = source.analysis.statementAt(offset);
      if (statement && hasSteps(statement, source)) return describeStep(services, document, statement, offset, signal);
      const term = name ? macroUseAt(source, name.span) : termAt(source, offset);
      const markdown = term && (await describeReduction(services, document, source, term.target, signal));
      return term && markdown ? { anchor: term.anchor, markdown } : undefined;
    });
    const typing = howToType(source.analysis, offset);
    const span = name?.span ?? reduction?.anchor ?? typing?.span;
    const value = paragraphs(name?.markdown, name && reduction && '---', reduction?.markdown, typing?.markdown);
    if (!span || !value || outdated.aborted) return null;
    return { contents: markup(value, client.hoverFormat), range: source.rangeOf(span) };
  }

  connection.onHover(
    client.guarded(null, (params: HoverParams, token: CancellationToken) => inbox.first(hoverAt(params, token))),
  );
  return { hoverProvider: true };
}

interface Headed {
  readonly anchor: Span;
  readonly target: Target;
}

/** A macro such as `reset` reads as a keyword, so its name shows a reduction as well. */
function macroUseAt(source: Source, name: Span): Headed | undefined {
  const statement = source.analysis.statementAt(name.start);
  const use = statement?.terms.find(
    ({ start, term }) => term.kind === 'macro' && statement.start + start === name.start,
  );
  if (!statement || !use) return undefined;
  const subterm = source.analysis.subtermIn({ start: name.start, end: statement.start + use.end });
  return 'refusal' in subterm ? undefined : { anchor: name, target: subtermTarget(source, subterm) };
}

function termAt(source: Source, offset: number): Headed | undefined {
  const statement = source.analysis.statementAt(offset);
  if (statement?.runnable && offset < statement.keyword.end) {
    return { anchor: statement.keyword, target: statementTarget(statement) };
  }
  const subterm = source.analysis.subtermAt(offset);
  return subterm && { anchor: subterm.anchor, target: subtermTarget(source, subterm) };
}
