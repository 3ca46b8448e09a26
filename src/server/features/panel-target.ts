import type { Program } from '../../calculus/program/program';
import type { Services } from './feature';
import { headingOf } from './run';
import type { PanelTargetParams, PanelTargetResult } from '../protocol/panel-target';
import type { Source } from '../workspace/source';
import { programToShow, statementTarget, type Target, targetsIn } from '../execution/targets';

export interface PanelTarget {
  readonly source: Source;
  readonly target: Target;
  readonly program: Program;
}

/** Finds what a panel follows, and adds its heading and place to what `show` makes of it. */
export async function withPanelTarget<Shown>(
  { client, documents }: Pick<Services, 'client' | 'documents'>,
  params: PanelTargetParams,
  show: (panelTarget: PanelTarget) => Promise<Shown>,
): Promise<PanelTargetResult | (PanelTargetResult & Shown)> {
  const source = documents.get(params.uri)?.source;
  if (!source) return { problem: 'its file is not open' };
  const target = targetOf(source, params);
  if (!target) return { problem: 'the statement is gone' };
  const about = {
    heading: headingOf(target, source),
    target: target.statement && { range: source.rangeOf(target), whole: target.whole },
  };
  const program = programToShow(target, source, client.hintsAt(params.uri));
  if (typeof program === 'string') return { ...about, problem: program };
  return { ...about, ...(await show({ source, target, program })) };
}

function targetOf(source: Source, { range, following }: PanelTargetParams): Target | undefined {
  if (!following) return targetsIn(source, range)[0];
  const { start, end } = source.spanOf(range);
  const statement = source.runnable.find(({ keyword }) => start < keyword.end && keyword.start < end);
  return statement && statementTarget(statement);
}
