import fc from 'fast-check';
import { expect, test } from 'vitest';
import { programOf } from '../support/programs';
import { fastAnswer, outcomeText } from '../support/running';
import { runs } from '../support/runs';

const RUNS = runs(150, 900);
const LITERALS = { int: '1', bool: 'true', string: '"s"' };
const TYPES = Object.keys(LITERALS);

/**
 * A term of a type, which changes the answer type from r to s. It keeps to those types but for an occasional lie, and
 * raises and jumps wherever it likes, so that inference has to tell the safe programs from the others.
 */
function programs(exceptions: boolean) {
  return fc.array(fc.nat(9999), { minLength: 400, maxLength: 400 }).map((choices) => {
    let used = 0;
    const pick = (items) => items[(choices[used++] ?? 1) % items.length];
    const lie = (type) => ((choices[used++] ?? 1) % 16 === 15 ? pick(TYPES) : type);
    const term = (wanted, r, s, scope, size) => {
      const [type, other, m, name] = [lie(wanted), pick(TYPES), pick([r, s, pick(TYPES)]), `x${size}`];
      const part = (a, from, to, more = {}) => `(${term(a, from, to, { ...scope, ...more }, size - 1)})`;
      const values = [LITERALS[type], ...scope.values.filter((each) => each.type === type).map((each) => each.name)];
      const binding = (bound) => ({ values: [...scope.values, { name, type: bound }] });
      const continuation = { functions: [...scope.functions, { name, from: type, to: r }] };
      if (size <= 0) return r === s ? pick(values) : `shift _. ${LITERALS[lie(s)]}`;
      const called = scope.functions.filter(({ to }) => to === type);
      const operator = { int: ['int', '+'], bool: ['int', '<'], string: ['string', '++'] }[type];
      const forms = [
        () => `${part(operator[0], m, s)} ${operator[1]} ${part(operator[0], r, m)}`,
        () => `${part(operator[0], m, s)} ${operator[1]} ${part(operator[0], r, m)}`,
        () => `if ${part('bool', m, s)} then ${part(type, r, m)} else ${part(type, r, m)}`,
        () => `let ${name} = ${part(other, m, s)} in ${part(type, r, m, binding(other))}`,
        () => `let f ${name} = ${part(type, r, m, binding(other))} in f ${part(other, m, s)}`,
        () => `shift ${name}. ${part(other, other, s, continuation)}`,
        () => `shift ${name}. let v = ${name} ${part(type, other, s)} in ${part(other, other, other, continuation)}`,
        () => `abort ${part(other, other, s)}`,
        () => `callcc ${name}. ${part(type, r, s, { jumps: [...scope.jumps, { name, type, r }] })}`,
        ...scope.jumps.map((jump) => () => `${jump.name} ${part(jump.type, jump.r, s)}`),
        ...called.map((callee) => () => `${callee.name} ${part(callee.from, r, s)}`),
        ...(r === s ? [() => `reset ${part(other, other, type)}`] : []),
        ...(exceptions
          ? [
              () =>
                `try ${part(type, r, s, { raised: other })} handle ^e ${name} => ${part(type, r, pick([r, s]), binding(other))}`,
              () =>
                `try ${part(type, r, s, { raised: other })} handle ^e ${name} => ${part(type, r, pick([r, s]), binding(other))}`,
              () => `raise ^e ${part(pick([scope.raised, scope.raised, other]), m, s)}`,
            ]
          : []),
      ];
      return pick(forms)();
    };
    const [inside, answer] = [pick(TYPES), pick(TYPES)];
    const body = `reset (${term(inside, inside, answer, { values: [], functions: [], jumps: [], raised: 'int' }, 3)})`;
    return exceptions ? `try ${body} handle ^e n => (n + 1; ${LITERALS[answer]})` : body;
  });
}

const TYPE_ERROR = /^stuck: (cannot |if needs|no case matches)/;
const VALUE = { int: /^-?\d+$/, bool: /^(true|false)$/, string: /^"/ };

test.each([
  ['lambda_mu_tp', false],
  ['lambda_mu_hat', true],
  ['lambda_mu_hat_0', false],
  ['lambda_mu_hat_0', true],
])(
  'in %s, with exceptions %s, a program with a type never goes wrong, and its answer has that type',
  (calculus, exceptions) => {
    const seen = { changing: 0, wrong: 0 };
    const property = fc.property(programs(exceptions), (term) => {
      const program = programOf(`calculus ${calculus}\neval ${term}`);
      const typing = fastAnswer({ ...program, verb: 'typeof', by: 'effects' });
      const result = fastAnswer(program, 10_000);
      seen.wrong += Number(TYPE_ERROR.test(outcomeText(result)));
      if (typing.status !== 'value') return;
      expect(outcomeText(result)).not.toMatch(TYPE_ERROR);
      if (result.status !== 'value') return;
      expect(result.value).toMatch(VALUE[typing.value.split(' ')[0]]);
      seen.changing += Number(fastAnswer({ ...program, verb: 'typeof' }).status !== 'value');
    });
    fc.assert(property, { seed: calculus.length, numRuns: RUNS });
    // Programs that only a change of answer type can type, and programs that the types are right to refuse.
    expect(seen.changing).toBeGreaterThan(RUNS / 20);
    expect(seen.wrong).toBeGreaterThan(RUNS / 100);
  },
);
