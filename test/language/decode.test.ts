import { expect, test } from 'vitest';
import { decode } from '../../src/language';

const TEXT = 'eval 𝜆é.\r\né';
const zeroByte = 'line 1 has a zero byte, so the file is binary, or UTF-16 without a byte order mark; save it as UTF-8';

test.each([
  ['nothing', Buffer.alloc(0), { text: '' }],
  ['UTF-8', Buffer.from(TEXT), { text: TEXT }],
  ['marked UTF-8', Buffer.from(`\ufeff${TEXT}`), { text: TEXT }],
  ['UTF-16 LE', Buffer.from(`\ufeff${TEXT}`, 'utf16le'), { text: TEXT }],
  ['UTF-16 BE', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16(), { text: TEXT }],
  ['unmarked UTF-16', Buffer.from(TEXT, 'utf16le'), { failure: zeroByte }],
  ['Latin-1', Buffer.from('a\r\nb\né\nc', 'latin1'), { failure: 'line 3 is not valid UTF-8; save the file as UTF-8' }],
  ['cut UTF-8', Buffer.from('a\né').subarray(0, -1), { failure: 'line 2 is not valid UTF-8; save the file as UTF-8' }],
  [
    'a lone surrogate',
    Buffer.from('\ufeff\n\ud800a', 'utf16le'),
    { failure: 'line 2 is not valid UTF-16; save the file as UTF-8' },
  ],
])('%s', (_, bytes, expected) => expect(decode(bytes)).toEqual(expected));
