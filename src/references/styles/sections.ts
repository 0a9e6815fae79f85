import type { Mention, Origin } from '../style.ts';
import { hitsIn, type Hit, type TestText } from '../test-text.ts';
import { quoteBeside } from './quote.ts';

const RFC = String.raw`\[?\b(?:RFC|rfc)[ -]?(?<rfc>\d{1,5})\b\]?`;
const PATH = String.raw`(?<![\w./:-])\x60?(?<path>[\w./-]{1,200}\.(?:md|mdx|markdown|txt|html|pod|rakudoc))\b\x60?`;
const DOCUMENT = `(?:${RFC}|${PATH})`;
/** A year or an amount goes on with more digits, and a version with a letter. */
const NUMBER = String.raw`(?:\d{1,3}|[A-Z](?![a-z]))(?:\.\d{1,3}){0,6}(?![\w]|\.\w)`;
const LABEL = String.raw`(?:§§?\s*|\b(?:[Ss]ec(?:tions?|t?\.?)|[Aa]ppendix)\s*|\bS(?=\d)|\bs\. ?|#(?=\d+\.\d))`;
/** After a comma alone, a number must have a dot or a sign to be a further section. */
const FURTHER = String.raw`\s*(?:,|/|&|\+|and|, and)\s*(?:§\s*|(?=\d+\.\d))${NUMBER}`;
const NUMBERS = `(?<numbers>${NUMBER}(?:${FURTHER})*)`;

/** `RFC 9000, Section 7.3`, and with no label only a number that has a dot: `RFC 9000 7.3`. */
const DOCUMENT_FIRST = new RegExp(
  String.raw`${DOCUMENT}(?:(?:'s)?[\s,:(-]{0,80}${LABEL}|,? (?=\d+\.\d))${NUMBERS}`,
  'g',
);
/** `Section 7.3 of RFC 9000`. */
const SECTION_FIRST = new RegExp(String.raw`${LABEL}${NUMBERS}\.?\s+(?:of|in)\s+${DOCUMENT}`, 'g');
/** `docs/design.md#retries`. A fragment that goes on with a colon is the start of a title. */
const WITH_ANCHOR = new RegExp(
  String.raw`${PATH}#(?!L\d|\d+\.\d)(?<anchor>[\p{L}\p{N}][\p{L}\p{N}_-]*)(?![\p{L}\p{N}_:-])`,
  'gu',
);
const EACH_NUMBER = new RegExp(String.raw`(?<![\w.])${NUMBER}`, 'g');

function originOf({ groups: { rfc, path = '' } }: Hit): Origin {
  return rfc ? { by: 'url', name: `https://www.rfc-editor.org/rfc/rfc${Number(rfc)}` } : { by: 'path', name: path };
}

function mentionsOf(hit: Hit): Mention[] {
  const { from, to, groups } = hit;
  const origin = originOf(hit);
  if (groups.anchor) return [{ from, to, id: groups.anchor, origin, quote: quoteBeside(hit) }];
  const numbers = groups.numbers?.match(EACH_NUMBER) ?? [];
  if (numbers.length === 1) return [{ from, to, id: `section-${numbers[0]}`, origin, quote: quoteBeside(hit) }];
  const document = groups.path ?? `RFC ${groups.rfc}`;
  return numbers.map((number) => ({ from, to, text: `${document} §${number}`, id: `section-${number}`, origin }));
}

export function findSections(test: TestText): Mention[] {
  const sectionFirst = hitsIn(test.passages(), SECTION_FIRST);
  // In "RFC 1, Section 2 of RFC 3", the section is of the second.
  const isApart = ({ from, to }: Hit): boolean => sectionFirst.every((other) => to <= other.from || other.to <= from);
  const documentFirst = hitsIn(test.passages(), DOCUMENT_FIRST).filter(isApart);
  return [...sectionFirst, ...documentFirst, ...hitsIn(test.passages(), WITH_ANCHOR)].flatMap(mentionsOf);
}
