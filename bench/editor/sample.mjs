// The files that the editor benchmark opens.

/**
 * Forty lines with 13 declarations and 10 statements, most with an expected answer. Every section has names of its
 * own, one statement that uses the section before, and one that uses `offset`.
 * @param {number} n
 */
function section(n) {
  return `// Section ${n}: trees, generators, state and exceptions.
data Tree${n} = Leaf${n} | Node${n} left value right
data Op${n} = Yield${n} value | Flip${n}

/** Adds a key to a search tree. */
def insert${n} tree key = case tree of
  | Leaf${n} => Node${n} Leaf${n} key Leaf${n}
  | Node${n} l v r => if key < v then Node${n} (insert${n} l key) v r else Node${n} l v (insert${n} r key)
def build${n} keys = foldl insert${n} Leaf${n} keys
def walk${n} tree = case tree of
  | Leaf${n} => ()
  | Node${n} l v r => walk${n} l; perform ^gen (Yield${n} v); walk${n} r
macro collect${n} t = handler ^gen (\\_. []) (\\(Yield${n} v) resume. v :: resume ()) t
eval collect${n} (walk${n} (build${n} [3, 1, 4, 2])) ==> [1, 2, 3, 4]

macro outcomes${n} t = handler ^coin (\\x. [x]) (\\Flip${n} resume. resume true ++ resume false) t
eval outcomes${n} (if perform ^coin Flip${n} then ${n} else 0) ==> [${n}, 0]

/* The same continuation, used twice. */
def twice${n} x = shift \\k. k (k x)
eval reset (${n} + twice${n} 10)
eval prompt (1 + control (\\k. 2 * k ${n})) ==> ${2 * n + 2}

def scale${n} x = 1 * x
def count${n} n = if n == 0 then get ^total else (put ^total (get ^total + scale${n} n); count${n} (n - 1))
eval fst (alloc ^total := 0 in count${n} 10)
eval sum (map scale${n} (range 1 20))

/** Stops at the first zero. */
def product${n} xs = case xs of
  | [] => 1
  | 0 :: _ => raise ^zero ${n}
  | x :: rest => x * product${n} rest
eval try product${n} [4, 5, 0, 6] handle ^zero code => code ==> ${n}
eval product${Math.max(1, n - 1)} [2, 3, 7] ==> 42

def choose${n} xs = reflect (\\m k. concatMap k m) xs
eval reify (\\x. [x]) (choose${n} [1, 2] * choose${n} [10, 100]) ==> [10, 100, 20, 200]
eval callcc (\\k. 1 + k (${n} + offset))
${n === 1 ? 'def offset = 0' : ''}
`;
}

const SECTION_LINES = section(1).split('\n').length - 1;
export const STATEMENTS_PER_SECTION = section(1).match(/^eval/gm)?.length ?? 0;

/** @param {number} lines */
export function sample(lines) {
  const sections = lines / SECTION_LINES;
  const text = Array.from({ length: sections }, (_, index) => section(index + 1)).join('');
  return { text, statements: sections * STATEMENTS_PER_SECTION, middle: Math.ceil(sections / 2) };
}
