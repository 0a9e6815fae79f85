import { foldTitle } from '../match/tolerance.ts';
import { nameOf } from '../spec/catalog.ts';
import { shorten } from '../text/strings.ts';
import type { Chapter } from './order.ts';
import { ASSET_BANNER } from './output/ownership.ts';
import { ASSETS, hrefFrom } from './urls.ts';

export const DOCUMENT_LIST = `${ASSETS}/documents.js`;

const LONGEST_TITLE = 80;
const DEEPEST_INDENT = 5;

/** The menu of documents. On every page, it would make the site grow with the square of their number. */
export function documentList(chapters: Chapter[]): Uint8Array {
  const rows = chapters.map(({ document, title, depth }) => {
    const name = nameOf(document);
    const row = {
      href: hrefFrom('', document.page),
      title: shorten(title, LONGEST_TITLE),
      name: foldTitle(title).includes(foldTitle(name)) ? undefined : name,
      depth: Math.min(depth, DEEPEST_INDENT),
    };
    return `${JSON.stringify(row)},\n`;
  });
  return Buffer.from(`${ASSET_BANNER}window.smartlinksDocuments = [\n${rows.join('')}];\n`);
}
