import { linkOrText, type Child } from './hast.ts';
import type { Site } from './site.ts';

/** A test file, or a line of it: a link to its source, where the site has such links. */
export function testName(site: Site, file: string, line?: number, end = line): Child {
  return linkOrText(site.sourceUrlOf(file, line ?? 1, end ?? 1), site.labelOf(file) + (line ? `:${line}` : ''));
}
