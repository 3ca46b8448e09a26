import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import MarkdownIt from 'markdown-it';

const pagesUnder = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => path.join(folder, name));

export const PAGES = ['README.md', 'CONTRIBUTING.md', ...pagesUnder('docs'), ...pagesUnder('media/walkthrough')];

export const read = (page: string) => readFileSync(page, 'utf8');

export const tokensOf = (markdown: string) => new MarkdownIt({ html: true }).parse(markdown, {});
