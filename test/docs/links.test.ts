/** The links, images, anchors and paths in the docs lead somewhere. */
import { existsSync } from 'node:fs';
import path from 'node:path';
import GithubSlugger from 'github-slugger';
import { expect, test } from 'vitest';
import { PAGES, read, tokensOf } from './pages';

const HAS_SCHEME = /^[a-z][a-z+.-]*:/i;
const REPOSITORY_PATH = /(?<![\w./-])(?:src|test|library|examples|bench|scripts|syntaxes|media|docs)\/[\w./-]*[\w/]/g;

function anchorsOf(markdown: string): string[] {
  const slugger = new GithubSlugger();
  return tokensOf(markdown)
    .filter((_, index, tokens) => tokens[index - 1]?.type === 'heading_open')
    .map(({ children }) => slugger.slug(children.map(({ content }) => content).join('')));
}

function leadsSomewhere(link: string, page: string): boolean {
  const [file, anchor] = link.split('#').map(decodeURIComponent);
  const target = file ? path.join(path.dirname(page), file) : page;
  return existsSync(target) && (anchor === undefined || anchorsOf(read(target)).includes(anchor));
}

const linksOf = (markdown: string): string[] =>
  tokensOf(markdown)
    .flatMap(({ children }) => children ?? [])
    .flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? [])
    .filter((link) => !HAS_SCHEME.test(link));

function brokenIn(markdown: string, page: string): string[] {
  const links = linksOf(markdown).filter((link) => !leadsSomewhere(link, page));
  const paths = (markdown.match(REPOSITORY_PATH) ?? []).filter((named) => !existsSync(named));
  return [...links, ...paths];
}

test.each(PAGES)('%s has no broken link or path', (page) => {
  expect(brokenIn(read(page), page)).toEqual([]);
});

test('the README links to every page of docs/', () => {
  const linked = linksOf(read('README.md')).map((link) => path.normalize(link));
  expect(PAGES.filter((page) => page.startsWith('docs') && !linked.includes(page))).toEqual([]);
});

test.each(['[a](gone.md)', '![a](gone.png)', '[a](#gone)', '[a](CONTRIBUTING.md#gone)', '`src/gone.ts`', 'test/gone'])(
  'the check refuses %s',
  (markdown) => expect(brokenIn(markdown, 'README.md')).toHaveLength(1),
);
