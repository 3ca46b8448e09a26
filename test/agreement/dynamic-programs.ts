/** Random programs of `lambda_dynamic` as a person writes them: in direct style, with work left around each look-up. */
import { type Form, integerTerm, PURE_FORMS, type Tools } from '../support/generate';

/** ^a and ^b hold integers, and ^f and ^g functions on them. */
const integer = (t: Tools) => t.pick(['^a', '^b']);
const callable = (t: Tools) => t.pick(['^f', '^g']);
const dlet = (t: Tools) => t.pick(['dlet', 'dlet', 'dlet_r']);

const FORMS: Form[] = [
  (t) => `${integer(t)} + ${t.term()}`,
  (t) => `${dlet(t)} ${integer(t)} = ${t.term()} in ${t.term()}`,
  (t) => `${dlet(t)} ${callable(t)} = \\w. w + ${integer(t)} * ${t.term()} in ${t.term()}`,
  (t) => `(\\${integer(t)}. ${t.term()}) ${t.term()}`,
  (t) => `${callable(t)} ${t.term()}`,
  (t) => `(${callable(t)}) ${t.term()}`,
  (t) => `(print ${integer(t)}; \\w. w - ${t.term()}) ${integer(t)}`,
  (t) => {
    const name = t.pick(['D', 'E']);
    const inner = () => t.term({ segments: [...t.scope.segments, name] });
    return `(\\<${name}, w>. w + ${inner()} + ([${name}] ${integer(t)} + ${inner()})) ${integer(t)}`;
  },
  (t) => `(\\<D, w>. \\u. [D] u + w * ${integer(t)}) ${integer(t)} ${t.term({ segments: [] })}`,
  (t) => (t.scope.segments.length > 0 ? `[${t.pick(t.scope.segments)}] ${t.term()}` : undefined),
  (t) => `let '^c = ${t.pick(['newPrompt ()', "'^a"])} in dlet ^c = ${t.term()} in ^c + ${t.term()}`,
];

const AROUND = [1, 2, 3]
  .map((n) => `dlet ^a = ${n} in dlet ^b = ${10 * n} in dlet ^f = \\w. w + ^a in dlet ^g = \\w. ^f w * ^b in `)
  .join('');

export const dynamicPrograms = integerTerm([...PURE_FORMS, ...FORMS, ...FORMS], 3, {}).map(
  (term) => `calculus lambda_dynamic\neval ${AROUND}${term}`,
);
