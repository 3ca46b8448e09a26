import { expect, test } from 'vitest';
import { applyEdits, expansionAt } from '../../src/language/ide/actions/expand';
import { recordingOf } from '../../src/language/ide/actions/record';
import { changeOfStrategy } from '../../src/language/ide/actions/strategy';
import { complete } from '../../src/language/ide/completion/complete';
import { howToType } from '../../src/language/ide/completion/notation';
import { convert, format } from '../../src/language/ide/formatting';
import { coloursOf } from '../../src/language/ide/navigation/colours';
import { definitionAt } from '../../src/language/ide/navigation/definition';
import { redexCandidate } from '../../src/language/ide/navigation/redex-candidate';
import { rename } from '../../src/language/ide/navigation/rename';
import { projectWith } from './navigation-support';
import { analyse, textAt } from './support';

test.each([
  ['eval 1+2-->3 by+==>3', 'eval 1 + 2\n  --> 3 by +\n  ==> 3\n'],
  ['reduce by beta: a ↦ b // c\n// d\n≡ ? →* e', 'reduce by beta: a\n  ↦ b // c\n  // d\n  ≡ ?\n  →* e\n'],
  ['eval a\n--> b\nby\n; --> c by-/* d */==> e', 'eval a\n  --> b by ;\n  --> c by - /* d */\n  ==> e\n'],
  ['eval a --> b // c\nby mu', 'eval a\n  --> b // c\n    by mu\n'],
  [
    'eval a --> let x = 1 in\ncase x of\n| 1 => 2 by let --> b',
    'eval a\n  --> let x = 1 in\n    case x of\n      | 1 => 2 by let\n  --> b\n',
  ],
  ['eval a ==> b', 'eval a ==> b\n'],
])('formats %j', (source, formatted) => expect(format(source).text).toBe(formatted));

test('converts arrows and rules', () => {
  const ascii = 'reduce \\x -> x --> a by mu -->* b by <= === c by *';
  const unicode = 'reduce λx → x ⟶ a by μ ↠ b by ≤ ≡ c by *';
  expect([convert(ascii, 'unicode').text, convert(unicode, 'ascii').text]).toEqual([unicode, ascii]);
  expect(convert('eval a → b ↦* c', 'ascii').text).toBe('eval a --> b -->* c');
  expect(convert('eval a → b ↦* c', 'unicode').text).toBe('eval a → b ↦* c');
});

function offered(marked: string): string[] {
  const { analysis, offset } = projectWith(marked);
  return complete(analysis, offset).suggestions.map(({ label }) => label);
}

// What is offered, and what is not.
test.each([
  ['eval 1 + 2 ‸', '--> -->*', '=== by ?'],
  ['reduce 1 → 2 ‸', 'by --> -->* ===', '?'],
  ['eval (1 ‸', 'map', '-->'],
  ['def f = 1 ‸', 'map', '-->'],
  ['eval 1 --> 1 ==> 1 ‸', 'map', '--> by'],
  ['eval \\zz. (1 → ‸', '? map let', 'zz -->'],
  ['eval 1 --> ) ) + , ) ) ) ) ) ) --> \\zz. z‸', 'zz', '?'],
  ['def double n = n eval 1 --> 2 by ‸', 'beta + double shift print try', 'value name need eta Some'],
  ['reduce by beta: 1 → 2 by ‸', 'beta eta mu_eta', 'cps end'],
  ['eval 1 --> 2 by let ‸', '--> -->*', 'by map'],
  ['eval 1 --> ? ‸', 'by -->', 'map'],
  ['eval 1 --> 2 by +\n‸', 'def eval derivation -->', 'map'],
  ['eval 1 \\maps‸', '\\mapsto', '-->'],
])('completes %j', (marked, present, absent) => {
  const labels = offered(marked);
  expect(labels).toEqual(expect.arrayContaining(present.split(' ')));
  expect(labels.filter((label) => absent.split(' ').includes(label))).toEqual([]);
});

test.each([
  ['↦', '`\\mapsto` and accept with Tab, or write `-->`'],
  ['→', '`\\rightarrow` and accept with Tab, or write `-->`'],
  ['↠', '`\\twoheadrightarrow` and accept with Tab, or write `-->*`'],
])('says how to type the step %s', (arrow, advice) => {
  expect(howToType(analyse(`eval 1 ${arrow} 1`), 'eval 1 '.length)?.markdown).toContain(advice);
});

test.each([
  ['def ‸f n = n eval f 1 --> f 1 by f --> 1', 'def g n = n eval g 1 --> g 1 by g --> 1'],
  ['macro m t = t eval 1 --> 1 by ‸m', 'macro g t = t eval 1 --> 1 by g'],
  ['def ‸return = 1 eval reset 1 --> 1 by return', 'def g = 1 eval reset 1 --> 1 by return'],
  ['eval \\x. x --> \\‸x. x by x', 'eval \\x. x --> \\g. g by x'],
])('renames in %j', (marked, expected) => {
  const { analysis, offset, project, rewritten } = projectWith(marked);
  expect(rewritten(rename(analysis, offset, 'g', project), (_, { text }) => text)).toEqual({ 'main.lmu': expected });
});

test.each([
  ['def f n = n eval 1 --> 1 by ‸f', 'def «f» n = n eval 1 --> 1 by f'],
  ['eval 1 --> reset (mu _. [‸^tp] 1)', 'eval 1 --> «reset» (mu _. [^tp] 1)'],
])('goes to the definition in %j', (marked, expected) => {
  const { analysis, offset, project, marks } = projectWith(marked);
  expect(marks(definitionAt(analysis, offset, project)?.targets)).toEqual({ 'main.lmu': expected });
});

test.each(['', ' --> ('])('a rule is coloured as what it names, before %j', (rest) => {
  const analysis = analyse(`eval 1 --> 1 by reset --> 1 by beta --> 1 by shift${rest}`);
  const colours = coloursOf({ analysis, statement: analysis.statements[0] });
  expect(colours.map((each) => `${textAt(analysis.text, each)} ${each.kind}`)).toEqual([
    'reset macro',
    'shift function',
  ]);
});

test('a macro in a step expands, with the parentheses that it needs', () => {
  const { analysis, offset } = projectWith('macro m t = t + 1 eval 1 --> 2 * ‸m 3 --> 4');
  const fix = expansionAt(analysis, { start: offset, end: offset }, 'ascii');
  expect(applyEdits(analysis.text, fix?.edits)).toBe('macro m t = t + 1 eval 1 --> 2 * (3 + 1) --> 4');
});

test('a derivation records no answer, is traced only in its first term, and keeps its steps under another strategy', () => {
  const analysis = analyse('reduce 1 + 2 --> 3 + 0 by +');
  const [statement] = analysis.statements;
  expect(recordingOf(analysis, statement)).toBeUndefined();
  expect([9, 19].map((start) => redexCandidate(analysis, { start, end: start })?.start)).toEqual([7, undefined]);
  const { edits } = changeOfStrategy(analysis, statement, 'beta');
  expect(applyEdits(analysis.text, edits)).toBe('reduce by beta: 1 + 2 --> 3 + 0 by +');
});
