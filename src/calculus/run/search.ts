/** Looking along a timeline, within the bounds of one request. */
import { LimitReached } from '../program/budget';
import type { Direction, StepView } from '../trace/views';
import type { Numbered, Timeline } from './timeline';

export type Arrival = Numbered & Pick<StepView, 'short' | 'call'>;

/** The nearest `wanted` step after or before `from`. Forwards, it looks at no more than `reach` steps. */
export function search(
  timeline: Timeline,
  { from, direction }: { from: number; direction: Direction },
  reach: number,
  wanted: (current: Numbered, next: Numbered | undefined) => boolean,
): Arrival {
  let searched: Numbered | undefined;
  const scan = (first: number, last: number): Numbered | undefined => {
    let found: Numbered | undefined;
    const start = timeline.at(first);
    for (let current = start.step === first ? start : undefined; current && current.step <= last;) {
      const next: Numbered | undefined = timeline.after(current);
      if (wanted(current, next)) found = current;
      if (direction === 1) searched = current;
      current = direction === 1 && found ? undefined : next;
    }
    if (direction === -1) searched = start;
    return found;
  };
  const outcome = inTime((): Arrival | undefined => {
    let found = direction === 1 ? scan(from + 1, from + reach) : undefined;
    for (let last = from - 1; direction === -1 && !found && last >= 0; last = timeline.blockStart(last) - 1) {
      found = scan(timeline.blockStart(last), last);
    }
    const exhausted = direction === -1 || (timeline.ended && from + reach >= timeline.frontier.step);
    return found ?? (exhausted ? { ...timeline.at(Math.max(0, from)), short: 'nothing' } : undefined);
  });
  return outcome ?? { ...(searched ?? timeline.frontier), short: 'time' };
}

/** `undefined` if the request's time or memory ran out first. */
export function inTime<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitReached && error.limit !== 'cancelled') return undefined;
    throw error;
  }
}
