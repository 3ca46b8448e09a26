import { readFileSync } from 'node:fs';
import { loadWASM, OnigScanner, OnigString } from 'vscode-oniguruma';
import { INITIAL, parseRawGrammar, Registry } from 'vscode-textmate';
import { expect, test } from 'vitest';

const { grammars } = JSON.parse(readFileSync('package.json', 'utf8')).contributes;
const MARKDOWN = { scopeName: 'text.html.markdown', patterns: [] };

await loadWASM(readFileSync('node_modules/vscode-oniguruma/release/onig.wasm'));
const registry = new Registry({
  onigLib: Promise.resolve({
    createOnigScanner: (patterns) => new OnigScanner(patterns),
    createOnigString: (text) => new OnigString(text),
  }),
  loadGrammar: async (scope) => {
    const { path } = grammars.find(({ scopeName }) => scopeName === scope) ?? {};
    return path ? parseRawGrammar(readFileSync(path, 'utf8'), path) : MARKDOWN;
  },
  getInjections: (scope) => grammars.filter(({ injectTo }) => injectTo?.includes(scope)).map((it) => it.scopeName),
});
const lmu = await registry.loadGrammar('source.lmu');
const markdown = await registry.loadGrammar(MARKDOWN.scopeName);

/** Each token but brackets and punctuation as `text:kind`, where the kind is the last word of its scope. */
function tokens(source: string, grammar = lmu) {
  let state = INITIAL;
  return source
    .split('\n')
    .flatMap((line) => {
      const result = grammar?.tokenizeLine(line, state) ?? expect.unreachable();
      state = result.ruleStack;
      return result.tokens.map(({ startIndex, endIndex, scopes }) => ({
        text: line.slice(startIndex, endIndex),
        kind: scopes.at(-1)?.split('.').at(-2),
      }));
    })
    .filter(({ text, kind }) => text.trim() && !['source', 'separator', 'html'].includes(kind))
    .map(({ text, kind }) => `${text}:${kind}`)
    .join(' ');
}

test.each([
  ['def f x = x + 1', 'def:type f:function x:name =:operator x:name +:operator 1:numeric'],
  ['data T = A | B', 'data:type T:type =:operator A:constructor |:operator B:constructor'],
  ['eval by need: true ==> stuck', 'eval:other by:other need:constant true:language ==>:expectation stuck:other'],
  ['mu k. [*] \\_. k', 'mu:binder k:covariable *:top \\:binder _:wildcard k:name'],
  ['mu_0 ^a. [^a]_0 D. 1', 'mu_0:binder ^a:prompt ^a:prompt _0:capture D:segment 1:numeric'],
  ['μ₀α̂.[α̂]₀Δ.λx.x', 'μ₀:binder α̂:prompt α̂:prompt ₀:capture Δ:segment λ:binder x:name x:name'],
  ['𝜆x.µγ.μᵣtp̂.[â]0', '𝜆:binder x:name µ:binder γ:covariable μᵣ:binder tp̂:prompt â:prompt 0:numeric'],
  ['fλx', 'f:name λ:binder x:name'],
  ["letter much in' x₁ x1 redef f âge", "letter:name much:name in':name x₁:name x1:name redef:name f:name âge:name"],
  ['if a ≤ b then 1.5', 'if:control a:name ≤:operator b:name then:control 1.5:fraction'],
  ['"a//\\n\\q" // let', '":double a//:double \\n:escape \\q:escape ":double // let:double-slash'],
  ['"open\nlet', '":double open:double let:control'],
  ['/**/ 1', '/*:block */:block 1:numeric'],
  ['/**\nlet*/ 2', '/**:documentation let:documentation */:documentation 2:numeric'],
])('%s', (source, expected) => {
  expect(tokens(source)).toBe(expected);
});

test.each([
  ['let\n```lmu\nlet\n```\nlet', '```:definition lmu:language let:control ```:definition'],
  ['~~~~ LMU\n\nlet\n~~~~\nlet', '~~~~:definition LMU:language let:control ~~~~:definition'],
  ['```lmu\n/*open\n```\nlet', '```:definition lmu:language /*:block open:block ```:definition'],
  ['```lmux\nlet\n```', ''],
])('in Markdown, %j', (source, expected) => {
  expect(tokens(source, markdown)).toBe(expected);
});

test('a word holds its primes, subscripts and hat, and no binder', () => {
  const { pattern, flags } = JSON.parse(readFileSync('language-configuration.json', 'utf8')).wordPattern;
  const words = "λx'.μ₀α̂.[^tp] x₁+𝜆go_on.12".match(new RegExp(pattern, `${flags}g`));
  expect(words).toEqual(["x'", 'μ₀', 'α̂', '^tp', 'x₁', 'go_on', '12']);
});

test('arrows and capital names', () => {
  expect(tokens('def K = \\x -> ⟨x⟩')).toBe(
    'def:type K:function =:operator \\:binder x:name ->:operator ⟨:delimiter x:name ⟩:delimiter',
  );
});

test.each([
  [
    '1 --> ? -->* 2 === 3 ==> 4',
    '1:numeric -->:step ?:gap -->*:step 2:numeric ===:step 3:numeric ==>:expectation 4:numeric',
  ],
  ['↦ ⟶* ↠ ≡ →*\n→ \\x → x', '↦:step ⟶*:step ↠:step ≡:step →*:step →:step \\:binder x:name →:operator x:name'],
  [
    'by let by β by μᵣ by <= by ;',
    'by:other let:constant by:other β:constant by:other μᵣ:constant by:other <=:constant by:other ;:constant',
  ],
  ['by --> baby + by // c', 'by:other -->:step baby:name +:operator by:other // c:double-slash'],
])('the steps in %j', (source, expected) => expect(tokens(source)).toBe(expected));

test.each([
  ['  --> 3 by +', undefined],
  ['  --> true by <=', 'none'],
  ['  --> 3 by try', 'none'],
  ['  -->*', 'indent'],
  ['  ↦', 'indent'],
  ['reduce by beta:', 'indent'],
])('Enter after %j', (line, indent) => {
  const { onEnterRules } = JSON.parse(readFileSync('language-configuration.json', 'utf8'));
  expect(onEnterRules.find(({ beforeText }) => new RegExp(beforeText).test(line))?.action.indent).toBe(indent);
});
