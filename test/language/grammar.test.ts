import { AstUtils, isAstNode, isReference } from 'langium';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LmuLanguageMetaData } from '../../src/language/generated/module';
import { parse } from '../../src/language/reading/parse';
import { createServices } from '../../src/language/reading/services';
import { DirectParser } from '../../src/language/syntax/direct-parser';
import { spanOf, tokensOf } from '../../src/language/syntax/nodes';
import { scan } from '../../src/language/syntax/scanner';
import { split } from '../../src/language/syntax/split';
import { TreeParser } from '../../src/language/syntax/tree-parser';
import { filesIn } from '../support/files';
import { diceFrom } from '../support/mutate';
import { runs } from '../support/runs';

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

const texts = [...filesIn('library'), ...filesIn('examples')].flatMap((file) =>
  split(readFileSync(file, 'utf8'), undefined, (_, text) => text).map(({ content }) => content),
);

test("our parser builds the trees that Langium's own does", () => {
  const { LangiumParser } = inDevelopment().parser;
  expect(texts.length).toBeGreaterThan(300);
  for (const text of texts)
    expect(plain(parse(text, 'Statement').root), text).toEqual(plain(LangiumParser.parse(text).value));
});

test("the direct parser accepts just what Langium's does, with the same nodes, when tokens are dropped, added or swapped", () => {
  const services = createServices(false);
  const [direct, langium] = [new DirectParser(services), new TreeParser(services)];
  const statements = texts.map((text) => scan(text).filter(({ kind }) => kind !== 'COMMENT'));
  const kinds = [...new Map(statements.flat().map((token) => [token.kind, token])).values()];
  const summary = ({ root, nodes }) =>
    JSON.stringify([plain(root), nodes.map((node) => [node.$type, spanOf(node), tokensOf(node).length])]);
  const { below, pick } = diceFrom(1);
  const cases = runs(5000, 100_000);
  let accepted = 0;
  for (let i = 0; i < cases; i++) {
    const tokens = [...pick(statements)];
    tokens.splice(below(tokens.length + 1), below(3), ...Array.from({ length: below(3) }, () => pick(kinds)));
    const [ours, theirs] = [direct.parse(tokens, 'Statement'), langium.parse(tokens, 'Statement')];
    const written = tokens.map(({ value }) => value).join(' ');
    expect(ours && summary(ours), written).toBe(theirs.error ? undefined : summary(theirs));
    if (ours) accepted++;
  }
  expect(accepted).toBeGreaterThan(cases / 10);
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
