import { posix } from 'node:path';
import { decodeOrKeep } from '../text/paths.ts';
import type { FoundFile } from '../workspace/listing.ts';

// A page of the web has its copy at HOST/PATH in a folder of specs.

const HOST = /^(?:[a-z\d-]+\.)+[a-z]{2,}\//;
const HTML_EXTENSION = /\.html?$/i;
/** A spec that is published in pages has the same ids on its single page. */
const ONE_OF_MANY_PAGES = /\/multipage(?:\/.*)?$/;
/** Names that say nothing of which document it is. */
const ANY_SITE_HAS = /^(?:index|overview|readme|spec|latest|stable|main|en|docs?)(?:\.\w+)?$/i;

/** `HOST/PATH`, without the slash or `index.html` that may end it. */
function addressOf(url: string): string | undefined {
  if (!/^https?:/i.test(url) || !URL.canParse(url)) return undefined;
  const { hostname, pathname } = new URL(url);
  const path = posix.normalize(decodeOrKeep(pathname)).replace(/\/(?:index\.html?)?$/, '');
  return hostname + path;
}

/** Where the copy of a page belongs, below a folder of specs. */
export function copyPathOf(url: string): string | undefined {
  const address = addressOf(url);
  if (address === undefined) return undefined;
  const isFile = address.includes('/') && /\.(?:html?|md|txt)$/i.test(address);
  return isFile ? address : `${address}/index.html`;
}

/** The URL that a file is a copy of, if its path starts with a host. */
export function urlOfCopy(relative: string): string | undefined {
  return HOST.test(relative) ? `https://${relative}` : undefined;
}

/** The last name in a path that tells documents apart: `ecma262` for `tc39.es/ecma262/index.html`. */
export function shortNameOf(path: string): string {
  return posix.basename(path.replace(HTML_EXTENSION, '').replace(/\/index$/, ''));
}

/**
 * The files that may be the copy of a URL: those at its `HOST/PATH`, or else those that have its last name and are no
 * copy of another URL. More than one leaves it in doubt.
 */
export function copiesOf<File extends FoundFile>(url: string, files: readonly File[]): File[] {
  const address = addressOf(url)?.replace(/^www\./, '');
  if (address === undefined) return [];
  const whole = address.replace(ONE_OF_MANY_PAGES, '');
  const tries = [atAddress(address, files), atAddress(whole, files), byName(address, files), byName(whole, files)];
  return tries.find(({ length }) => length > 0) ?? [];
}

function atAddress<File extends FoundFile>(address: string, files: readonly File[]): File[] {
  const paths = [address, `${address}/index.html`, `${address}.html`].flatMap((path) => [`/${path}`, `/www.${path}`]);
  return files.filter(({ file }) => paths.some((path) => `/${file}`.endsWith(path)));
}

function byName<File extends FoundFile>(address: string, files: readonly File[]): File[] {
  // A site that is all one spec, such as `url.spec.whatwg.org`, goes by its first name.
  const name = address.includes('/') ? shortNameOf(address) : address.split('.')[0];
  if (ANY_SITE_HAS.test(name)) return [];
  return files.filter(
    ({ relative }) => shortNameOf(relative).toLowerCase() === name.toLowerCase() && urlOfCopy(relative) === undefined,
  );
}
