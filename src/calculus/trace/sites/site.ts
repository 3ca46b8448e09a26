/** The redex of a step, and its position in each semantics. */
import type { Meta, Stack } from '../../semantics/machine/state';
import type { NeedFrame, NeedState } from '../../semantics/need/state';
import type { Redex } from '../../semantics/reduction/redexes';
import type { Node } from '../../terms/terms';
import { inside, ROOT, under } from './position';
import type { Position } from './position';

export interface Site {
  readonly node: Node;
  /** The redex of a return reaches from this binder. */
  readonly binder?: Node;
  position(): Position;
}

export function machinePosition(stack: Stack | undefined, meta: Meta): Position {
  const ofCommand = (): Position =>
    inside(
      meta,
      () => ROOT,
      (outer, binding) =>
        under(
          inStack(binding.stack, () => outer),
          binding.binder,
          0,
        ),
    );
  return stack ? inStack(stack, ofCommand) : ofCommand();
}

function inStack({ frames, end }: Stack, outside: () => Position): Position {
  return inside(
    frames,
    () => under(outside(), end, 0),
    (outer, { term, hole }) => under(outer, term, hole),
  );
}

export function reductionSite({ node, path }: Redex): Site {
  const position = (): Position =>
    inside(
      path,
      () => ROOT,
      (outer, { parent, index }) => under(outer, parent, index),
    );
  return { node, position };
}

export function needSite({ term, context }: NeedState): Site {
  return { node: term, position: () => inside(context, () => ROOT, inNeedFrame) };
}

const ofNeedFrames = new WeakMap<NeedFrame, Position>();

/** The `let`s float, so they do not count. A shared term is evaluated at the position of the variable that needs it. */
function inNeedFrame(outer: Position, first: NeedFrame): Position {
  let position = outer;
  const pending = [{ frame: first, opened: false }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { frame, opened } = next;
    if (frame.kind === 'binder') continue;
    const known = ofNeedFrames.get(frame);
    if (!known && !opened && frame.kind === 'continuation') {
      pending.push({ frame, opened: true });
      for (const waiting of frame.waiting) pending.push({ frame: waiting, opened: false });
      continue;
    }
    const { term, hole } = frame.kind === 'operand' ? frame.frame : { term: frame.variable, hole: 0 };
    ofNeedFrames.set(frame, (position = known ?? under(position, term, hole)));
  }
  return position;
}
