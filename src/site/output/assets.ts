import { fileURLToPath } from 'node:url';
import { readBytes, statOf } from '../../workspace/disk.ts';
import { packageFile } from '../../workspace/package.ts';
import { testFileHref } from '../addresses.ts';
import { searchRow, type Spot } from '../index-data.ts';
import type { Site } from '../site.ts';
import { ASSETS } from '../urls.ts';
import { ASSET_BANNER } from './ownership.ts';

const built = (name: string): string => fileURLToPath(packageFile(`dist/browser/${name}`));

export function builtAsset(name: string): Uint8Array {
  return Buffer.concat([Buffer.from(ASSET_BANNER), readBytes(built(name))]);
}

/** The pages' scripts and styles, with a grammar for each language that the snippets are in. */
export function assetFiles(languages: Iterable<string>): Map<string, () => Uint8Array> {
  const grammars = [...new Set(languages)]
    .map((language) => `language-${language}.js`)
    .filter((name) => statOf(built(name)));
  const names = ['page.css', 'page.js', 'search.js', ...(grammars.length > 0 ? ['highlight.js', ...grammars] : [])];
  return new Map(names.map((name) => [`${ASSETS}/${name}`, () => builtAsset(name)]));
}

export const SEARCH_DATA = `${ASSETS}/search-data.js`;

/** A classic script, since a page on `file://` may not fetch. */
export function searchData(spots: Spot[], site: Site): Uint8Array {
  const withText = spots.filter(({ passages }) => passages.length > 0).map(searchRow);
  const files = site.tests.map(({ file }) => [testFileHref('', site, file), site.labelOf(file)]);
  const rows = (values: unknown[]): string => `[\n${values.map((value) => `${JSON.stringify(value)},\n`).join('')}]`;
  return Buffer.from(
    `${ASSET_BANNER}window.smartlinksSearchData = {spots: ${rows(withText)}, files: ${rows(files)}};\n`,
  );
}
