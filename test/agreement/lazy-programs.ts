/** Random programs that end only if some of their parts are never evaluated. */
import fc from 'fast-check';
import { type Form, integerTerm, PURE_FORMS, withFunction, withInteger } from '../support/generate';

export const PREAMBLE = `data Tree = Leaf | Node left value right
def omega = (\\x. x x) (\\x. x x)
def from n = n :: from (n + 1)
def twice f x = f (f x)
`;

const BAD = ['omega', '(1 / 0)', '(error "no")', '(head [])'];

const FORMS: Form[] = [
  ...PURE_FORMS,
  (t) => `(\\a _. a) ${t.term()} ${t.pick(BAD)}`,
  (t) => `fst (${t.term()}, ${t.pick(BAD)})`,
  (t) => `length ([${t.pick(BAD)}] ++ [${t.term()}])`,
  (t) => `head (tail ([${t.pick(BAD)}] ++ id (${t.term()} :: ${t.pick(BAD)}) ++ ${t.pick(BAD)}))`,
  (t) => `sum (take 3 (concatMap (\\n. [n, ${t.term()}]) (from 0)))`,
  (t) => `(\\n. n + n) (id ${t.term()})`,
  (t) => `let p = (id ${t.term()}, ${t.pick(BAD)}) in fst p * fst p`,
  (t) => `let c = Node Leaf (id ${t.term()}) in (\\(Node _ a _) (Node _ b _). a - b) (c Leaf) (c omega)`,
  (t) => {
    const [name, inner] = withInteger(t);
    const subject = `Node (Node ${t.pick(BAD)} ${t.term()} Leaf) ${t.term()} ${t.pick(['Leaf', 'Leaf', '(1 / 0)'])}`;
    const arms = `Node Leaf ${name} _ => 0 | Node (Node _ 1 _) ${name} Leaf => ${t.term(inner)} | Leaf => 1`;
    return `case ${subject} of ${arms} | Node (Node _ ${name} _) _ _ => ${t.term(inner)}`;
  },
  (t) => `if [${t.term()}, 1, ${t.pick(BAD)}] ${t.pick(['==', '!='])} [${t.term()}, 2, 3] then 1 else ${t.term()}`,
  (t) => `if ${t.term()} < 2 ${t.pick(['&&', '||'])} 6 / ${t.term()} > 1 then -${t.term()} else 3`,
  (t) => {
    const [name, inner] = withInteger(t);
    return `${t.pick(['twice @ 1', 'sum (map @ (take 2 (from 0)))']).replace('@', `(\\${name}. ${t.term(inner)})`)}`;
  },
  (t) => {
    const [name, inner] = withFunction(t);
    return `(\\${name}. ${t.term(inner)}) (let m = ${t.term()} in \\n. n + m)`;
  },
  (t) => `let rec go n = if n == 0 then ${t.term()} else 1 + go (n - 1) in go 2`,
  (t) => `let rec xs = ${t.term()} :: xs in head (tail xs)`,
];

export const programs = fc
  .tuple(integerTerm(FORMS, 3), fc.constantFrom('n', 'Node Leaf n Leaf', '(n, [n + 1])'))
  .map(([term, shape]) => `let n = ${term} in ${shape}`);
