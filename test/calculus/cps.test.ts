import { describe, expect, test } from 'vitest';
import { cpsOfFile, cpsOfStatement } from '../../src/calculus/translations/cps/images';
import { Stepper } from '../../src/calculus/run/stepper';
import type { Choice, StepView } from '../../src/calculus/trace/views';
import { programOf } from '../support/programs';
import { budget, fastAnswer } from '../support/running';

const images = (source: string) =>
  cpsOfStatement(programOf(source), { notation: 'unicode', width: Infinity }, budget());

describe('each calculus has its own transform, with no administrative redex', () => {
  test('lambda', () => {
    expect(images('calculus lambda def twice f x = f (f x) eval 1 + twice (\\n. n * 2) 3')).toMatchInlineSnapshot(`
      {
        "first": "eval twice (λn k. k (n * 2)) λv. v 3 λv. 1 + v
      def twice f k = k λx k. f x λv. f v k",
        "second": "eval twice (λn k. k (n * 2)) λv. v 3 λv. 1 + v
      def twice f k = k λx k. f x λv. f v k",
      }
    `);
  });

  test('lambda_mu', () => {
    expect(images('calculus lambda_mu eval 1 + mu a. [a] 10 + mu _. [a] 2')).toMatchInlineSnapshot(`
      {
        "first": "eval let a v = 1 + v in a 2",
        "second": "eval let a v = 1 + v in a 2",
      }
    `);
  });

  test('lambda_mu_tp', () => {
    expect(images('calculus lambda_mu_tp free f reduce 1 + mu ^tp. [^tp] f 2')).toMatchInlineSnapshot(`
      {
        "first": "reduce λk. dlet tp̂ = λv. k (1 + v) in f 2 λv. tp̂ v",
        "second": "reduce λk γ. f 2 (λv γ. γ v) λw. k (1 + w) γ",
      }
    `);
  });

  test('lambda_mu_hat', () => {
    expect(images('calculus lambda_mu_hat free f reduce mu ^a. [^b] f 2')).toMatchInlineSnapshot(`
      {
        "first": "reduce λk. dlet â = k in f 2 λv. b̂ v",
        "second": "reduce λk γ. f 2 (λv γ. γ (Prompt "b") v) (extend (Prompt "a") k γ)",
      }
    `);
  });

  test('lambda_mu_tp_0', () => {
    expect(images('calculus lambda_mu_tp_0 free f reduce mu_0 ^tp. [^tp]_0 f 2')).toMatchInlineSnapshot(`
      {
        "first": "reduce λk. dlet tp̂ = k in (λk. f 2 k) tp̂",
        "second": "reduce λk γ. (λk. f 2 k) k γ",
      }
    `);
  });

  test('lambda_mu_hat_0', () => {
    expect(images('free f reduce mu_0 ^a. [^a]_0 D. mu _. [D] [^b] f 2')).toMatchInlineSnapshot(`
      {
        "first": "reduce λk. dlet â = k in (λ⟨Δ, k⟩. [Δ] f 2 λv. b̂ v) â",
        "second": "reduce λk γ. extend (Prompt "a") k γ (Prompt "a") λδ k γ. f 2 (λv γ. γ (Prompt "b") λ_ w. w v) (δ γ)",
      }
    `);
  });
});

test.each([
  ['lambda', 'reduce g y', 'λk. (λk. k g) λf. (λk. k y) λs. f s k'],
  ['lambda', 'reduce λz. z', 'λk. k λz k. k z'],
  ['lambda', 'eval 1', '(λk. k 1) λx. x'],
  ['lambda_mu', 'reduce mu a. [a] y', 'λk. (λa. (λk. k y) a) k'],
  ['lambda_mu_tp', 'eval 1', '(λk. k 1) (λx _. x) emptyEnv'],
  ['lambda_mu_tp', 'reduce mu ^tp. [^tp] y', 'λk γ. (λk. k y) (λx γ. γ x) λw. k w γ'],
  ['lambda_mu_tp_0', 'reduce mu_0 ^tp. [^tp]_0 y', 'λk γ. (λγ. γ λk. k y) λw. w k γ'],
  ['lambda', 'reduce by name: g y', 'λk. g λf. f y k'],
  ['lambda_mu', 'reduce by beta: λz. mu a. [a] z', 'λk. k λz k. (λa. z a) k'],
])('in %s, the literal image of %s is that of the figures', (calculus, statement, image) => {
  const program = programOf(`calculus ${calculus} free g, y ${statement}`);
  expect(cpsOfStatement(program, { notation: 'unicode', width: Infinity, literal: true }, budget())).toMatchObject({
    second: `${program.verb} ${image}`,
  });
});

test('the stepper goes on from one image to the other, and takes a choice there', () => {
  const program = programOf('calculus lambda free g, x reduce by cps: x ==> (\\h. (\\y. y) h) x');
  const at = (step: number, choices: Choice[] = []) =>
    new Stepper(program, choices).view(
      { level: 'core', notation: 'ascii', width: 80, move: { to: 'step', step } },
      budget(),
    ) as StepView;
  expect(at(0)).toMatchObject({ rule: '==>', before: { text: '\\k. k x' }, answer: { holds: true } });
  expect(at(1).before.text).toBe(at(0).after?.text);
  expect(at(2, [{ step: 1, redex: 1 }]).before.text).not.toBe(at(2).before.text);
  expect(at(100).before.text).toBe('\\k. k x');
});

test('an answer that needs no environment is left bare', () => {
  expect(images('calculus lambda_mu_tp eval 10 * reset 4')).toMatchObject({ second: 'eval 10 * 4' });
});

test('a file cannot be printed with two constructors of one name', () => {
  const program = programOf('data Two = OK a b eval try OK 1 2 handle ^e x => x');
  expect(cpsOfFile({ ...program, statements: [program] }, { pass: 2, notation: 'ascii' }, budget())).toEqual({
    refusal: 'two constructors are named OK, and one file cannot declare both',
  });
});

describe('an equation', () => {
  const decided = (calculus: string, equation: string) => {
    const answer = fastAnswer(programOf(`calculus ${calculus}\nfree x, f\nreduce by cps: ${equation}`), 200);
    return [answer.holds, answer.status === 'value' ? answer.mismatch : answer.message];
  };

  test('holds or fails by its calculus', () => {
    expect(decided('lambda_mu_tp', 'reset (reset (f x)) ==> reset (f x)')).toEqual([true, undefined]);
    expect(decided('lambda_mu_tp_0', 'reset0 (reset0 (f x)) ==> reset0 (f x)')[0]).toBe(false);
  });

  test.each(['lambda_mu_hat', 'lambda_mu_hat_0'])('in %s needs evidence to fail', (calculus) => {
    expect(decided(calculus, '(\\y. y) x ==> x')).toEqual([true, undefined]);
    expect(decided(calculus, '(\\_. x) (f x) ==> x')).toEqual([false, expect.stringContaining('prints nothing')]);
    expect(decided(calculus, 'x + 1 ==> 1 + x')).toEqual([undefined, expect.stringMatching(/^cannot decide/)]);
  });

  test('that fails shows both normal forms', () => {
    expect(decided('lambda', '(\\_. x) (f x) ==> x')).toEqual([
      false,
      'the images have different normal forms: \\k. f x \\v. k x  and  \\k. k x',
    ]);
  });

  test.each([
    ['lambda', '(\\y. y y) (\\y. y y) ==> x', 'cannot decide: no answer after 200 steps'],
    [
      'lambda',
      '(\\z. 1 z) + 1 ==> 2',
      'cannot decide: operations on unknown data remain in \\k. k ((\\z. 1 z) + 1)  and  \\k. k 2',
    ],
    ['lambda', 'x + 0 ==> x', 'cannot decide: operations on unknown data remain in \\k. k (x + 0)  and  \\k. k x'],
    [
      'lambda',
      '(\\_. x) (1 / 0) ==> x',
      'cannot decide: operations on unknown data remain in \\k. let v = 1 / 0 in k x  and  \\k. k x',
    ],
  ])('in %s is not decided: %s', (calculus, equation, message) => {
    expect(decided(calculus, equation)).toEqual([undefined, message]);
  });
});
