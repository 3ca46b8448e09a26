/** Analyses a document that was just opened in slices, between which hovers are answered and its statements run. */
import type { Piece, Statement } from '../../language';

/** A shorter document is analysed at once. */
export const PIECE_STATEMENTS = 10;
const SLICE_MILLISECONDS = 4;
/** Making and copying their programs is part of a slice. */
const MOST_AT_ONCE = 32;

/** Calls `run` with the statements that are ready whenever it is free, until all are analysed. */
export async function analyseInSlices(
  pieces: Iterable<Piece>,
  run: (piece: Piece) => Promise<void>,
  giveWay: () => Promise<void>,
): Promise<void> {
  const ready: Statement[] = [];
  let running = false;
  let since = performance.now();
  for (const piece of pieces) {
    if (piece.rough) void run(piece);
    else ready.push(...piece.statements);
    if (!running && ready.length > 0) {
      running = true;
      void run({ statements: ready.splice(0, MOST_AT_ONCE) }).then(() => (running = false));
    }
    if (performance.now() - since < SLICE_MILLISECONDS) continue;
    await giveWay();
    since = performance.now();
  }
}
