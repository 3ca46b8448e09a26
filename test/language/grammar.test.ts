import { AstUtils, isAstNode, isReference } from 'langium';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LmuLanguageMetaData } from '../../src/language/generated/module';
import { parse } from '../../src/language/reading/parse';
import { createServices } from '../../src/language/reading/services';
import { spanOf } from '../../src/language/syntax/nodes';
import { split } from '../../src/language/syntax/split';
import { TreeParser } from '../../src/language/syntax/tree-parser';
import { filesIn } from '../support/files';

const inDevelopment = () =>
  createServices(false, {
    LanguageMetaData: () => ({ ...LmuLanguageMetaData, mode: 'development' }),
    parser: { ValueConverter: () => ({ convert: (text) => text }) },
  });

test("the grammar passes the checks of Langium's development mode, which the build leaves out", () => {
  expect(() => inDevelopment().parser.LangiumParser).not.toThrow();
  expect(() => new TreeParser(inDevelopment())).not.toThrow();
});

function plain(value) {
  if (Array.isArray(value)) return value.map(plain);
  if (isReference(value)) return { refersTo: value.$refText };
  if (!isAstNode(value)) return value;
  const own = Object.entries(value).filter(([key]) => !key.startsWith('$') || /^\$(type|container[PI])/.test(key));
  return Object.fromEntries(own.map(([key, inner]) => [key, plain(inner)]));
}

test("our parser builds the trees that Langium's own does", () => {
  const { LangiumParser } = inDevelopment().parser;
  const texts = [...filesIn('library'), ...filesIn('examples')].flatMap((file) =>
    split(readFileSync(file, 'utf8'), undefined, (_, text) => text).map(({ content }) => content),
  );
  expect(texts.length).toBeGreaterThan(300);
  for (const text of texts)
    expect(plain(parse(text, 'Statement').root)).toEqual(plain(LangiumParser.parse(text).value));
});

test('each kind of lexical name is a cross-reference to its binder', () => {
  const text = 'eval \\k ^k. mu k. [^k]_0 K. \\k. mu _. [K] [k] (k, ^k, ^other)';
  const references = AstUtils.streamAst(parse(text, 'Statement').root).flatMap((node) =>
    AstUtils.streamReferences(node),
  );
  expect(
    references
      .toArray()
      .sort((a, b) => spanOf(a.container).start - spanOf(b.container).start)
      .map(({ reference: { $refText, ref } }) => [$refText, ref?.$type, ref && spanOf(ref).start]),
  ).toEqual([
    ['^k', 'PromptBinder', text.indexOf('^k')],
    ['K', 'SegmentBinder', text.indexOf('K')],
    ['k', 'CoVariableBinder', text.indexOf('mu k') + 3],
    ['k', 'VariableBinder', text.indexOf('\\k.') + 1],
    ['^k', 'PromptBinder', text.indexOf('^k')],
    ['^other', undefined, undefined],
  ]);
});
