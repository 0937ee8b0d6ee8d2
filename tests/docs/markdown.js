import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/paths.js';

const pagesInDocs = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
export const PAGES = ['README.md', ...pagesInDocs.map((name) => `docs/${name}`)];

export const FENCED = /^( *)```(\w*)\n(.*?)^\1```$/gms;

export const readPage = (page) => readFileSync(join(ROOT, page), 'utf8');

/** A page's code blocks in one language. A `text` block that comes next is the output. */
export function samples(page, language) {
  const text = readPage(page);
  const blocks = [...text.matchAll(FENCED)].map((match) => ({
    language: match[2],
    code: match[3].replace(new RegExp(`^${match[1]}`, 'gm'), ''),
    line: text.slice(0, match.index).split('\n').length,
  }));
  return blocks.flatMap((block, at) => {
    if (block.language !== language) return [];
    const next = blocks[at + 1];
    return { ...block, page, output: next?.language === 'text' ? next.code : undefined };
  });
}
