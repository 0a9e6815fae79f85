import { existsSync, readFileSync } from 'node:fs';
import { packageFile } from '../../input/package.ts';
import { FileBuffer } from '../file-buffer.ts';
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
export class SearchData {
  private readonly buffer = new FileBuffer();

  constructor() {
    this.buffer.write(`${ASSET_BANNER}window.smartlinksSearchData = [\n`);
  }

  add(rows: Iterable<string[]>): void {
    for (const row of rows) this.buffer.write(`${JSON.stringify(row)},\n`);
  }

  finish(): Buffer {
    this.buffer.write('];\n');
    return this.buffer.take();
  }
}
