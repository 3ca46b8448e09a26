import type { Program } from '../calculus/program';
import type { Documents } from './documents';
import { headingOf } from './features/run';
import type { FollowedParams, FollowedResult } from './protocol-followed';
import type { Source } from './source';
import { statementTarget, type Target, targetsIn } from './targets';

export interface Followed {
  readonly source: Source;
  readonly target: Target;
  readonly program: Program;
}

/** Finds what a panel follows, and adds its heading and place to what `show` makes of it. */
export async function withFollowed<Shown>(
  documents: Documents,
  params: FollowedParams,
  show: (followed: Followed) => Promise<Shown>,
): Promise<FollowedResult | (FollowedResult & Shown)> {
  const source = documents.get(params.uri)?.source;
  if (!source) return { problem: 'its file is not open' };
  const target = targetOf(source, params);
  if (!target) return { problem: 'the statement is gone' };
  const about = {
    heading: headingOf(target, source),
    target: target.statement && { range: source.rangeOf(target), whole: target.whole },
  };
  const program = target.program();
  if (typeof program === 'string') return { ...about, problem: program };
  return { ...about, ...(await show({ source, target, program })) };
}

function targetOf(source: Source, { range, following }: FollowedParams): Target | undefined {
  if (!following) return targetsIn(source, range)[0];
  const { start, end } = source.spanOf(range);
  const statement = source.runnable.find(({ keyword }) => start < keyword.end && keyword.start < end);
  return statement && statementTarget(statement);
}
