import { existsSync, readFileSync } from 'node:fs';
import { packageFile } from '../../input/package.ts';
import { ASSETS } from '../urls.ts';
import { ASSET_BANNER } from './ownership.ts';

const BUILT = packageFile('dist/browser/');

/** The pages' scripts and styles, with a grammar for each language that the snippets are in. */
export function assetFiles(languages: Iterable<string>): Map<string, string> {
  const grammars = [...new Set(languages)]
    .map((language) => `language-${language}.js`)
    .filter((name) => existsSync(new URL(name, BUILT)));
  const names = ['page.css', 'page.js', 'search.js', ...(grammars.length > 0 ? ['highlight.js', ...grammars] : [])];
  return new Map(names.map((name) => [`${ASSETS}/${name}`, ASSET_BANNER + readFileSync(new URL(name, BUILT), 'utf8')]));
}

export const SEARCH_DATA = `${ASSETS}/search-data.js`;

/** A classic script, since a page on `file://` may not fetch. */
export function searchDataScript(rows: string[][]): string {
  return `${ASSET_BANNER}window.smartlinksSearchData = ${JSON.stringify(rows)};\n`;
}
