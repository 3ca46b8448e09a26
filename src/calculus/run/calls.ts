import { callOf } from '../terms/functions';
import { ancestorAt, commonAncestor, liesWithin, shapeOf } from '../trace/sites/position';
import type { Position } from '../trace/sites/position';
import type { Site } from '../trace/sites/site';
import type { TracePoint } from '../trace/trace-point';
import { inTime, search } from './search';
import type { Arrival } from './search';
import type { Numbered, Timeline } from './timeline';

type Shown = (current: Numbered) => boolean;

/** A look back for the call around step `from`. Every redex from step `reached` to that one lies within `common`. */
interface LookBack {
  readonly from: number;
  reached: number;
  common: Position;
}

/**
 * Steps over and out of calls. There is no call stack: a call lasts while the redexes lie in the context that it was
 * made in. So a tail call is part of its caller, and so is an argument that is evaluated late.
 */
export class Calls {
  /** Kept, so that one that ran out of time goes on where it stopped. */
  private lookBack: LookBack | undefined;

  constructor(private readonly timeline: Timeline) {}

  /** To the first step after `from` that is shown, and is no part of the call made at step `call`. */
  over(call: number, from: number, reach: number, shown: Shown): Arrival {
    const { timeline } = this;
    const start = inTime(() => timeline.at(call));
    if (!start) return { ...timeline.frontier, short: 'time', call: { step: call } };
    const site = start.point.site?.();
    const position = site && isCall(site) ? site.position() : undefined;
    let finished = !position;
    let left = false;
    const arrival = search(timeline, { from, direction: 1 }, reach, (current, next) => {
      if (position && !finished) {
        const here = current.point.site?.();
        finished = !here || !liesWithin(here.position(), position);
        left = finished && wasLeft(position, current.point);
      }
      return !next || (finished && shown(current));
    });
    return position ? { ...arrival, call: { step: call, left } } : arrival;
  }

  out(from: number, reach: number, shown: Shown): Arrival {
    const { timeline } = this;
    const start = inTime(() => timeline.at(from));
    if (!start) return { ...timeline.frontier, short: 'time' };
    const call = inTime(() => this.callAround(start));
    if (call === undefined) return { ...start, short: 'time' };
    return call === 'none' ? { ...start, short: 'nothing' } : this.over(call, from, reach, shown);
  }

  private callAround({ step: from, point }: Numbered): number | 'none' {
    const common = point.site?.()?.position();
    if (!common) return 'none';
    const look = this.lookBack?.from === from ? this.lookBack : { from, reached: from, common };
    this.lookBack = look;
    for (const earlier of this.timeline.before(look.reached)) {
      const site = earlier.point.site?.();
      const position = site?.position() ?? look.common;
      if (site && isCall(site) && liesWithin(look.common, position)) return earlier.step;
      look.common = commonAncestor(look.common, position);
      look.reached = earlier.step;
    }
    return 'none';
  }
}

function isCall({ node }: Site): boolean {
  return node.kind === 'apply' ? callOf(node).head.kind !== 'builtin' : node.kind === 'global';
}

/** Whether control took the call's context away. If it gave the call a value, the frame that waited is still there. */
function wasLeft(call: Position, after: TracePoint): boolean {
  if (!after.movesContext) return false;
  const site = after.site?.();
  if (!site) return true;
  const position = site.position();
  const shape = position.depth < call.depth ? shapeOf(site.node) : ancestorAt(position, call.depth).shape;
  return shape !== call.shape || commonAncestor(call, position).depth < call.depth - 1;
}
