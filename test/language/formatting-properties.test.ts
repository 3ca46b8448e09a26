import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { convert, format } from '../../src/language/ide/formatting';
import { scan } from '../../src/language/syntax/scanner';
import { LIBRARY_PREAMBLE, libraryProgram } from '../support/generate';
import { filesIn } from '../support/files';
import { analyse, tree } from './support';
import { runs } from '../support/runs';

const read = (path) => readFileSync(path, 'utf8');
const spellings = (text) => scan(text).map(({ start, end }) => text.slice(start, end));
const trees = (text) =>
  analyse(text).statements.map(({ terms }) =>
    terms
      .map(({ term }) => term)
      .slice(-1)
      .map(tree),
  );

const derivations = (text) =>
  analyse(text).statements.map((statement) =>
    statement.program()?.derivation?.map(({ relation, term, rule }) => [relation, term && tree(term), rule?.name]),
  );

const COMMENTS = [' /* c */ ', ' /** d\n e */', ' // f\n', '\n// g\n'];
const GAPS = [...COMMENTS, ' ', '  ', '\t', '\n', '\r\n', '\n\n\n   ', '\n  // h\n'];

const withGaps = (text, gapAt) =>
  spellings(text)
    .filter((word) => !word.startsWith('//'))
    .reduce((all, word, index) => all + word + gapAt(index), '');

function checkFormatting(source) {
  const { text, edits } = format(source);
  expect(spellings(text)).toEqual(spellings(source));
  expect(format(text)).toEqual({ text, edits: [] });
  const edited = edits.map((edit, index) => source.slice(edits[index - 1]?.end ?? 0, edit.start) + edit.text);
  expect(edited.join('') + source.slice(edits.at(-1)?.end ?? 0)).toBe(text);
  return text;
}

function checkTreesAndConversion(source, formatted) {
  const ascii = convert(formatted, 'ascii').text;
  const unicode = convert(ascii, 'unicode').text;
  expect(convert(unicode, 'ascii').text).toBe(ascii);
  expect(format(source, 'unicode').text).toBe(format(convert(source, 'unicode').text).text);
  const expected = trees(source);
  expect(expected.flat()).not.toEqual([]);
  expect([trees(formatted), trees(unicode)]).toEqual([expected, expected]);
  expect([ascii, unicode].map(derivations)).toEqual([derivations(source), derivations(source)]);
}

test.each([...filesIn('library'), ...filesIn('examples')])('%s is formatted', (path) => {
  expect(format(read(path)).text).toBe(read(path));
});

test.each([...filesIn('library'), ...filesIn('test/conformance')])('%s, with comments everywhere', (path) => {
  for (const comment of COMMENTS) checkFormatting(withGaps(read(path), () => comment));
  const mixed = withGaps(read(path), (index) => GAPS[index % GAPS.length]);
  checkTreesAndConversion(mixed, checkFormatting(mixed));
});

test('generated programs, with any white space and comments', () => {
  const gaps = fc.array(fc.constantFrom(...GAPS), { minLength: 1, maxLength: 30 });
  const property = fc.property(libraryProgram, gaps, (program, chosen) => {
    const source = withGaps(`${LIBRARY_PREAMBLE}eval ${program}`, (index) => chosen[index % chosen.length]);
    checkTreesAndConversion(source, checkFormatting(source));
  });
  fc.assert(property, { seed: 4, numRuns: runs(20, 120) });
});

test('generated derivations, with any arrows, rules, white space and comments', () => {
  const gaps = fc.array(fc.constantFrom(...GAPS), { minLength: 1, maxLength: 30 });
  const arrow = fc.constantFrom(...'--> -->* === → ⟶ ↦ ↠ →* ≡'.split(' '));
  const rule = fc.constantFrom('', ...'beta β mu μ mu_r ; - * <= $ let try case'.split(' ').map((it) => `by ${it}`));
  const steps = fc.array(fc.tuple(arrow, fc.oneof(libraryProgram, fc.constant('?')), rule), {
    minLength: 1,
    maxLength: 3,
  });
  const property = fc.property(libraryProgram, steps, gaps, (first, rest, chosen) => {
    const text = `${LIBRARY_PREAMBLE}reduce ${first} ${rest.flat().join(' ')} ==> 1`;
    const source = withGaps(text, (index) => chosen[index % chosen.length]);
    const formatted = checkFormatting(source);
    checkTreesAndConversion(source, formatted);
    expect(derivations(formatted).at(-1)).toHaveLength(rest.length);
    expect(formatted.match(/^ {2}(?:\/\*[^]*?\*\/ )*(?:-->|==[=>]|[→⟶↦↠≡])/gm)).toHaveLength(rest.length + 1);
  });
  fc.assert(property, { seed: 4, numRuns: runs(20, 120) });
});
