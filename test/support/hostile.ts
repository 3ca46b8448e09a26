/** Programs and files that must neither hang nor kill the command or the server. */

export const OMEGA = 'eval (\\x. x x) (\\x. x x)';

const numbers = (length: number) => Array.from({ length }, (_, index) => index);

/** Each ends in one statement, which passes a size limit. */
export const GROWING = [
  ['a string that doubles', 'def f s = f (s ++ s)\neval f "a"', 'a string grew beyond 16,777,216 characters'],
  ['an integer that is squared', 'def f n = f (n * n)\neval f 2', 'an integer grew beyond 4,194,304 bits'],
  ['an endless print', 'def f n = print n; f (n + 1)\neval f 0', 'the output grew beyond 10,000 lines'],
];

export const ENDLESS_RECURSION = 'def f n = 1 + f [n, n, n, n, n, n, n, n]\neval f 0';

/** Node's option that makes the engine itself run out of memory, long before lmu's own limit. */
export const SMALL_HEAP = '--max-old-space-size=96';

export const DOUBLING_INTEGER = 'def f n = f (n + n)\neval f 1';

export const DOUBLING_MACRO = [
  'macro m0 t = t + t',
  ...numbers(60).map((n) => `macro m${n + 1} t = m${n} t + m${n} t`),
  'eval m60 1',
].join('\n');

export const SHARED_TREE = `data Tree = Leaf | Node left right
def tree n = if n == 0 then Leaf else let t = tree (n - 1) in Node t t
eval tree 80`;

export const parentheses = (depth: number) => `eval ${'('.repeat(depth)}1${')'.repeat(depth)}`;

export const DEEP = [
  ['1,000 parentheses', parentheses(1000), '1'],
  ['1,000 lets', `eval let x = 0 in ${'let x = x + 1 in '.repeat(1000)}x`, '1000'],
  ['1,000 λs', `eval (${'\\x. '.repeat(1000)}x)${' 7'.repeat(1000)}`, '7'],
  ['a list of 10,000', `eval length [${numbers(10_000).join(', ')}]`, '10000'],
];

/** Three core steps. */
export const THREE_STEPS = 'eval (\\x. x + 1) 2 * 3';

const PLAIN = 'def café = 1\neval café + 1\n';
const utf16 = () => Buffer.from(`\ufeff${PLAIN}`, 'utf16le');

/** Each defines `café` as 1, and has the answer 2 on line 2. */
export const SPELLINGS: [string, string][] = [
  ['a byte order mark', `\ufeff${PLAIN}`],
  ['CRLF', PLAIN.replaceAll('\n', '\r\n')],
  ['no-break spaces', PLAIN.replaceAll(' ', '\u00a0')],
  ['composed and decomposed accents', PLAIN.replace('é', 'e\u0301')],
];

export const ENCODINGS: [string, string | Uint8Array][] = [
  ...SPELLINGS,
  ['UTF-16LE', utf16()],
  ['UTF-16BE', utf16().swap16()],
];

export const LATIN_1 = Buffer.from(PLAIN, 'latin1');
