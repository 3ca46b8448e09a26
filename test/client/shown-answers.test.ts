import { expect, test } from 'vitest';
import {
  afterEdit,
  afterReport,
  byLastLine,
  withoutDoubtsUpTo,
  type ShownAnswer,
} from '../../src/client/shown-answers';

const range = (line: number, character: number, endLine = line, endCharacter = character) => ({
  start: { line, character },
  end: { line: endLine, character: endCharacter },
});
const answer = (label: string, line: number) =>
  ({ label, range: range(line, 0, line, 6), status: 'value', details: '' }) as const;
const places = (answers: ShownAnswer[]) =>
  answers.map(({ label, range: { start, end } }) => `${label} ${start.line}:${start.character}-${end.character}`);

const shown = [answer('a', 1), answer('b', 3)];

test.each([
  ['inside a statement', range(1, 5), '1', ['b 3:0-6']],
  ['at its end', range(1, 6), '1', ['b 3:0-6']],
  ['at its start', range(1, 0), '//', ['b 3:0-6']],
  ['across both', range(1, 5, 3, 1), '', []],
  ['that opens a line below', range(1, 6), '\r\n  ', ['a 1:0-6', 'b 4:0-6']],
  ['that opens lines above', range(1, 0), 'x\n\n', ['a 3:0-6', 'b 5:0-6']],
  ['that indents', range(3, 0), '  ', ['a 1:0-6', 'b 3:2-8']],
  ['that deletes the line above', range(2, 0, 3, 0), '', ['a 1:0-6', 'b 2:0-6']],
])('an edit %s', (_name, where, text, expected) => {
  expect(places(afterEdit(shown, { range: where, text }, 0))).toEqual(expected);
});

test('more typing does not prolong an answer in doubt', () => {
  const edit = { range: range(0, 0), text: 'x' };
  const doubted = afterEdit(afterEdit(shown, edit, 10), edit, 20);
  expect(places(withoutDoubtsUpTo(doubted, 9))).toEqual(['a 1:0-6', 'b 3:0-6']);
  expect(withoutDoubtsUpTo(doubted, 10)).toEqual([]);
});

test('only a partial report leaves answers in doubt standing', () => {
  const doubted = afterEdit(shown, { range: range(0, 0), text: 'x' }, 10);
  const report = { uri: 'file:///a.lmu', version: 2, answers: [answer('new', 1)], complete: false };
  expect(places(afterReport(doubted, report))).toEqual(['new 1:0-6', 'b 3:0-6']);
  expect(places(afterReport(doubted, { ...report, complete: true }))).toEqual(['new 1:0-6']);
  expect(places(afterReport(shown, report))).toEqual(['new 1:0-6']);
});

test('the untouched steps of a derivation keep their marks for as long as it is the one being typed', () => {
  const marks = [answer('all', 0), { ...answer('first', 1), step: true }, { ...answer('second', 2), step: true }];
  const edited = afterEdit(marks, { range: range(2, 5), text: '(' }, 10);
  const report = { uri: 'file:///a.lmu', version: 2, answers: [], complete: true };
  const kept = afterReport(edited, { ...report, unfinished: range(0, 0, 2, 7) });
  expect(places(withoutDoubtsUpTo(kept, 10))).toEqual(['first 1:0-6']);
  expect(afterReport(kept, report)).toEqual([]);

  const late = withoutDoubtsUpTo(edited, 10);
  expect([...byLastLine(late).keys()]).toEqual([]);
  expect([...byLastLine(afterReport(late, { ...report, unfinished: range(0, 0, 2, 7) })).keys()]).toEqual([1]);
});
