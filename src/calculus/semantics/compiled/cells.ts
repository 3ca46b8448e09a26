/**
 * Recursion in the tail of `::` is a loop that builds its list from the front. Until the loop ends, the cells stand for
 * the frames `V :: □` that the recursion would have had. No program can reach them meanwhile, so they may be changed.
 */
import type { Evaluation } from '../../runtime/evaluation';
import type { Node } from '../../terms/terms';
import { Code } from './code';
import type { Runtime } from './runtime';
import type { Services } from './services';
import { CONS_TAG } from './tags';
import { Frame, SmallData } from './values';
import type { Data, Unwinding, Value } from './values';

export class Cells {
  /** The frame's cells may be resumed again, so it gives a copy. */
  private readonly resuming = new Code({ kind: 'cells' }, [], () => (_, frame, tail: Value) => {
    const first = new SmallData(CONS_TAG, (frame.a as Data).a, tail);
    let [last, copied] = [first, 0];
    for (let cell = frame.a as Data; cell !== frame.b; copied++) {
      cell = cell.b as Data;
      last = last.b = new SmallData(CONS_TAG, cell.a, tail);
    }
    this.runtime.made += copied;
    if (copied > 16) this.evaluation.work(copied / 32);
    return this.close(first, last, frame.c as Node, tail);
  });

  constructor(
    private readonly evaluation: Evaluation,
    private readonly runtime: Runtime,
    private readonly services: Services,
  ) {}

  /** Ends the loop with what its last turn gave. `at` is the `::` of the last cell. */
  close(first: SmallData, last: SmallData, at: Node, tail: Value | Unwinding): Value | Unwinding {
    if (tail === undefined) {
      if (!this.runtime.discarding) this.runtime.leave(new Frame(this.resuming, null, first, last, at, null));
      return undefined;
    }
    if (!((tail as Data).tag <= CONS_TAG)) throw this.evaluation.faults.tail(at, this.services.brief(tail));
    last.b = tail;
    return first;
  }
}
