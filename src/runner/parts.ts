import type { Budget } from '../calculus/program/budget';

/** A message for each item would cost more than making it. */
const PART = { items: 500, milliseconds: 200 };

/** Gathers the items that `work` makes, and reports them when there are many or the first has waited long enough. */
export function inParts<Item, Result>(
  budget: Budget,
  report: (part: readonly Item[]) => void,
  work: (budget: Budget, add: (item: Item) => void) => Result,
): Result {
  const items: Item[] = [];
  let since = performance.now();
  const flush = (): void => {
    if (items.length > 0) report(items.splice(0));
    since = performance.now();
  };
  const poll = (): void => {
    if (performance.now() - since > PART.milliseconds) flush();
    budget.poll();
  };
  try {
    return work({ ...budget, poll }, (item) => items.push(item) >= PART.items && flush());
  } finally {
    flush();
  }
}
