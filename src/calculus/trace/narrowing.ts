import type { Printed } from '../program/results';

/**
 * An operator such as `get` rebuilds its whole context, and yet to the reader only the redex changes. When the text
 * around the redex is the same after the step, this marks as the result just what stands in its place.
 */
export function narrowResult(before: Printed, after: Printed): Printed {
  const redex = before.marks.find(({ role }) => role === 'redex');
  if (!redex) return after;
  const enclosed = before.text[redex.start - 1] === '(' && before.text[redex.end] === ')';
  for (const margin of enclosed ? [0, 1] : [0]) {
    const prefix = before.text.slice(0, redex.start - margin);
    const suffix = before.text.slice(redex.end + margin);
    const end = after.text.length - suffix.length;
    if (end > prefix.length && after.text.startsWith(prefix) && after.text.endsWith(suffix)) {
      return { ...after, marks: [{ start: prefix.length, end, role: 'result' }] };
    }
  }
  return after;
}
