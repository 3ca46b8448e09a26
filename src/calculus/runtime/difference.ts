/** Points out where two answers differ, when the reader could not see it in their printed forms. */
import type { Printer } from '../printing/printer';
import type { Node } from '../terms/terms';

/** Characters of a string that are shown on each side of its first difference. */
const MARGIN = 12;

/** `shown` has the two answers as the message prints them, and `parts` their first parts that differ. */
export function hiddenDifference(
  shown: readonly [string, string],
  parts: readonly [Node, Node],
  printer: Printer,
): string | undefined {
  const [first, second] = parts.map((part) => (part.kind === 'literal' ? part.value : undefined));
  const cutShort = shown[0] === shown[1];
  if (typeof first !== 'string' || typeof second !== 'string') {
    const [one, other] = parts.map((part) => printer.brief(part));
    return cutShort && one !== other ? `they first differ at ${one} against ${other}` : undefined;
  }
  let index = 0;
  while (index < first.length && first[index] === second[index]) index++;
  // Any character beyond ASCII may look like another, or be invisible.
  if (!cutShort && !/[^\0-~]/.test(first.charAt(index) + second.charAt(index))) return undefined;
  return `they first differ at ${excerpt(first, index)} against ${excerpt(second, index)}`;
}

/** The text around an index, in ASCII with the escapes that the language reads. */
function excerpt(text: string, index: number): string {
  const [start, end] = [Math.max(0, index - MARGIN), index + MARGIN];
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const quoted = JSON.stringify(text.slice(start, end)).replace(/[^ -~]/g, escape);
  return `${start > 0 ? '…' : ''}${quoted}${end < text.length ? '…' : ''}`;
}
