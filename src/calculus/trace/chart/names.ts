import type { TracePoint } from '../trace-point';
import type { ChartMark } from './chart-data';

/** A name is found by printing a step, which is too dear for a long run. */
const MOST_PRINTED = 80;

/** Calls a capture what the outline does, where its step makes no other capture and brings one new continuation. */
export function withNames(marks: readonly ChartMark[], outline: TracePoint): ChartMark[] {
  const captures = marks.filter(({ kind }) => kind === 'capture');
  const last = captures.at(-1)?.step ?? -1;
  const names = new Map<ChartMark | undefined, string | undefined>();
  const introduced = new Set<string>();
  let point = outline;
  for (let printed = 0; printed < MOST_PRINTED && (point.sourceStep ?? 0) <= last; printed++) {
    const [first, known] = [point.sourceStep ?? 0, introduced.size];
    point = point.next();
    point.print(Infinity, { introduced });
    const end = point.sourceStep ?? 0;
    const made = captures.filter(({ step }) => first <= step && step < end);
    const fresh = [...introduced].slice(known).filter((name) => /^k[₀-₉]+$/.test(name));
    if (made.length === 1 && fresh.length === 1) names.set(made[0], fresh[0]);
  }
  return marks.map((mark) => (names.has(mark) ? { ...mark, name: names.get(mark) } : mark));
}
