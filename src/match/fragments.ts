import { getOrAdd, memoize } from '../collections.ts';
import type { Document, Section } from '../spec/document.ts';
import { isPlainText } from '../spec/formats.ts';
import { plainTitle } from '../spec/plain.ts';
import { numberedParagraphs } from '../spec/rfc/numbering.ts';
import { anchorsOf } from './anchors.ts';
import { placeOfExtent, wholeOf, type Extent, type Place } from './verdict.ts';

const NUMBER = String.raw`(?<number>(?:\d+|[a-z])(?:\.\d+)*)`;
/** `section-7.3`, `rfc.section.7.3` and `appendix-A.1`, each perhaps with a paragraph: `-2` or `.p.2`. */
const NUMBERED = new RegExp(
  String.raw`^(?:rfc\.)?(?:section-appendix|section|appendix|sec)[-.]?${NUMBER}(?:(?:-|\.p\.)(?<paragraph>\d+(?:\.\d+)*))?$`,
  'i',
);
/** A letter alone may be a word, so it needs a label or a dot. */
const NUMBER_IN_TITLE = /^(?:§ ?|Section |Appendix |Annex |(?=\d|[A-Z]\.))(?<number>(?:\d+|[A-Z])(?:\.\d+)*)(?![\w-])/;
const SHORTEST_CUT_NAME = 32;

const linesOf = memoize(({ text }: Document) => text.split('\n'));

const sectionsByNumber = memoize((document: Document) => {
  const sections = new Map<string, Section>();
  for (const section of document.sections.toReversed()) {
    const title = `${section.heading?.data?.label ?? ''} ${plainTitle(document, section)}`.trim();
    const number = NUMBER_IN_TITLE.exec(title)?.groups?.number;
    if (number && section.heading) sections.set(number, section);
  }
  return sections;
});

/** Where the text does not show which paragraph has a number, the section is all that is known. */
function numberedExtent(document: Document, fragment: string): Extent | undefined {
  const { number, paragraph } = NUMBERED.exec(fragment)?.groups ?? {};
  const section = number ? sectionsByNumber(document).get(number.toUpperCase()) : undefined;
  if (!section || !paragraph) return section && { section };
  return { section, paragraphs: numberedParagraphs(section, linesOf(document), paragraph.split('.').map(Number)) };
}

/** An RFC's HTML cuts the anchor that it makes of a long title. */
function uncut(document: Document, fragment: string): string | undefined {
  if (!fragment.startsWith('name-') || fragment.length < SHORTEST_CUT_NAME) return undefined;
  return [...anchorsOf(document).nodes.keys()].find((id) => id.startsWith(fragment));
}

function search(document: Document, fragment: string): Place | undefined {
  const anchors = anchorsOf(document);
  const extent =
    anchors.extentOf(fragment) ??
    numberedExtent(document, fragment) ??
    anchors.extentOf(anchors.find(fragment) ?? uncut(document, fragment) ?? '');
  if (extent) return placeOfExtent(document, extent);
  // The text of an RFC lacks the anchors that its HTML has for pages, figures and terms.
  const isOnlyInHtml = isPlainText(document.file) && !/^(?:rfc\.)?(?:section|appendix)\b/.test(fragment);
  return isOnlyInHtml ? wholeOf(document) : undefined;
}

const knownIn = memoize<Document, Map<string, Place | null>>(() => new Map());

/** The place of a URL's fragment, or of `section-N` in any document that numbers its headings. */
export function placeAtFragment(document: Document, fragment: string): Place | undefined {
  return getOrAdd(knownIn(document), fragment, () => search(document, fragment) ?? null) ?? undefined;
}
