import { commentIn } from '../language/languages.ts';
import type { Site } from './sites.ts';
import type { Source } from './source.ts';

function indentAt({ lines }: Source, { line }: Site): string {
  return lines[line - 1].replace(/[^ \t].*/s, '');
}

/** The lines that hold some links above a site, each with its line end. */
export function commentLines(source: Source, site: Site, links: string[]): string {
  const indent = indentAt(source, site);
  return links.map((link) => `${indent}${commentIn(source.scan.language, link)}\n`).join('');
}
