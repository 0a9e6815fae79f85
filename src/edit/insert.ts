import { groupBy, memoize } from '../collections.ts';
import { commentIn, hazardsOfNewComment } from '../language/languages.ts';
import { spansOf, type Link } from '../syntax/link.ts';
import { printLink } from '../syntax/smartlink/print.ts';
import type { Change } from './changes.ts';
import { faultInText, isSameAddress, looseLink } from './link-text.ts';
import { commentLines } from './layout.ts';
import { gapAbove, obstacleAt, sitesOf, type Site } from './sites.ts';
import { isBlank, type Source } from './source.ts';

/** A new link, and the tests that it is for: from its site's to the line `end`. */
export interface Placed {
  site: Site;
  end: number;
  link: string;
}

/** New comments above one site. With no links, they are an end mark. */
export interface Block {
  site: Site;
  links: string[];
  change: Change;
}

const END_MARK = printLink();

export const endMarksOf = memoize(({ lines, scan }: Source): number[] => {
  const written = commentIn(scan.language, END_MARK);
  return lines.flatMap((text, index) => (text.trim() === written ? index + 1 : []));
});

/** Whether a link above a site ends with that site, and does not run on to the next link. */
function endsWithTest({ options }: Source, { kind }: Site): boolean {
  return options.snippets === 'test' && kind !== 'assertion';
}

function linksAbove(source: Source, site: Site): Link[] {
  const first = gapAbove(source, site);
  return source.links.filter(({ line }) => first <= line && line < site.line);
}

function endMarkAbove(source: Source, site: Site): number | undefined {
  const lastLink = linksAbove(source, site).at(-1)?.line ?? gapAbove(source, site) - 1;
  return endMarksOf(source).findLast((line) => lastLink < line && line < site.line);
}

/** The link that a test has already, if it says the same as a new one. */
export function linkAt(source: Source, site: Site, text: string): Link | undefined {
  const wanted = looseLink(text);
  const lastLine = site.kind === 'group' ? site.line : site.end;
  const inside = source.links.filter(({ line }) => site.line <= line && line <= lastLine);
  const candidates = [...linksAbove(source, site), ...inside];
  return candidates.find((link) => link.kind === 'test' && link.snippetEnd >= site.line && isSameAddress(link, wanted));
}

/** The line that new comments go above. Where snippets run to the next link, the links of one test must be neighbours. */
export function lineFor(source: Source, site: Site): number {
  const endMark = endMarkAbove(source, site);
  if (endMark !== undefined) return endMark;
  const last = linksAbove(source, site).at(-1);
  if (!last || endsWithTest(source, site)) return site.top;
  // An annotation may go on below its last span.
  if (last.isQuote) return site.line;
  let line = last.line + spansOf(last).length;
  while (isBlank(source, line)) line++;
  return line;
}

function blockAt(source: Source, site: Site, links: string[]): Block {
  const line = lineFor(source, site);
  const part = commentLines(source, site.line, line, links.length > 0 ? links : [END_MARK]);
  if (line !== endMarkAbove(source, site)) return { site, links, change: { span: { line, start: 0, end: 0 }, part } };
  // A link ends the snippet above as well, so it takes the end mark's place.
  const span = { line, start: 0, end: source.lines[line - 1].length };
  return { site, links, change: { span, part: part.trimEnd() } };
}

/** The links that run on to the next link, and can be written again. */
function runningLinks(source: Source): Link[] {
  const { scan, options, matcher } = source;
  const hazards = hazardsOfNewComment(scan.language);
  return source.links.filter((link) => {
    if (link.kind !== 'test' || link.isQuote) return false;
    if (options.snippets === 'test' && scan.testAtComment(link.line)) return false;
    return matcher.verdictOn(link).status === 'ok' && !faultInText(link.text, hazards);
  });
}

function isCoveredAnyway(source: Source, { site }: Placed, later: Site): boolean {
  return endsWithTest(source, site) && later.line <= site.end;
}

function isSameSet(a: Set<string>, b: Set<string>): boolean {
  return a.size === b.size && [...a].every((link) => b.has(link));
}

/**
 * The comments that give some tests new links, and give no other test a link or take one from it. A new link ends the
 * snippet that it stands in, and starts one that may run on. So the links that it cuts short are written again, and an
 * end mark goes above the next test where that has none.
 */
export function blocksFor(source: Source, placed: Placed[]): Block[] {
  const asked = groupBy(placed, ({ site }) => site);
  const running = runningLinks(source);
  const snippetStarts = [...source.links.map(({ line }) => line), ...endMarksOf(source)];
  const blocks: Block[] = [];
  let open: Placed[] = [];
  /** The latest block's line and the links that run on from it, until a link of the file's own ends their snippet. */
  let flow: { from: number; links: Set<string> } | undefined;

  for (const site of sitesOf(source)) {
    const from = flow?.from ?? Infinity;
    if (snippetStarts.some((line) => from <= line && line <= site.line)) flow = undefined;
    const own = asked.get(site) ?? [];
    open = [...open.filter(({ end }) => site.line <= end), ...own];
    const inherited = running.filter(({ line, snippetEnd }) => line < site.line && site.line <= snippetEnd);
    const added = open.filter((one) => one.site === site || !isCoveredAnyway(source, one, site));
    const wanted = new Set([...inherited.map(({ text }) => text), ...added.map(({ link }) => link)]);

    if (own.length === 0) {
      if (!flow || isSameSet(flow.links, wanted)) continue;
      // A test that can take no comment goes with the one above.
      if (obstacleAt(source, site, lineFor(source, site))) continue;
    }
    const missing = [...wanted].filter((link) => !linkAt(source, site, link));
    blocks.push(blockAt(source, site, missing));
    flow = { from: site.line, links: endsWithTest(source, site) ? new Set() : wanted };
  }
  return blocks;
}
