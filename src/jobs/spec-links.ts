import type { RootContent } from 'mdast';
import type { Change } from '../edit/changes.ts';
import { anchorsOf } from '../match/anchors.ts';
import type { Matcher } from '../match/match.ts';
import { LinkResolver } from '../site/links.ts';
import { hrefFrom } from '../site/urls.ts';
import type { Document } from '../spec/document.ts';
import { firstLineOf, isTextBlock, lastLineOf, visitBlocks, type CrossReference } from '../spec/tree.ts';
import { escapeRegExp } from '../text/strings.ts';

/** A link in a spec: a URL, or Pod's `L<>`. */
export interface SpecLink {
  target: string | CrossReference;
  /** The lines of its block. */
  from: number;
  to: number;
  /** Where it leads on the site. */
  href?: string;
}

/** A document before and after one of its headings got another title. */
export interface Renaming {
  before: Document;
  after: Document;
  title: string;
  /** The index of the heading's section. */
  index: number;
}

// What stands before a URL in `[a](url)`, `[a]: url`, `href="url"` and `L<a|url>`, and what follows it.
const BEFORE_URL = String.raw`(?<=\]\(\s*<?|\]:\s*<?|href=["']?|L<|\|\s*)`;
const AFTER_URL = String.raw`(?=[\s)>"']|$)`;
// The same for a section in `L</a>`, `L<"a">`, `L<text|doc/"a">` and `L<#a>`.
const BEFORE_SECTION = String.raw`(?<=L<.*[/|#]\s*"?|L<+\s*"?)`;
const AFTER_SECTION = String.raw`(?="?\s*>)`;

export function specLinksIn(document: Document, matcher: Matcher): SpecLink[] {
  const resolver = new LinkResolver(matcher, document);
  const links: SpecLink[] = [];
  visitBlocks(document.tree, (block) => {
    const lines = { from: firstLineOf(block), to: lastLineOf(block) };
    const visit = (node: RootContent): void => {
      if (node.type === 'reference') links.push({ ...lines, target: node, href: resolver.reference(node).href });
      if (node.type === 'link' || node.type === 'definition')
        links.push({ ...lines, target: node.url, href: resolver.url(node.url).href });
      if ('children' in node) node.children.forEach(visit);
    };
    if (block.type === 'definition') visit(block);
    if (isTextBlock(block)) document.markup.phrasing(block).forEach(visit);
  });
  return links;
}

/** By the hrefs that they have in one document: the anchors that a renaming changes. Repeats of a title are numbered anew. */
function movedAnchors(from: Document, { before, after }: Renaming): Map<string | undefined, string> {
  const was = [...anchorsOf(before).byNode].sort(([a], [b]) => firstLineOf(a) - firstLineOf(b));
  const now = [...anchorsOf(after).byNode].sort(([a], [b]) => firstLineOf(a) - firstLineOf(b));
  const pairs = was.map(([, anchor], index) => [anchor, now[index][1]]);
  const moved = pairs.filter(([old, heir]) => old !== heir);
  return new Map(moved.map(([old, heir]) => [hrefFrom(from.page, before.page, old), heir]));
}

/** How a link's target is written, and what is to stand there instead. */
function respelling({ target }: SpecLink, anchor: string, title: string): { pattern: string; part: string } {
  if (typeof target === 'string')
    return { pattern: BEFORE_URL + escapeRegExp(target) + AFTER_URL, part: target.replace(/#.*/s, () => `#${anchor}`) };
  const written = escapeRegExp(target.section ?? target.document ?? '').replaceAll(' ', '[ _]');
  const section = title.replaceAll('/', 'E<sol>').replaceAll('|', 'E<verbar>');
  // A section of one word may stand without its slash.
  return { pattern: BEFORE_SECTION + written + AFTER_SECTION, part: target.section ? section : `/${section}` };
}

function isInCodeSpan(line: string, offset: number): boolean {
  return [...line.matchAll(/(`+).+?\1/g)].some((span) => span.index < offset && offset < span.index + span[0].length);
}

/** The changes that keep one document's links leading where they did, as far as their places can be found. */
export function changesToFollow(document: Document, links: SpecLink[], renaming: Renaming): Change[] {
  const moved = movedAnchors(document, renaming);
  const lines = document.text.split('\n');
  const changes = new Map<string, Change>();
  for (const link of links) {
    const anchor = moved.get(link.href);
    if (anchor === undefined) continue;
    const heading = anchorsOf(renaming.after).nodes.get(anchor);
    const isToRenamed = heading === renaming.after.sections[renaming.index].heading;
    // Pod names a section by its title, so only the renamed one has a new name.
    if (typeof link.target !== 'string' && !isToRenamed) continue;
    const { pattern, part } = respelling(link, anchor, renaming.title);
    for (let line = link.from; line <= link.to; line++) {
      for (const { index: start, 0: written } of lines[line - 1].matchAll(new RegExp(pattern, 'g'))) {
        if (isInCodeSpan(lines[line - 1], start)) continue;
        changes.set(`${line}:${start}`, { span: { line, start, end: start + written.length }, part });
      }
    }
  }
  return [...changes.values()];
}

/** The first of a document's links that leads elsewhere after a renaming. */
export function strayLink(
  document: Document,
  was: SpecLink[],
  now: SpecLink[],
  renaming: Renaming,
): SpecLink | undefined {
  const moved = movedAnchors(document, renaming);
  return was.find(({ href }, index) => {
    const anchor = moved.get(href);
    if (anchor !== undefined) return now[index]?.href !== hrefFrom(document.page, renaming.after.page, anchor);
    // A link that led to no heading may find one now.
    return Boolean(href?.includes('#')) && now[index]?.href !== href;
  });
}
