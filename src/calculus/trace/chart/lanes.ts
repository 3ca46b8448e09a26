/**
 * Gives each event its lanes. Two rules make the shapes. A context that is resumed once goes back to the lane that it
 * left, so a generator zigzags. One that is resumed more often goes a lane further down, so a search is a tree.
 */
import { present } from '../../algorithms/recursion';
import type { Chart, ChartMark, Lane } from './chart-data';
import type { RunEvent, Stay } from './events';

const MOST_MARKS = 400;
const MOST_LANES = 24;

/** A binder, through all the stays that carry it on. */
interface Strand extends Lane {
  readonly parent?: Strand;
  /** The index of the last event that needs its lane. */
  last: number;
  row?: Row;
}

interface Row extends Lane {
  readonly below: Row[];
  occupant: Strand;
}

interface Crossing {
  readonly event: RunEvent;
  readonly from: Strand;
  readonly to: Strand;
}

/** `whole` says whether every event fitted. */
export function inLanes(events: readonly RunEvent[], top: Stay): Pick<Chart, 'lanes' | 'marks'> & { whole: boolean } {
  const strands = new Strands();
  const crossings = events
    .map((event): Crossing => ({ event, from: strands.shown(event.from), to: strands.shown(event.to) }))
    .filter(({ event, from, to }) => event.kind !== 'return' || from !== to);
  crossings.forEach(({ from, to }, index) => (from.last = to.last = index));
  const root = strands.shown(top);
  const rows = new Rows(root);
  const unfit = crossings.findIndex(
    ({ from, to }, index) => index >= MOST_MARKS || !rows.seat(from, index) || !rows.seat(to, index),
  );
  const kept = unfit < 0 ? crossings : crossings.slice(0, unfit);
  const ordered = downFrom(present(root.row));
  const indices = new Map(kept.map(({ event }, index) => [event, index]));
  const marks = kept.map(({ event: { kind, moment, text, capture, resumptions }, from, to }): ChartMark => ({
    kind,
    ...moment,
    text,
    from: ordered.indexOf(present(from.row)),
    to: ordered.indexOf(present(to.row)),
    ...(capture && { capture: indices.get(capture) }),
    ...(kind === 'capture' && { resumptions }),
  }));
  return { lanes: ordered.map(({ label, depth }) => ({ label, depth })), marks, whole: unfit < 0 };
}

/** It recurses no deeper than `MOST_LANES`. */
function downFrom(row: Row): Row[] {
  return [row, ...row.below.flatMap(downFrom)];
}

class Strands {
  /** `own` is the stay's binder, and `shown` is where the code just inside it is drawn. */
  private readonly known = new Map<Stay, { readonly own: Strand; readonly shown: Strand }>();

  /** Stays must be asked for in the order of the run, so that the one that each continues is known. */
  shown(stay: Stay): Strand {
    const unknown: Stay[] = [];
    for (let each: Stay | undefined = stay; each && !this.known.has(each); each = each.outside) unknown.push(each);
    for (const each of unknown.reverse()) {
      const outside = each.outside && present(this.known.get(each.outside)).shown;
      const own = this.own(each, outside);
      // So `shift` and a handler look alike: the code that gets the continuation runs outside the binder.
      this.known.set(each, { own, shown: outside && each.leftBehind?.used === false ? outside : own });
    }
    return present(this.known.get(stay)).shown;
  }

  private own({ label, continues, putBackBy, delimits }: Stay, outside: Strand | undefined): Strand {
    const earlier = continues && this.known.get(continues)?.own;
    if (!earlier) return { label, depth: 0, parent: outside, last: 0 };
    if ((putBackBy?.resumptions ?? 0) <= 1) return earlier;
    return { label, depth: earlier.depth + 1, parent: delimits ? earlier : outside, last: 0 };
  }
}

class Rows {
  private count = 1;

  constructor(root: Strand) {
    root.row = { label: root.label, depth: 0, below: [], occupant: root };
  }

  /** Finds a row for the strand and for those around it, if there is room. A finished one's row is used again. */
  seat(strand: Strand, now: number): boolean {
    const unseated: Strand[] = [];
    for (let each = strand; !each.row; each = present(each.parent)) unseated.push(each);
    for (const each of unseated.reverse()) {
      const { label, depth } = each;
      const { below } = present(each.parent?.row);
      each.row = below.find((row) => row.label === label && row.depth === depth && row.occupant.last < now);
      if (!each.row && ++this.count > MOST_LANES) return false;
      if (!each.row) below.push((each.row = { label, depth, below: [], occupant: each }));
      each.row.occupant = each;
    }
    return true;
  }
}
