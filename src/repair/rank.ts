import type { Matcher } from '../match/match.ts';
import { foldTitle } from '../match/tolerance.ts';
import { isSuperseded } from '../search/superseded.ts';
import type { Titles } from '../search/titles.ts';
import type { Entry, WordIndex } from '../search/word-index.ts';
import type { Document, Section } from '../spec/document.ts';
import { sectionsAbove } from '../spec/outline.ts';
import { splitKeyphrases } from '../syntax/keyphrases.ts';
import type { Address } from '../syntax/link.ts';
import type { Successors } from './follow.ts';
import { pointedTo } from './pointers.ts';
import { sectionAsKeyphrase, withPattern } from './readings.ts';
import { ITEM_COMMAND, Wording, type Fit } from './wording.ts';

/** A paragraph or heading that a broken link may have meant. Its score only says which to suggest first. */
export interface Candidate extends Fit {
  entry: Entry;
  /** The reading of the link that led here. */
  address: Address;
  score: number;
  /** From 0 to 1: how likely it is what the link's old text became. */
  likeOldText: number;
  /** Whether it is in a document that the link names. */
  inDocument: boolean;
  /** From 0 to 1: how likely it is in the section that the link names, or in what that became. */
  inSection: number;
  /** Whether it is a heading or a list term that names just what the link quotes. */
  isTerm?: boolean;
  /** Whether it is the link's section, offered for want of a paragraph with the keyphrases. */
  isLastResort?: boolean;
  /** Text that a link should not come to rest on. */
  drawback?: 'pointer' | 'superseded';
}

export interface Specs {
  index: WordIndex;
  titles: Titles;
  matcher: Matcher;
}

/** What each kind of evidence adds to a score. */
const POINTS = {
  wording: 10,
  exact: 1,
  likeOldText: 8,
  document: 2,
  /** A document whose id shares a part with the link. */
  relatedDocument: 0.7,
  /** A document that a pointer in the link's own leads to. */
  pointedTo: 2,
  section: 2,
  term: 2,
  pointer: -5,
  superseded: -3,
  /** Taking a link's section for its keyphrases is a second thought, and more so where the section was there once. */
  sectionLeftOut: -3,
  knownSectionLeftOut: -6,
};

/** A section without the link's keyphrases says less than the author did, so any fair paragraph beats it. */
const LAST_RESORT = { share: 0.55, mostPoints: 13 };
/** The wording of a heading that has the keyphrases but for a typo. */
const MISSPELLED_HEADING = 0.9;

/** The likeness of titles from which a heading is a candidate, and from which its paragraphs are. */
const LIKE_TITLE = { heading: 0.3, paragraphs: 0.6 };
/** The likeness to the old text from which a candidate possibly or probably is what that became, or is that very text. */
export const LIKE_OLD_TEXT = { possible: 0.35, probable: 0.5, unchanged: 0.85 };
/** From this wording, a pointer is about what the link quotes. */
const POINTER_WORDING = 0.7;
/** How many of the paragraphs that share most words with the link are scored, and how many of a likely section. */
const SCORED = { anywhere: 60, terms: 40, inDocument: 40, inSection: 1000 };
const MOST_CANDIDATES = 30;

const bestFirst = (candidates: Candidate[]): Candidate[] => candidates.sort((a, b) => b.score - a.score);
const isTermEntry = ({ paragraph }: Entry): boolean => paragraph?.node.type === 'term';

/** Scores today's paragraphs and headings as answers to one reading of a broken link. */
export class Ranker {
  private readonly specs: Specs;
  private readonly address: Address;
  private readonly successors: Successors;
  /** The documents that the link names. */
  private readonly named: Document[];
  /** The headings that are like the link's section, each with its likeness. */
  private readonly likeSection: Map<Entry, number>;
  /** The parts of the link's address that another document's id may share. */
  private readonly nameParts: string[];

  constructor(specs: Specs, address: Address, successors: Successors) {
    const { matcher, titles, index } = specs;
    this.specs = specs;
    this.address = address;
    this.successors = successors;
    this.named = matcher.names.find(address.document).entries;
    this.nameParts = [...address.document.toLowerCase().split('::'), foldTitle(address.section ?? '')];
    this.likeSection = new Map(titles.like(this.plain(address.section ?? '')));
    // A number or an anchor says nothing of its section's words.
    const section = matcher.resolve(withPattern(address, '')).place?.section;
    const heading = section && index.entryOf(section);
    if (heading) this.likeSection.set(heading, 1);
  }

  /** Best first. */
  rank(): Candidate[] {
    if (this.address.section === null) return [];
    const candidates = this.address.pattern === '' ? this.forSection() : this.forKeyphrases();
    return bestFirst(this.withDrawbacks(bestFirst(candidates).slice(0, MOST_CANDIDATES)));
  }

  private forSection(): Candidate[] {
    const points = this.successors.size > 0 ? POINTS.knownSectionLeftOut : POINTS.sectionLeftOut;
    // Of course the text under a like heading has words like that heading's.
    const isUnderLikeHeading = ({ entry, likeOldText, isExact }: Candidate): boolean =>
      likeOldText < LIKE_OLD_TEXT.probable &&
      !isExact &&
      this.likenessOf(entry.section, this.likeSection) > LIKE_TITLE.heading;
    const paragraphs = this.paragraphs(sectionAsKeyphrase(this.address)).filter((found) => !isUnderLikeHeading(found));
    return [...this.headings(), ...paragraphs.map((found) => ({ ...found, score: found.score + points }))];
  }

  private forKeyphrases(): Candidate[] {
    const asHeadings = this.address.isQuote ? [] : this.keyphrasesAsHeading();
    // Of course the text under a heading has that heading's word.
    const isUnderTerm = ({ entry, likeOldText }: Candidate): boolean =>
      likeOldText < LIKE_OLD_TEXT.probable &&
      !isTermEntry(entry) &&
      asHeadings.some((found) => found.isTerm && found.entry.section === entry.section);
    const paragraphs = this.paragraphs(this.address).filter((found) => !isUnderTerm(found));
    const lastResorts = this.headings().map((heading) => ({
      ...heading,
      score: Math.min(heading.score, LAST_RESORT.mostPoints) * LAST_RESORT.share,
      isLastResort: true,
    }));
    return [...paragraphs, ...asHeadings, ...lastResorts];
  }

  private plain(text: string): string {
    const document = this.named.at(0) ?? this.specs.matcher.documents.at(0);
    return document?.markup.plain(text) ?? text;
  }

  private likenessOf(section: Section, among: Map<Entry, number>): number {
    const heading = this.specs.index.entryOf(section);
    return (heading && among.get(heading)) ?? 0;
  }

  /** The headings that are more than so like the link's section, or that its old text leads to. */
  private likelyHeadings(least: number): Entry[] {
    const alike = [...this.likeSection].filter(([, likeness]) => likeness > least).map(([heading]) => heading);
    const followed = [...this.successors.keys()].filter(({ paragraph }) => !paragraph);
    return [...new Set([...alike, ...followed])];
  }

  private candidate(entry: Entry, address: Address, fit: Fit, inSection = 0, isTerm = false): Candidate {
    const likeOldText = this.successors.get(entry) ?? 0;
    const inDocument = this.named.includes(entry.document);
    const idParts = entry.document.id.toLowerCase().split('::');
    let score = POINTS.wording * fit.wording + POINTS.likeOldText * likeOldText + POINTS.section * inSection;
    if (fit.isExact) score += POINTS.exact;
    if (inDocument) score += POINTS.document;
    else if (idParts.some((part) => this.nameParts.includes(part))) score += POINTS.relatedDocument;
    if (inDocument && isTerm) score += POINTS.term;
    return { ...fit, entry, address, score, likeOldText, inDocument, inSection, isTerm };
  }

  private headings(): Candidate[] {
    return this.likelyHeadings(LIKE_TITLE.heading).map((heading) => {
      const wording = this.likenessOf(heading.section, this.likeSection);
      return this.candidate(heading, withPattern(this.address, ''), { wording, isExact: wording === 1 });
    });
  }

  /** A list item may have become a section of its own. */
  private keyphrasesAsHeading(): Candidate[] {
    const { titles } = this.specs;
    const phrase = this.plain(splitKeyphrases(this.address.pattern).join(' ').replace(ITEM_COMMAND, '')).trim();
    const address = withPattern(this.address, '');
    const naming = titles.naming(phrase);
    const misspelled = titles.spelledAs(phrase).filter((heading) => !naming.includes(heading));
    return [
      ...misspelled.map((heading) => this.candidate(heading, address, { wording: MISSPELLED_HEADING, isExact: false })),
      ...naming.map((heading) => {
        const above = sectionsAbove(heading.document, heading.section);
        const inSection = Math.max(0, ...above.map((section) => this.likenessOf(section, this.likeSection)));
        return this.candidate(heading, address, { wording: 1, isExact: true }, inSection, true);
      }),
    ];
  }

  private paragraphsToScore(wording: Wording): Set<Entry> {
    const { index } = this.specs;
    const { words } = wording;
    const isNamed = ({ document }: Entry): boolean => this.named.includes(document);
    const headings = this.likelyHeadings(LIKE_TITLE.paragraphs).filter(
      (heading) => isNamed(heading) || this.successors.has(heading),
    );
    const below = ({ section }: Entry): Entry[] => index.paragraphsOf(section).filter((one) => wording.mayFit(one));
    return new Set([
      ...index.closest(words, SCORED.anywhere),
      ...(wording.asksForTerm ? index.closest(words, SCORED.terms, isTermEntry) : []),
      ...index.closest(words, SCORED.inDocument, isNamed),
      ...headings.flatMap((heading) => below(heading).slice(0, SCORED.inSection)),
      ...this.successors.keys(),
    ]);
  }

  private paragraphs(address: Address): Candidate[] {
    const wording = new Wording(address, this.specs.index, (text) => this.plain(text));
    return [...this.paragraphsToScore(wording)].flatMap((entry) => {
      if (!entry.paragraph) return [];
      const fit = wording.fitOf(entry, entry.paragraph);
      const inSection = Math.max(
        this.likenessOf(entry.section, this.likeSection),
        this.likenessOf(entry.section, this.successors),
      );
      if (!isTermEntry(entry)) return this.candidate(entry, address, fit, inSection);
      const found = this.candidate(entry, address, fit, inSection, fit.isExact && wording.isDefinedBy(entry));
      return { ...found, score: found.score + wording.likenessToTerm(entry) };
    });
  }

  /** The documents that a candidate points to, if it is only a pointer. Text that has not changed is no leftover. */
  private pointedToBy({ entry, likeOldText, isLastResort }: Candidate): Document[] | undefined {
    const isUnchanged = likeOldText > LIKE_OLD_TEXT.unchanged && !isLastResort;
    return isUnchanged ? undefined : pointedTo(entry, this.specs.matcher.names);
  }

  /** A pointer that stayed behind loses, and the document that it points to gains. */
  private withDrawbacks(candidates: Candidate[]): Candidate[] {
    const pointed = candidates
      .filter(({ inDocument, wording, isLastResort }) => inDocument && wording > POINTER_WORDING && !isLastResort)
      .flatMap((found) => this.pointedToBy(found) ?? []);
    const namesSuperseded = this.named.every(isSuperseded);
    return candidates.map((found): Candidate => {
      const { document } = found.entry;
      if (this.pointedToBy(found)) return { ...found, drawback: 'pointer', score: found.score + POINTS.pointer };
      if (isSuperseded(document) && !(found.inDocument && namesSuperseded)) {
        return { ...found, drawback: 'superseded', score: found.score + POINTS.superseded };
      }
      return pointed.includes(document) ? { ...found, score: found.score + POINTS.pointedTo } : found;
    });
  }
}
