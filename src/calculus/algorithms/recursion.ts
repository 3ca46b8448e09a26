/**
 * A recursive function whose stack is on the heap: it is a generator that yields each recursive call and is
 * resumed with that call's result. Programs can grow terms far deeper than the host's stack.
 */
export type Recursion<T> = Generator<Recursion<T>, T, T>;

export function recurse<T>(root: Recursion<T>): T {
  const callers: Recursion<T>[] = [];
  let current = root;
  let next = current.next();
  for (;;) {
    if (!next.done) {
      callers.push(current);
      current = next.value;
      next = current.next();
      continue;
    }
    const caller = callers.pop();
    if (!caller) return next.value;
    current = caller;
    next = current.next(next.value);
  }
}

/** An immutable list, newest first. */
export type Chain<T> = { readonly head: T; readonly tail: Chain<T> } | undefined;

export function chainItems<T>(chain: Chain<T>, limit = Infinity): T[] {
  const items: T[] = [];
  for (let link = chain; link && items.length < limit; link = link.tail) items.push(link.head);
  return items;
}

/** For a lookup that an invariant guarantees. */
export function present<T>(value: T | undefined): T {
  if (value === undefined) throw new Error('a value that should exist is missing');
  return value;
}

/** Ends a switch that may give `undefined`, where the compiler would otherwise not report a missing case. */
export function unhandled(value: never): never {
  throw new Error(`a case is not handled: ${String(value)}`);
}

/** Firefox has an error of its own for this. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError || (error instanceof Error && error.name === 'InternalError');
}
