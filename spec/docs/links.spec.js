import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { PAGES, ROOT, sectionsOf } from './pages.js';

/** The anchor that GitHub gives a heading. */
const anchorOf = ({ heading }) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

function relativeLinksIn(path) {
  const prose = sectionsOf(path).map((section) => section.prose.replace(/(`+).*?\1/g, ''));
  const links = [...prose.join('').matchAll(/\]\(([^)\s]+)\)/g)].map(([, link]) => link);
  return links.filter((link) => !/^\w+:/.test(link));
}

function resolves(link, from) {
  const [file, anchor] = decodeURI(link).split('#');
  const path = file ? join(dirname(from), file) : from;
  if (!existsSync(path)) return false;
  return !anchor || !path.endsWith('.md') || sectionsOf(path).map(anchorOf).includes(anchor);
}

describe('the links', () => {
  for (const page of PAGES) {
    it(`in ${page} lead to files and headings that exist`, () => {
      const path = join(ROOT, page);
      expect(relativeLinksIn(path).filter((link) => !resolves(link, path))).to.deep.equal([]);
    });
  }
});
