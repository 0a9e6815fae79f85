import { InertText } from '../language/inert.ts';
import { languageOf, type Language } from '../language/languages.ts';
import { mask } from '../language/mask.ts';
import { findNamedTests, testAtComment } from '../language/named-tests.ts';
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

/** Where a snippet ends: before the next link, or with the test that its link stands at. */
export type SnippetRule = 'link' | 'test';

/** Gives each link that stands at a named test that test's lines, unless an end mark comes first. */
function coverTests(links: Link[], sightings: Sighting[], text: string, language: Language): void {
  const tests = findNamedTests(text, language);
  const lines = mask(text, language).code.split('\n');
  const ends = new Set(sightings.filter(({ isEnd }) => isEnd).map(({ line }) => line));
  for (const link of links) {
    const test = testAtComment(tests, lines, link.line);
    if (!test) continue;
    const isCut = ends.has(link.snippetEnd + 1) && link.snippetEnd < test.end;
    link.snippetStart = Math.min(link.line, test.line);
    if (!isCut) Object.assign(link, { snippetEnd: test.end, live: true });
  }
}

/** The links of every syntax in a test, each with the extent of its snippet. */
export function scanTest(
  file: string,
  text: string,
  snippets: SnippetRule = 'link',
): { links: Link[]; problems: Problem[] } {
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
      next && !next.afterCode && !next.isEnd && /^[ \t\n]*$/.test(text.slice(to, next.from))
        ? links[index + 1]
        : undefined;
    const snippetEnd = below?.snippetEnd ?? (next ? next.line - 1 : lineCount);
    const live = below?.live || inert.hasLiveCode(isBare ? to : from, next?.from ?? text.length, marker);
    links[index] = { file, line, column, snippetStart: line, snippetEnd, live, ...wording };
  }
  if (snippets === 'test' && links.length > 0) coverTests(links, sightings, text, language);
  return {
    links: links.filter((_, index) => !sightings[index].isEnd),
    problems: sightings.flatMap(({ isEnd, remark }, index) => (isEnd ? [] : warningsOn(links[index], remark))),
  };
}

/** The links in a test file's text, each with the extent of its snippet. */
export function scanLinks(file: string, text: string): { links: ScannedLink[]; problems: Problem[] } {
  const { links, problems } = scanTest(file, text);
  return { links: links.map((link) => ({ ...link, keyphrases: splitKeyphrases(link.pattern) })), problems };
}
