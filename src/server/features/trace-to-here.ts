/** "Trace to here": which subterm is meant, and which statements can reach it. */
import type { Location, ServerCapabilities } from 'vscode-languageserver';
import { capabilitiesOf } from '../../calculus/program/capabilities';
import type { Program } from '../../calculus/program/program';
import { STATEMENT } from '../../calculus/terms/terms';
import type { Place } from '../../calculus/terms/terms';
import { redexCandidate, type Span, type Statement } from '../../language';
import { statementTarget } from '../execution/targets';
import type { WatchParams, WatchResult } from '../protocol/stepper';
import type { Documents } from '../workspace/documents';
import type { Source } from '../workspace/source';
import type { Services } from './feature';
import { withPanelTarget } from './panel-target';
import { headingOf } from './run';

/** In characters, as the panel quotes it. */
const LONGEST_QUOTE = 60;

export interface Watched extends Span {
  readonly source: Source;
  readonly statement: Statement;
  readonly place: Place;
  readonly text: string;
}

export function traceToHere(services: Services): ServerCapabilities {
  const { connection, client } = services;
  const failed: WatchResult = { problem: 'lmu could not find the term; the log of its server says why' };
  connection.onRequest(
    'lmu/watch',
    client.guarded(failed, (params: WatchParams) => watch(services, params)),
  );
  return {};
}

export function watchedAt(documents: Documents, { uri, range }: Location): Watched | undefined {
  const source = documents.get(uri)?.source;
  const found = source && redexCandidate(source.analysis, source.spanOf(range));
  if (!found) return undefined;
  const characters = Array.from(source.analysis.text.slice(found.start, found.end).replace(/\s+/g, ' '));
  const text = characters.slice(0, LONGEST_QUOTE).join('') + (characters.length > LONGEST_QUOTE ? '…' : '');
  return { ...found, source, text };
}

async function watch(services: Services, params: WatchParams): Promise<WatchResult> {
  const watched = watchedAt(services.documents, params);
  if (!watched) return { problem: 'there is no term here that could take a step' };
  const { source, statement, place, text } = watched;
  const subterm = { uri: params.uri, range: source.rangeOf(watched) };
  const reaches = (program: Program | undefined): boolean =>
    program !== undefined &&
    capabilitiesOf(program).levels.length > 0 &&
    (place.owner === STATEMENT || program.declarations.has(place.owner));

  if (statement.blocked) return { problem: statement.blocked };
  if (params.current && !statement.runnable) {
    const shown = await withPanelTarget(services, params.current, ({ program }) =>
      Promise.resolve({ reaches: reaches(program) }),
    );
    if ('reaches' in shown && shown.reaches && shown.target) {
      return {
        subterm,
        statements: [{ uri: params.current.uri, range: shown.target.range, heading: shown.heading ?? '' }],
      };
    }
  }
  const statements = (statement.runnable ? [statement] : source.runnable)
    .filter((each) => reaches(each.program()))
    .map((each) => ({
      uri: params.uri,
      range: source.rangeOf(each),
      heading: headingOf(statementTarget(each), source),
    }));
  if (statements.length > 0) return { subterm, statements };
  return {
    problem: statement.runnable ? 'a typeof takes no steps' : `no eval or reduce of this file reaches “${text}”`,
  };
}
