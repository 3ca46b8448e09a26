/** Reads laws.txt. */
import { readFileSync } from 'node:fs';

export interface Law {
  readonly verdict: string;
  /** The file that it stands in, without the statement. */
  readonly preamble: string;
  /** Such as `by name:`, or empty. */
  readonly by: string;
  readonly heading: string;
  readonly equation: string;
}

const DECLARATIONS = String.raw`
def I a = a  def K a b = a  def S a b c = a c (b c)
def Y h = (\a. h (a a)) (\a. h (a a))
def Omega = (\a. a a) (\a. a a)
def two s z = s (s z)  def plus m n s z = m s (n s z)  def times m n s = m (n s)
def loop a = loop a
def fact n = if n == 0 then 1 else n * fact (n - 1)
free f, g, h, x, y, xs, ys, M, N`;

export const preambleOf = (calculus: string) =>
  `calculus ${calculus}${DECLARATIONS}${calculus === 'lambda' ? '' : ', [k], [j]'}\n`;

export const LAWS: Law[] = readFileSync('test/equations/laws.txt', 'utf8')
  .split(/^\[(?=lambda)/m)
  .slice(1)
  .flatMap((section) => {
    const [first = '', ...lines] = section.trim().split('\n');
    const heading = first.slice(0, -1);
    const [calculus = '', strategy] = heading.split(' by ');
    return lines.map((line) => ({
      verdict: line.slice(0, line.indexOf(' ')),
      preamble: preambleOf(calculus),
      by: strategy ? `by ${strategy}:` : '',
      heading,
      equation: line.slice(line.indexOf(' ') + 1),
    }));
  });
