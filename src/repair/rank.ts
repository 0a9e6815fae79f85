import { memoize, sum } from '../collections.ts';
import type { Matcher } from '../match/match.ts';
import { findQuote } from '../match/quote.ts';
import { holdsKeyphrases } from '../match/search.ts';
import { textsOf } from '../match/texts.ts';
import { foldTitle, quotedPhrases, tolerantKeyphrases } from '../match/tolerance.ts';
import type { Document, Markup } from '../spec/document.ts';
import { sectionsAbove } from '../spec/outline.ts';
import { plainTitle } from '../spec/plain.ts';
import { keyphrasesOf, type Address } from '../syntax/link.ts';
import { splitKeyphrases } from '../syntax/keyphrases.ts';
import { align } from '../search/align.ts';
import type { WordIndex, Entry } from '../search/word-index.ts';
import type { Successors } from './follow.ts';
import type { Trail } from './history.ts';
import { sectionAsKeyphrase, withPattern } from './readings.ts';
import { textFor } from './rewrite.ts';
import { isSuperseded } from '../search/superseded.ts';
import { pointedTo } from './stubs.ts';
import { survivals, type Survival, type Swap } from './survival.ts';
import type { Titles } from '../search/titles.ts';
import { wordsIn } from '../search/words.ts';

export interface Candidate {
  entry: Entry;
  /** The reading of the link that led here. */
  address: Address;
  score: number;
  /** From 0 to 1: how well the entry has the link's words. */
  wording: number;
  /** Whether it has every keyphrase as it is written. */
  intact: boolean;
  /** Set where the words that the author quoted stand there, but for spelling, markup or a renaming. */
  survival?: Survival;
  /** Whether it is a heading or a list term that names just what the link quotes. */
  isTerm?: boolean;
  /** From 0 to 1: how surely history leads here. */
  lineage: number;
  inDocument: boolean;
  /** Whether its document shares a part of its id with the link, or a pointer in the link's document leads there. */
  isRelated: boolean;
  /** From 0 to 1: how surely it is in the section that the link names, or in what that became. */
  inSection: number;
  /** How telling the link's words are. */
  weight: number;
  /** Text that a link should not come to rest on: a pointer that stayed behind, or a superseded document. */
  drawback?: 'stub' | 'superseded';
}

/** What each kind of evidence adds to a score. */
const POINTS = {
  wording: 10,
  intact: 1,
  lineage: 8,
  document: 2,
  family: 0.7,
  section: 2,
  pointer: 2,
  term: 2,
  stub: -5,
  superseded: -3,
};

/** The sections that a link without keyphrases may have left out are a second thought. */
const LEFT_OUT_SECTION = { untraced: -3, traced: -6 };
/** One changed word, however rare, must not outweigh the rest of a phrase. */
const HEAVIEST_WORD = 6.5;

/** The start of a long quote is enough to find its first paragraph. */
const MOST_WORDS = 40;

const ITEM = /^=item\b/;

export interface Specs {
  wordIndex: WordIndex;
  titles: Titles;
  matcher: Matcher;
}

const bestFirst = (candidates: Candidate[]): Candidate[] => candidates.sort((a, b) => b.score - a.score);

/** Scores today's paragraphs and headings as answers to one reading of a broken link. */
export class Ranker {
  private readonly wordIndex: WordIndex;
  private readonly matcher: Matcher;
  private readonly address: Address;
  private readonly successors: Successors;
  private readonly named: Document[];
  private readonly trail?: Trail;
  private readonly titles: Titles;
  /** The headings that are like the link's section. */
  private readonly likeSection: Map<Entry, number>;
  /** The parts of the link's address that another document's id may share. */
  private readonly nameParts: string[];

  constructor({ wordIndex, titles, matcher }: Specs, address: Address, trail?: Trail) {
    this.wordIndex = wordIndex;
    this.titles = titles;
    this.matcher = matcher;
    this.address = address;
    this.trail = trail;
    this.successors = trail?.successors ?? new Map<Entry, number>();
    this.named = matcher.names.find(address.document).entries;
    // A number or an anchor says nothing of its section's words.
    const { section } = matcher.resolve(withPattern(address, '')).place ?? {};
    const heading = section && wordIndex.entryOf(section);
    const alike = titles.like(this.plain(address.section ?? ''));
    this.likeSection = heading && alike.get(heading) !== 1 ? new Map([...alike, [heading, 1]]) : alike;
    this.nameParts = [...address.document.toLowerCase().split('::'), foldTitle(address.section ?? '')];
  }

  /** Best first. `isRenaming` is asked about each name that another has replaced. */
  async rank(isRenaming: (swap: Swap) => Promise<boolean>): Promise<Candidate[]> {
    const { address } = this;
    if (address.section === null) return [];
    const headings = this.headings();
    const asHeadings = address.pattern === '' || address.isQuote ? [] : this.keyphrasesAsHeading();
    // Of course the text under a heading has that heading's word.
    const isUnderTerm = ({ entry, lineage }: Candidate): boolean =>
      lineage < 0.5 &&
      entry.paragraph!.node.type !== 'term' &&
      asHeadings.some((found) => found.isTerm && found.entry.section === entry.section);
    const candidates =
      address.pattern !== ''
        ? [
            ...this.paragraphs(address).filter((found) => !isUnderTerm(found)),
            ...asHeadings,
            ...headings.map((heading) => this.asLastResort(heading)),
          ]
        : [
            ...headings,
            ...this.paragraphs(sectionAsKeyphrase(address)).map((found) => ({
              ...found,
              score: found.score + (this.successors.size > 0 ? LEFT_OUT_SECTION.traced : LEFT_OUT_SECTION.untraced),
            })),
          ];
    const best = bestFirst(candidates).slice(0, 30);
    for (const found of best.filter(({ wording, survival }) => wording >= 0.3 && !survival))
      await this.findSurvival(found, isRenaming);
    return bestFirst(this.weighDrawbacks(best));
  }

  private async findSurvival(found: Candidate, isRenaming: (swap: Swap) => Promise<boolean>): Promise<void> {
    const { document, section, paragraph } = found.entry;
    const isInUse = (word: string): boolean => this.wordIndex.has(word);
    const written = paragraph ? quotedPhrases(found.address, document) : [this.plain(this.address.section!)];
    let quoted = written;
    // Bare words that stood together were one phrase, which a word between them changes.
    const [then] = survivals(quoted, this.trail?.oldText ?? '', () => true);
    const wasOnePhrase = quoted.length > 1 && then?.stretch;
    if (wasOnePhrase) quoted = [quoted.join(' ')];
    const text = paragraph ? textFor(found.address, found.entry) : plainTitle(document, section);
    // In one word alone, as in `qq:`, every character counts.
    const isOneWord = paragraph && !/\s/.test(quoted.join(' ').trim()) && /\W/.test(quoted[0]);
    for (const survival of isOneWord && !found.intact ? [] : survivals(quoted, text, isInUse)) {
      if (!paragraph && survival.phrases[0].length < text.replace(/\W+$/, '').length - 1) continue;
      if (survival.swaps.length > 0 && !(await isRenaming(survival.swaps[0]))) continue;
      found.survival = survival;
      if (found.intact || !survival.stretch) return;
      const wording = Math.max(found.wording, 0.95);
      found.score += POINTS.wording * (wording - found.wording) + POINTS.intact;
      found.wording = wording;
      return;
    }
    if (found.intact && !wasOnePhrase) found.survival = { phrases: written, swaps: [] };
  }

  private plain(text: string): string {
    return (this.named[0] ?? this.matcher.documents[0])?.markup.plain(text) ?? text;
  }

  private sectionLikeness({ section }: Entry): number {
    return this.likeSection.get(this.wordIndex.entryOf(section)!) ?? 0;
  }

  /** The headings that are at least so like the link's section, or that history leads to. */
  private likelyHeadings(least: number): Entry[] {
    const alike = [...this.likeSection].filter(([, likeness]) => likeness > least).map(([heading]) => heading);
    return [...new Set([...alike, ...[...this.successors.keys()].filter(({ paragraph }) => !paragraph)])];
  }

  private candidate(
    entry: Entry,
    address: Address,
    evidence: Pick<Candidate, 'wording' | 'intact' | 'weight'>,
  ): Candidate {
    const lineage = this.successors.get(entry) ?? 0;
    const inDocument = this.named.includes(entry.document);
    const isRelated =
      !inDocument &&
      entry.document.id
        .toLowerCase()
        .split('::')
        .some((part) => this.nameParts.includes(part));
    const inSection = entry.paragraph
      ? Math.max(this.sectionLikeness(entry), this.successors.get(this.wordIndex.entryOf(entry.section)!) ?? 0)
      : 0;
    const score =
      POINTS.wording * evidence.wording +
      POINTS.intact * Number(evidence.intact) +
      POINTS.lineage * lineage +
      (inDocument ? POINTS.document : POINTS.family * Number(isRelated)) +
      POINTS.section * inSection;
    return {
      entry,
      address,
      score,
      lineage,
      inDocument,
      isRelated,
      inSection,
      wording: evidence.wording,
      intact: evidence.intact,
      weight: evidence.weight,
    };
  }

  private headings(): Candidate[] {
    const weight = this.wordIndex.weighAll(wordsIn(this.plain(this.address.section ?? '')));
    return this.likelyHeadings(0.3).map((heading) => {
      const wording = this.sectionLikeness(heading);
      return this.candidate(heading, withPattern(this.address, ''), { wording, intact: wording === 1, weight });
    });
  }

  /** A section without the link's keyphrases says less than the author did, so any fair paragraph beats it. */
  private asLastResort(heading: Candidate): Candidate {
    return {
      ...heading,
      score: Math.min(heading.score, 13) * 0.55,
      wording: 0,
      intact: false,
      lineage: 0,
      inSection: heading.wording,
    };
  }

  /** A list item may have become a section of its own. */
  private keyphrasesAsHeading(): Candidate[] {
    const { wordIndex, titles } = this;
    const phrase = this.plain(splitKeyphrases(this.address.pattern).join(' ').replace(ITEM, '')).trim();
    const weight = wordIndex.weighAll(wordsIn(phrase));
    const address = withPattern(this.address, '');
    const named = titles.naming(phrase);
    const alike = titles.spelledAs(phrase).filter((heading) => !named.includes(heading));
    return [
      ...alike.map((heading) => this.candidate(heading, address, { wording: 0.9, intact: false, weight })),
      ...named.map((heading): Candidate => {
        const found = this.candidate(heading, address, { wording: 1, intact: true, weight });
        const above = sectionsAbove(heading.document, heading.section).flatMap(
          (section) => wordIndex.entryOf(section) ?? [],
        );
        const inSection = Math.max(0, ...above.map((entry) => this.likeSection.get(entry) ?? 0));
        return {
          ...found,
          inSection,
          score: found.score + POINTS.section * inSection + (found.inDocument ? POINTS.term : 0),
          isTerm: true,
          survival: { phrases: [phrase], swaps: [], stretch: { from: 0, to: phrase.length } },
        };
      }),
    ];
  }

  private paragraphs(address: Address): Candidate[] {
    const { wordIndex } = this;
    const keyphrases = keyphrasesOf(address);
    const phrase = this.plain(keyphrases.join(' ')).replace(/\/$/, '');
    const wantsTerm = ITEM.test(phrase);
    const words = wordsIn(phrase.replace(ITEM, '')).slice(0, MOST_WORDS);
    const weights = words.map((word) => Math.min(HEAVIEST_WORD, wordIndex.weigh(word)));
    const weight = sum(weights, (value) => value);
    const nearby = this.likelyHeadings(0.6).filter(
      (heading) => this.named.includes(heading.document) || this.successors.has(heading),
    );
    // A short phrase may be all typo, but a longer one shares a telling word with its paragraph.
    const telling = new Set(words.filter((_, index) => weights[index] > 3));
    const mayFit = (entry: Entry): boolean => telling.size < 3 || entry.words.some((word) => telling.has(word));
    const entries = new Set([
      ...wordIndex.closest(words, 60),
      ...(wantsTerm ? wordIndex.closest(words, 40, ({ paragraph }) => paragraph!.node.type === 'term') : []),
      ...wordIndex.closest(words, 40, ({ document }) => this.named.includes(document)),
      ...nearby.flatMap(({ section }) => wordIndex.paragraphsOf(section).filter(mayFit).slice(0, 1000)),
      ...[...this.successors.keys()].filter(({ paragraph }) => paragraph),
    ]);
    const readingsIn = memoize((markup: Markup) => tolerantKeyphrases(address.pattern, markup));

    return [...entries].map((entry) => {
      const { markup } = entry.document;
      const texts = textsOf(entry.document);

      const intact = address.isQuote
        ? findQuote(entry.document, entry.section, address.pattern)?.paragraph === entry.paragraph
        : texts.exact(entry.paragraph!).some((text) => holdsKeyphrases(text, keyphrases));
      const isTolerated = (): boolean =>
        texts
          .tolerant(entry.paragraph!)
          .some((text) => readingsIn(markup).some((reading) => holdsKeyphrases(text, reading)));
      const { quality } = align(words, weights, entry.words);
      // Words that stand far apart in a long paragraph can be there by chance.
      const fit =
        intact || (quality > 0.3 && isTolerated())
          ? 0.6 + 0.4 * (words.length > 0 && !address.isQuote ? quality : 1)
          : 0.92 * quality;
      const isTerm = entry.paragraph!.node.type === 'term';
      const wording = wantsTerm && !isTerm && !intact ? 0.5 * fit : fit;
      // Of the terms that have the words, the one that has no others is meant.
      const names = isTerm ? wordIndex.similarity([...words, ...wordsIn('=item')], entry.words) : 0;
      const found = this.candidate(entry, address, { wording, intact, weight });
      // A term defines a word, where other paragraphs only use it.
      const defines = isTerm && intact && !wantsTerm && entry.words.slice(2).join(' ') === words.join(' ');
      return {
        ...found,
        isTerm: defines,
        score: found.score + names + (defines && found.inDocument ? POINTS.term : 0),
      };
    });
  }

  /** A pointer that stayed behind loses, and the document that it points to gains. */
  private weighDrawbacks(candidates: Candidate[]): Candidate[] {
    // Text that history finds unchanged was never more than it is now, so it is no leftover.
    const pointers = new Map(
      candidates.map((found) => [found, found.lineage > 0.85 ? undefined : pointedTo(found.entry, this.matcher.names)]),
    );
    const pointed = new Set(
      candidates.flatMap((found) => (found.inDocument && found.wording > 0.7 && pointers.get(found)) || []),
    );
    return candidates.map((found) => {
      const { document } = found.entry;
      const drawback = pointers.get(found)
        ? 'stub'
        : isSuperseded(document) && !(found.inDocument && this.named.every(isSuperseded))
          ? 'superseded'
          : undefined;
      return {
        ...found,
        drawback,
        isRelated: found.isRelated || pointed.has(document),
        score: found.score + (drawback ? POINTS[drawback] : pointed.has(document) ? POINTS.pointer : 0),
      };
    });
  }
}
