import { expect, test } from 'vitest';
import { applyEdits } from '../../src/language/ide/actions/expand';
import { inOrder } from '../../src/language/syntax/spans';
import { analyse, problemsIn } from './support';

const errorsIn = (source: string) => analyse(source).problems.filter(({ severity }) => severity === 'error');
const mended = (source: string): string[] =>
  (errorsIn(source)[0]?.fixes ?? []).map(({ edits }) => applyEdits(source, inOrder([...edits])));

// A source, the start of its only error, and what each fix makes of it.
test.each([
  ['eval 1 === 1', '«===» only `reduce` takes an equation', 'eval 1 == 1', 'reduce 1 === 1'],
  ['eval 1 --> 1 ≡ 1', '«≡» only `reduce`', 'reduce 1 --> 1 ≡ 1', 'eval 1 --> 1 == 1'],
  ['eval by need: 1 === 1', '«===» only `reduce`', 'eval by need: 1 == 1'],
  ['eval if 1 === 1 then 2 else 3', '«===» only `reduce`', 'eval if 1 == 1 then 2 else 3'],
  ['eval not (1 === 1)', '«===» only `reduce`', 'eval not (1 == 1)'],
  ['def f x = x === 1', '«===» only `reduce`', 'def f x = x == 1'],
  ['def f = 1 --> 1', '«-->» only `eval` and `reduce` take steps'],
  ['macro m = 1 → 1', '«→» only `eval` and `reduce` take steps'],
  ['typeof 1 --> 1', '«-->» only `eval` and `reduce` take steps', 'eval 1 --> 1'],
  ['eval 1 + (2 + 3 --> 5)', '«-->» a step rewrites the whole term, so `-->` cannot be inside brackets'],
  ['eval ⟨2 + 3 → 5⟩', '«→» a step rewrites the whole term'],
  ['reduce (1 === 1)', '«===» a step rewrites the whole term', 'reduce (1 == 1)'],
  ['eval 1 ==> 1 --> 1', '«-->» the steps go before `==>`', 'eval 1 -->* 1 --> 1'],
  ['eval 1 --> ⟨(1\n --> (1)', '«(» this `(` is not closed before `-->`', 'eval 1 --> ⟨(1)⟩\n --> (1)'],
  ['eval 1 → (1 by +', '«(» this `(` is not closed before `by`', 'eval 1 → (1) by +'],
  ['eval 1 --> [1\n ==> 1', '«[» this `[` is not closed before `==>`', 'eval 1 --> [1]\n ==> 1'],
  ['eval 1 -->', '«-->» expected a term or `?` after `-->`', 'eval 1 --> ?'],
  ['eval 1 ↠\n --> 1', '«↠» expected a term or `?` after `↠`', 'eval 1 ↠ ?\n --> 1'],
  ['eval 1 --> by beta', '«-->» expected a term or `?`', 'eval 1 --> ? by beta'],
  ['eval 1 +\n --> 1', '«+» expected a term after `+`'],
  ['eval 1 --> 1 by\n --> 1', '«by» expected the name of a rule', 'eval 1 --> 1\n --> 1'],
  ['eval 1 --> 1 by', '«by» expected the name of a rule', 'eval 1 --> 1'],
  ['eval 1 --> 1 by 2', '«2» expected the name of a rule'],
  ['eval 1 --> 1 by beta reduction', '«reduction» a step names one rule'],
  ['eval 1 --> 1 by (+)', '«(» expected the name of a rule'],
  ['eval 1 ===> 1', '«===>» write `==>`', 'eval 1 ==> 1'],
  ['eval 1 by name', '«by» a rule follows a step'],
  ['eval 1 --> 1 + ?', '«?» `?` stands for a whole step'],
  ['eval 1 --> ? + 1', '«?» `?` stands for a whole step'],
  ['eval 1 ==> ?', '«?» `?` stands for a whole step'],
  ['eval true ? 1 : 2', '«?» there is no `a ? b : c`'],
  ['eval null? []', '«?» a name cannot have a `?`', 'eval null []'],
  ['eval 1 -> 2 -> 3', '«->» write `-->` for a step', 'eval 1 --> 2 --> 3'],
  ['eval \\x -> x -> \\y -> y', '«->» write `-->`', 'eval \\x -> x --> \\y -> y'],
  ['eval case 1 of x => x + 1 => 2', '«=>» write `-->` for a step, or `==>`', 'eval case 1 of x => x + 1 --> 2'],
  ['eval 1 ~> 2 |-> 3 ---> ? ⇝ 5', '«~>» write `-->`', 'eval 1 --> 2 --> 3 --> ? --> 5'],
  ['eval 1 ->* 2 -->> 3 by + |->* 4', '«->*» write `-->*`', 'eval 1 -->* 2 -->* 3 by + -->* 4'],
  ['eval 1 + 2\n  = 3', '«=» write `-->`', 'eval 1 + 2\n  --> 3'],
  ['eval let x = 1 in x = 1 = 1', '«=» write `-->`', 'eval let x = 1 in x --> 1 --> 1'],
  ['reduce 1 = 1', '«=» write `===`', 'reduce 1 === 1'],
  ['eval id 1 →β 1 -->_η 1 ↠β 1', '«→β» the rule goes after', 'eval id 1 --> 1 by beta --> 1 by eta -->* 1'],
  ['eval id 1 -->β 1 ==> 1', '«-->β» the rule goes after', 'eval id 1 --> 1 by beta ==> 1'],
  ['reduce id 1 =β 1', '«=β» write `===`', 'reduce id 1 === 1'],
  [
    'eval name : id 1 =b> 2 =a> 3 =d> 4 =*> 5 =~> 6',
    '«name :» a statement has no name',
    'reduce by beta: id 1 --> 2 --> 3 --> 4 -->* 5 -->* 6',
  ],
  ['eval callcc id → id nope', '«nope» `nope` is not defined'],
  ['def β x = x eval 1 →β nope', '«nope» `nope` is not defined'],
  ['free x eval 1 --> x', '«x» `x` is declared `free`'],
  ['eval \\zz. zz --> zz', '«zz» `zz` is not defined'],
  ['calculus lambda eval 1 --> mu k. [k] 1', '«mu» `lambda` has no'],
])('%j', (source, error, ...fixed) => {
  expect(problemsIn(source).map((each) => each.slice(0, error.length))).toEqual([error]);
  if (fixed.length === 0) return;
  expect(mended(source)).toEqual(fixed);
  expect(fixed.flatMap((each) => problemsIn(each))).toEqual([]);
});

const STEPS = [
  '⟨(\\x. [x, "a"]) (mu k. [k] 1)⟩ by mu',
  'let f x = if x <= 1 then 2 else 3 in case f 1 of 1 => 2 | _ => 3 by let',
  'try alloc ^a := 1 in mu _. [^a]_0 D. 2 handle ^e x => x by <=',
];

test.each(['-->', '-->*', '===', '→'])('a half-typed step with %s keeps its errors on its line', (arrow) => {
  const before = `reduce 1\n  ${arrow} 2 by +\n  `;
  for (const after of [`\n  ${arrow} (3)\n  ${arrow} 4`, '\n  ==> 4', '\neval 5']) {
    for (const line of STEPS.map((step) => `${arrow} ${step}`)) {
      for (let typed = 1; typed <= line.length; typed++) {
        const source = before + line.slice(0, typed) + after;
        // After a pattern, the next `→` belongs to it.
        if (arrow === '→' && /(?:\\x|(?:of|\|) [1_]|\^e x) ?$/.test(line.slice(0, typed))) continue;
        const strays = errorsIn(source).filter(
          ({ start, end }) => start < before.length || end > before.length + typed,
        );
        expect(strays, source).toEqual([]);
      }
    }
  }
});
