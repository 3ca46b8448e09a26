import { reductionGraph } from '../../src/calculus/trace/reduction/graph';
import type { ReductionGraph } from '../../src/calculus/trace/reduction/graph-data';
import { programOf } from './programs';
import { budget } from './running';

const DEFINITIONS = String.raw`free x, f
def I = \y. y
def K y _ = y
def omega = (\y. y y) (\y. y y)
def two = \s z. s (s z)
def deux = two
def succ n s z = s (n s z)
def plus m n = \s z. m s (n s z)
def times m n = \s. m (n s)
def three = 1 + 2
def loop = loop
def ping n = pong (I n)
def pong n = ping n
def fact n = if n == 0 then 1 else n * fact (n - 1)
`;

/** The graph of what follows `reduce`, with the definitions above. */
export function graphOf(term: string, merge: boolean, nodes = 400, more = ''): ReductionGraph {
  const program = programOf(`${DEFINITIONS}${more}\nreduce ${term}`);
  return reductionGraph(program, { nodes, merge, notation: 'ascii', width: 44 }, budget());
}

export function byEachStrategy(terms: readonly string[]): string[] {
  return terms.flatMap((term) => [term, `by name: ${term}`, `by beta: ${term}`]);
}
