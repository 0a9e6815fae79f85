import type { RootContent } from 'mdast';
import { groupBy, memoize } from '../collections.ts';
import type { Coverage, DocumentCoverage } from '../coverage/coverage.ts';
import type { Snippet } from '../coverage/snippets.ts';
import { anchorsOf, Ids, sectionAnchor } from '../match/anchors.ts';
import { samePlace, type Place } from '../match/verdict.ts';
import type { Requirement } from '../requirements/requirements.ts';
import type { Document, Section } from '../spec/document.ts';
import type { Link } from '../syntax/link.ts';
import { requirementsByDocument } from './requirement-places.ts';
import type { Site } from './site.ts';
import { hrefFrom } from './urls.ts';

// An address is a section's anchor, `~`, a letter for the kind, and a hash of the thing's own words. So it outlasts
// edits elsewhere, and once the words themselves change, the page's script can still show the section.

const FNV_OFFSET = 0x811c9dc5;
const FNV_PRIME = 0x01000193;
const SPACE = 0x20;

/** FNV-1a, blind to white space, so that rewrapping a paragraph keeps its address. */
function hashOf(words: string): string {
  let hash = FNV_OFFSET;
  for (let index = 0; index < words.length; index++) {
    const code = words.charCodeAt(index);
    if (code > SPACE) hash = Math.imul(hash ^ code, FNV_PRIME);
  }
  return (hash >>> 0).toString(36);
}

function addressIn(document: Document, section: Section | undefined, kind: 'p' | 'r' | 't', words: string): string {
  const anchor = section ? sectionAnchor(document, section) : 'top';
  return `${anchor}~${kind}${hashOf(words)}`;
}

function wordsOf(block: RootContent): string {
  if (block.type === 'code') return block.value;
  if (block.type === 'table') return block.children.map(wordsOf).join('');
  return block.data?.source ?? '';
}

/** The anchor of each block that a page shows. A term has one already. */
export const blockAnchors = memoize((document: Document) => {
  const ids = new Ids();
  const anchors = new Map<RootContent, string>();
  for (const section of document.sections) {
    for (const block of section.blocks) {
      if (block.type === 'term') anchors.set(block, anchorsOf(document).byNode.get(block)!);
      else if (block.type !== 'directive')
        anchors.set(block, ids.claim(addressIn(document, section, 'p', wordsOf(block))));
    }
  }
  return anchors;
});

const anchorsOfRequirements = memoize((ofOneDocument: Requirement[]) => {
  const ids = new Ids();
  return new Map(
    ofOneDocument.map((one) => [one, ids.claim(addressIn(one.place.document, one.place.section, 'r', one.text))]),
  );
});

export function requirementAnchor({ requirements }: Site, requirement: Requirement): string {
  const ofItsDocument = requirementsByDocument(requirements).get(requirement.place.document)!;
  return anchorsOfRequirements(ofItsDocument).get(requirement)!;
}

function snippetsShownOn({ snippets, bySection }: DocumentCoverage): Snippet[] {
  return [...snippets, ...bySection.flatMap(({ failingUnlinked }) => failingUnlinked)];
}

const codeKey = ({ file, snippetEnd, kind }: Link): string => `${kind} ${snippetEnd} ${file}`;

const snippetsByCode = memoize(({ documents }: Coverage) =>
  groupBy(documents.flatMap(snippetsShownOn), ({ link }) => codeKey(link)),
);

const snippetAnchors = memoize((site: Site) => {
  const anchors = new Map<Snippet, string>();
  for (const covered of site.coverage.documents) {
    const ids = new Ids();
    for (const snippet of snippetsShownOn(covered)) {
      const { link, place } = snippet;
      anchors.set(
        snippet,
        ids.claim(addressIn(place.document, place.section, 't', site.labelOf(link.file) + link.text)),
      );
    }
  }
  return anchors;
});

/** For a snippet that its page shows. */
export function snippetAnchor(site: Site, snippet: Snippet): string {
  return snippetAnchors(site).get(snippet)!;
}

function placeAnchor({ document, section, paragraph, whole }: Place): string | undefined {
  if (whole) return undefined;
  const ofBlock = paragraph && blockAnchors(document).get(paragraph.block);
  return ofBlock ?? (section?.heading && sectionAnchor(document, section));
}

/** The way to a paragraph, a section or a document. `from` is the page that has the link: '' for one at the root. */
export function placeHref(from: string, place: Place): string {
  return hrefFrom(from, place.document.page, placeAnchor(place));
}

export function requirementHref(from: string, site: Site, requirement: Requirement): string {
  return hrefFrom(from, requirement.place.document.page, requirementAnchor(site, requirement));
}

/** The way to a link's snippet, which it opens. Links that share their code and their place share one. */
export function snippetHref(from: string, site: Site, { link, place }: { link: Link; place: Place }): string {
  const withItsCode = snippetsByCode(site.coverage).get(codeKey(link)) ?? [];
  const shown = withItsCode.find((one) => one.link === link) ?? withItsCode.find((one) => samePlace(one.place, place));
  return shown ? hrefFrom(from, shown.place.document.page, snippetAnchor(site, shown)) : placeHref(from, place);
}

const testFileAnchors = memoize((site: Site) => {
  const ids = new Ids();
  return new Map(
    site.tests.map(({ file }) => [file, ids.claim(`file-${site.labelOf(file).replace(/[\s\p{C}]/gu, '_')}`)]),
  );
});

/** On the page of links. */
export function testFileAnchor(site: Site, file: string): string | undefined {
  return testFileAnchors(site).get(file);
}

export function testFileHref(from: string, site: Site, file: string): string {
  return hrefFrom(from, site.pages.stats, testFileAnchor(site, file));
}
