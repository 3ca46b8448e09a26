import type { FileContent } from './disk';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** Reads UTF-8, or UTF-16 that starts with a byte order mark. The mark is not part of the text. */
export function decode(bytes: Uint8Array): FileContent {
  const encoding = markedEncoding(bytes);
  // Text in UTF-16 is full of zero bytes, which are valid UTF-8.
  if (encoding === 'utf-8' && bytes.includes(0)) {
    const line = lastLine(new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0))));
    const cause = 'so the file is binary, or UTF-16 without a byte order mark';
    return { failure: `line ${line} has a zero byte, ${cause}; save it as UTF-8` };
  }
  try {
    return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes) };
  } catch {
    const line = lastLine(validPrefix(bytes, encoding));
    const name = encoding === 'utf-8' ? 'UTF-8' : 'UTF-16';
    return { failure: `line ${line} is not valid ${name}; save the file as UTF-8` };
  }
}

/** The text in the encoding of `original`, with a byte order mark if that has one. */
export function encodeLike(original: Uint8Array, text: string): Uint8Array {
  const encoding = markedEncoding(original);
  const marked = new TextDecoder(encoding, { ignoreBOM: true }).decode(original.subarray(0, 3)).startsWith('\ufeff');
  const bytes = Buffer.from(marked ? `\ufeff${text}` : text, encoding === 'utf-8' ? 'utf8' : 'utf16le');
  return encoding === 'utf-16be' ? bytes.swap16() : bytes;
}

function markedEncoding([first, second]: Uint8Array): Encoding {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : 'utf-8';
}

/** The decoder does not say where it failed, so this finds the place by halving. */
function validPrefix(bytes: Uint8Array, encoding: Encoding): string {
  let text = '';
  for (let valid = 0, invalid = bytes.length + 1; invalid - valid > 1;) {
    const middle = (valid + invalid) >>> 1;
    try {
      text = new TextDecoder(encoding, { fatal: true }).decode(bytes.subarray(0, middle), { stream: true });
      valid = middle;
    } catch {
      invalid = middle;
    }
  }
  return text;
}

/** The number, from 1, of the line on which the text ends. */
function lastLine(text: string): number {
  return text.split(/\r\n?|\n/).length;
}
