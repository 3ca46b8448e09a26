import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Form, integerTerm, PURE_FORMS, somePrompt, withFunction, withInteger } from '../support/generate';
import { programOf } from '../support/programs';
import { fastAnswer, outcomeText } from '../support/running';
import { runs } from '../support/runs';

const RUNS = runs(200, 1200);
const PROMPTS = ['^a', '^b'];

const CONTROL: Form[] = [
  (t) => `resetAt ${t.pick(PROMPTS)} ${t.term()}`,
  (t) => {
    const [name, inner] = withFunction(t);
    const operator = t.pick(['shiftAt', 'controlAt', 'shift0At']);
    return `${t.pick([`${operator} ${somePrompt(t)}`, 'callcc'])} \\${name}. ${t.term(inner)}`;
  },
  (t) => `mu c. [${somePrompt(t)}]_0 D. 1 + mu_r ${somePrompt(t)}. [D] [c] ${t.term()}`,
  (t) => `try ${t.term()} + raise ^e ${t.term()} handle ^e x => ${t.term(withInteger(t, ['x'])[1])}`,
  (t) => `fst (alloc ^s := ${t.term()} in put ^s ${t.term()}; get ^s + ${t.term()})`,
];

/** Each is an integer or goes wrong, according to a choice that is often made far from where it shows. */
const RISKY: Form[] = [
  (t) => `mu _. [${somePrompt(t)}] ${other(t)}`,
  (t) => `jump ${other(t)}`,
  (t) => `shiftAt ${somePrompt(t)} \\j. j ${other(t)}`,
  (t) => `callcc \\j. ${t.term()} + j ${other(t)}`,
  (t) => `resetAt ^f (abortAt ^f ${t.pick(['id', 'abs', '1'])}; id) ${t.term()}`,
  (t) => `let ^p = newPrompt () in resetAt ^p (abortAt ^p ${other(t)}; 1)`,
  (t) => `try raise ^e ${other(t)} handle ^e x => x`,
  (t) => `fst (alloc ^s := 1 in put ^s ${other(t)}; get ^s)`,
];

const other: Form = (t) => (t.pick([true, true, false]) ? t.term() : t.pick(['true', 'id', '[1]']));

const programs = integerTerm([...PURE_FORMS, ...CONTROL, ...RISKY], 3, { prompts: PROMPTS }).map(
  (term) =>
    `def jump x = abortAt ^a x\neval ${[...PROMPTS, ...PROMPTS].map((p) => `mu ${p}. [${p}] 1 + `).join('')}${term}`,
);

const TYPE_ERROR = /^stuck: (cannot (apply|add|subtract|multiply|order)|if needs|no case matches)/;

test('a well-typed program never applies a non-function or adds a non-integer', () => {
  const seen = { typed: 0, typedValues: 0, untypedWrong: 0 };
  const property = fc.property(programs, (source) => {
    const program = programOf(source);
    const typed = fastAnswer({ ...program, verb: 'typeof' }).status === 'value';
    const result = fastAnswer(program, 10_000);
    if (!typed) {
      seen.untypedWrong += Number(TYPE_ERROR.test(outcomeText(result)));
      return;
    }
    seen.typed++;
    seen.typedValues += Number(result.status === 'value');
    expect(outcomeText(result)).not.toMatch(TYPE_ERROR);
  });
  fc.assert(property, { seed: 6, numRuns: RUNS });
  expect(seen.typed).toBeGreaterThan((5 / 12) * RUNS);
  expect(seen.typedValues).toBeGreaterThan((5 / 12) * RUNS);
  expect(seen.untypedWrong).toBeGreaterThan(RUNS / 4);
});
