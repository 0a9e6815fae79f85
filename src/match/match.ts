import { getOrAdd, memoize } from '../collections.ts';
import { NameIndex } from '../spec/catalog.ts';
import type { Document, Paragraph, Section } from '../spec/document.ts';
import type { Address, Link } from '../syntax/link.ts';
import { splitKeyphrases } from '../syntax/keyphrases.ts';
import { decodeOrKeep } from '../text/paths.ts';
import { anchorsOf } from './anchors.ts';
import { findQuote } from './quote.ts';
import { resolveReference } from './reference.ts';
import { holdsKeyphrases } from './search.ts';
import { textsOf } from './texts.ts';
import { tolerantKeyphrases } from './tolerance.ts';
import { wholeOf, type Place, type Resolution, type Verdict } from './verdict.ts';

/** A section that a link searches. */
interface Scope {
  document: Document;
  section: Section;
  /** The part of it that an anchor on a block leads to. */
  paragraphs?: Paragraph[];
}

export type ParagraphPlace = Place & { paragraph: Paragraph };

const MALFORMED: Resolution = { status: 'malformed' };

function found(place: Place, isExact: boolean): Resolution {
  return { status: 'ok', match: isExact ? 'exact' : 'tolerant', place };
}

function scopesOf(documents: Document[], title: string, exactly: boolean): Scope[] {
  return documents.flatMap((document) => {
    const texts = textsOf(document);
    const sections = exactly ? texts.sectionsTitled(title) : texts.sectionsRoughlyTitled(title);
    return sections.map((section) => ({ document, section }));
  });
}

function anchoredScopes(documents: Document[], name: string, exactly: boolean): Scope[] {
  return documents.flatMap((document) => {
    const anchors = anchorsOf(document);
    const extent = anchors.extentOf(exactly ? decodeOrKeep(name) : (anchors.find(decodeOrKeep(name)) ?? ''));
    return extent ? { document, ...extent } : [];
  });
}

/** The paragraphs that have some keyphrases exactly, in the order of the search. */
function* exactFits(scopes: Scope[], keyphrases: string[]): Generator<ParagraphPlace, undefined> {
  const holds = (text: string): boolean => holdsKeyphrases(text, keyphrases);
  for (const { document, section, paragraphs = section.paragraphs } of scopes) {
    const texts = textsOf(document);
    for (const paragraph of paragraphs) if (texts.exact(paragraph).some(holds)) yield { document, section, paragraph };
  }
}

export const looksLikeRuleId = (keyphrase: string): boolean => /^(?:r\[|\w+[.-]\w)/.test(keyphrase);

/** Most documents have none, and this spares finding their anchors. */
const mayHaveRules = memoize(({ text }: Document) => /\br\[[^\s\]]+\]/.test(text));

function ruleIdIn(keyphrase: string): string {
  return keyphrase.replace(/^r\[(.*)\]$/, '$1');
}

/** Whether a keyphrase is the whole id of one of a document's rules. */
export function isRuleId(document: Document, keyphrase: string): boolean {
  const id = ruleIdIn(keyphrase);
  if (!looksLikeRuleId(keyphrase) || !mayHaveRules(document)) return false;
  return anchorsOf(document).nodes.get(id)?.data?.rules?.includes(id) ?? false;
}

/** The rule that a keyphrase is the whole id of, if it stands in one of the scopes. */
function ruleNamed(scopes: Scope[], keyphrase: string): Scope | undefined {
  for (const { document, section } of scopes) {
    const extent = isRuleId(document, keyphrase) ? anchorsOf(document).extentOf(ruleIdIn(keyphrase)) : undefined;
    if (extent?.section === section) return { document, ...extent };
  }
  return undefined;
}

function findExactly(scopes: Scope[], keyphrases: string[]): Place | undefined {
  if (scopes.length === 0) return undefined;
  const [{ document, section, paragraphs }] = scopes;
  if (keyphrases.length === 0)
    return paragraphs ? { document, section, paragraph: paragraphs[0] } : { document, section };
  const rule = ruleNamed(scopes, keyphrases[0]);
  return rule ? findExactly([rule], keyphrases.slice(1)) : exactFits(scopes, keyphrases).next().value;
}

function* tolerantFits(scopes: Scope[], { pattern }: Address): Generator<ParagraphPlace, undefined> {
  for (const { document, section, paragraphs = section.paragraphs } of scopes) {
    const texts = textsOf(document);
    const readings = tolerantKeyphrases(pattern, document.markup);
    const holds = (text: string): boolean => readings.some((keyphrases) => holdsKeyphrases(text, keyphrases));
    for (const paragraph of paragraphs)
      if (texts.tolerant(paragraph).some(holds)) yield { document, section, paragraph };
  }
}

/** The sections that have an address's title or anchor only if tolerance is shown. */
function otherScopes(documents: Document[], title: string, { byAnchor }: Address, titled: Scope[]): Scope[] {
  const rough = (byAnchor ? anchoredScopes : scopesOf)(documents, title, false);
  return rough.filter(({ section }) => !titled.some((scope) => scope.section === section));
}

function searchQuote(document: Document, { section: name, pattern }: Address): Resolution {
  const anchors = anchorsOf(document);
  const section = anchors.extentOf(anchors.findCited(name!) ?? '')?.section;
  if (!section) return { status: 'unknown-section' };
  const exact = pattern === '' ? { document, section } : findQuote(document, section, pattern);
  const place = exact ?? findQuote(document, section, pattern, true);
  return place ? found(place, exact !== undefined) : { status: 'no-paragraph' };
}

/** Finds the places that links name, in a set of documents. */
export class Matcher {
  readonly documents: Document[];
  readonly names: NameIndex<Document>;
  private readonly known = new Map<string, Resolution>();

  constructor(documents: Document[]) {
    this.documents = documents;
    this.names = new NameIndex(documents);
  }

  verdictOn(link: Link): Verdict {
    return { link, ...(link.malformed ? MALFORMED : this.resolve(link)) };
  }

  resolve(address: Address): Resolution {
    if (address.reference)
      return resolveReference(this.names.find(address.document).entries.at(0), address, address.reference);
    const key = `${address.document}\n${address.isQuote ? '\n\n' : address.byAnchor ? '\n' : ''}${address.section ?? ''}\n${address.pattern}`;
    return getOrAdd(this.known, key, () => this.search(address));
  }

  /** All the paragraphs that an address's keyphrases fit as well as the first, on which it lands. */
  paragraphsFitting(address: Address): ParagraphPlace[] {
    const { section: title, pattern, isQuote, byAnchor } = address;
    const keyphrases = isQuote || address.reference ? [] : splitKeyphrases(pattern);
    if (title === null || keyphrases.length === 0) return [];
    const documents = this.names.find(address.document).entries;
    const titled = (byAnchor ? anchoredScopes : scopesOf)(documents, title, true);
    if (ruleNamed(titled, keyphrases[0])) return [];
    const exact = [...exactFits(titled, keyphrases)];
    if (exact.length > 0) return exact;

    const others = otherScopes(documents, title, address, titled);
    if (ruleNamed(others, keyphrases[0])) return [];
    const inOthers = [...exactFits(others, keyphrases)];
    return inOthers.length > 0 ? inOthers : [...tolerantFits(titled.concat(others), address)];
  }

  /** The paragraphs after its own that a link's keyphrases fit too, and where it would land if its own went. */
  laterFits({ link, place }: Verdict): Place[] {
    return place?.paragraph ? this.paragraphsFitting(link).slice(1) : [];
  }

  private search(address: Address): Resolution {
    const { entries: documents, exact } = this.names.find(address.document);
    if (documents.length === 0) return { status: 'unknown-document' };
    const title = address.section;
    if (title === null) return found(wholeOf(documents[0]), exact);

    if (address.isQuote) return searchQuote(documents[0], address);
    const scopesFor = address.byAnchor ? anchoredScopes : scopesOf;
    const keyphrases = splitKeyphrases(address.pattern);
    const titled = scopesFor(documents, title, true);
    const exactPlace = findExactly(titled, keyphrases);
    if (exactPlace) return found(exactPlace, exact);

    const others = otherScopes(documents, title, address, titled);
    if (titled.length + others.length === 0) return { status: 'unknown-section' };
    const place = findExactly(others, keyphrases) ?? tolerantFits(titled.concat(others), address).next().value;
    return place ? found(place, false) : { status: 'no-paragraph' };
  }
}
