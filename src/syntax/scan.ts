import { InertText } from '../language/inert.ts';
import { languageOf } from '../language/languages.ts';
import { checkCount, LIMITS } from '../problems/limits.ts';
import { warning, type Problem } from '../problems/problem.ts';
import { countLines, shorten } from '../text/strings.ts';
import type { Link, Sighting } from './link.ts';
import { splitKeyphrases } from './smartlink/address.ts';
import { LINK_SYNTAXES } from './syntaxes.ts';

export interface ScannedLink extends Link {
  keyphrases: string[];
}

function warningsOn({ file, line, live, malformed }: Link, remark: string | undefined): Problem[] {
  const found = [
    remark && warning('text-after-link', `the text after the link is ignored: ${shorten(remark, 60)}`, file, line),
    !live && warning('no-live-code', 'the snippet has no live code, so it tests nothing', file, line),
  ];
  return malformed ? [] : found.filter((problem) => typeof problem === 'object');
}

/** The links of every syntax in a test, each with the extent of its snippet. */
export function scanTest(file: string, text: string): { links: Link[]; problems: Problem[] } {
  const lineCount = countLines(text);
  checkCount(lineCount, LIMITS.testLines, 'lines');
  const language = languageOf(file, text);
  const inert = new InertText(text, language);
  const sightings = Object.values(LINK_SYNTAXES)
    .flatMap((syntax) => syntax.find({ text, language, inert }))
    .sort((a, b) => a.line - b.line);
  const links = new Array<Link>(sightings.length);

  for (let index = sightings.length - 1, next: Sighting | undefined; index >= 0; next = sightings[index--]) {
    const { wording, line, column, from, to, marker, isBare } = sightings[index];
    const below =
      next && !next.afterCode && /^[ \t\n]*$/.test(text.slice(to, next.from)) ? links[index + 1] : undefined;
    const snippetEnd = below?.snippetEnd ?? (next ? next.line - 1 : lineCount);
    const live = below?.live || inert.hasLiveCode(isBare ? to : from, next?.from ?? text.length, marker);
    links[index] = { file, line, column, snippetEnd, live, ...wording };
  }
  return { links, problems: links.flatMap((link, index) => warningsOn(link, sightings[index].remark)) };
}

/** The links in a test file's text, each with the extent of its snippet. */
export function scanLinks(file: string, text: string): { links: ScannedLink[]; problems: Problem[] } {
  const { links, problems } = scanTest(file, text);
  return { links: links.map((link) => ({ ...link, keyphrases: splitKeyphrases(link.pattern) })), problems };
}
