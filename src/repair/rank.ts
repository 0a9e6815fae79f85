import { memoize, sum } from '../collections.ts';
import type { Matcher } from '../match/match.ts';
import { holdsKeyphrases } from '../match/search.ts';
import { textsOf } from '../match/texts.ts';
import { foldTitle, tolerantKeyphrases } from '../match/tolerance.ts';
import type { Document, Markup } from '../spec/document.ts';
import type { Address } from '../syntax/link.ts';
import { splitKeyphrases } from '../syntax/smartlink/address.ts';
import { align } from './align.ts';
import type { Corpus, Entry } from './corpus.ts';
import type { Successors } from './follow.ts';
import { sectionAsKeyphrase, withPattern } from './readings.ts';
import { isSuperseded, pointedTo } from './stubs.ts';
import type { Titles } from './titles.ts';
import { wordsIn } from './words.ts';

export interface Candidate {
  entry: Entry;
  /** The reading of the link that led here. */
  address: Address;
  score: number;
  /** From 0 to 1: how well the entry has the link's words. */
  wording: number;
  /** Whether it has every keyphrase as it is written. */
  intact: boolean;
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
  stub: -5,
  superseded: -3,
};

/** The sections that a link without keyphrases may have left out are a second thought. */
const LEFT_OUT_SECTION = { untraced: -3, traced: -6 };
/** One changed word, however rare, must not outweigh the rest of a phrase. */
const HEAVIEST_WORD = 6.5;

const ITEM = /^=item\b/;

export interface Specs {
  corpus: Corpus;
  titles: Titles;
  matcher: Matcher;
}

const bestFirst = (candidates: Candidate[]): Candidate[] => candidates.sort((a, b) => b.score - a.score);

/** Scores today's paragraphs and headings as answers to one reading of a broken link. */
export class Ranker {
  private readonly corpus: Corpus;
  private readonly matcher: Matcher;
  private readonly address: Address;
  private readonly successors: Successors;
  private readonly named: Document[];
  private readonly titles: Titles;
  /** The headings that are like the link's section. */
  private readonly likeSection: Map<Entry, number>;
  /** The parts of the link's address that another document's id may share. */
  private readonly nameParts: string[];

  constructor({ corpus, titles, matcher }: Specs, address: Address, successors: Successors = new Map()) {
    this.corpus = corpus;
    this.titles = titles;
    this.matcher = matcher;
    this.address = address;
    this.successors = successors;
    this.named = matcher.names.find(address.document).entries;
    this.likeSection = titles.like(this.plain(address.section ?? ''));
    this.nameParts = [...address.document.toLowerCase().split('::'), foldTitle(address.section ?? '')];
  }

  /** Best first. */
  rank(): Candidate[] {
    const { address } = this;
    if (address.section === null) return [];
    const headings = this.headings();
    const candidates =
      address.pattern !== ''
        ? [
            ...this.paragraphs(address),
            ...this.keyphrasesAsHeading(),
            ...headings.map((heading) => this.asLastResort(heading)),
          ]
        : [
            ...headings,
            ...this.paragraphs(sectionAsKeyphrase(address)).map((found) => ({
              ...found,
              score: found.score + (this.successors.size > 0 ? LEFT_OUT_SECTION.traced : LEFT_OUT_SECTION.untraced),
            })),
          ];
    return bestFirst(this.weighDrawbacks(bestFirst(candidates).slice(0, 30)));
  }

  private plain(text: string): string {
    return (this.named[0] ?? this.matcher.documents[0])?.markup.plain(text) ?? text;
  }

  private sectionLikeness({ section }: Entry): number {
    return this.likeSection.get(this.corpus.entryOf(section)!) ?? 0;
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
      ? Math.max(this.sectionLikeness(entry), this.successors.get(this.corpus.entryOf(entry.section)!) ?? 0)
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
    const weight = this.corpus.weighAll(wordsIn(this.plain(this.address.section ?? '')));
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
    const phrase = this.plain(splitKeyphrases(this.address.pattern).join(' ').replace(ITEM, ''));
    const weight = this.corpus.weighAll(wordsIn(phrase));
    return this.titles
      .spelledAs(phrase)
      .map((heading) =>
        this.candidate(heading, withPattern(this.address, ''), { wording: 0.95, intact: false, weight }),
      );
  }

  private paragraphs(address: Address): Candidate[] {
    const { corpus } = this;
    const keyphrases = splitKeyphrases(address.pattern);
    const phrase = this.plain(keyphrases.join(' ')).replace(/\/$/, '');
    const wantsTerm = ITEM.test(phrase);
    const words = wordsIn(phrase.replace(ITEM, ''));
    const weights = words.map((word) => Math.min(HEAVIEST_WORD, corpus.weigh(word)));
    const weight = sum(weights, (value) => value);
    const nearby = this.likelyHeadings(0.6).filter(
      (heading) => this.named.includes(heading.document) || this.successors.has(heading),
    );
    // A short phrase may be all typo, but a longer one shares a telling word with its paragraph.
    const telling = new Set(words.filter((_, index) => weights[index] > 3));
    const mayFit = (entry: Entry): boolean => telling.size < 3 || entry.words.some((word) => telling.has(word));
    const entries = new Set([
      ...corpus.closest(words, 60),
      ...(wantsTerm ? corpus.closest(words, 40, ({ paragraph }) => paragraph!.node.type === 'term') : []),
      ...corpus.closest(words, 40, ({ document }) => this.named.includes(document)),
      ...nearby.flatMap(({ section }) => corpus.paragraphsOf(section).filter(mayFit).slice(0, 1000)),
      ...[...this.successors.keys()].filter(({ paragraph }) => paragraph),
    ]);
    const readingsIn = memoize((markup: Markup) => tolerantKeyphrases(address.pattern, markup));

    return [...entries].map((entry) => {
      const { markup } = entry.document;
      const texts = textsOf(entry.document);

      const intact = texts.exact(entry.paragraph!).some((text) => holdsKeyphrases(text, keyphrases));
      const isTolerated = (): boolean =>
        texts
          .tolerant(entry.paragraph!)
          .some((text) => readingsIn(markup).some((reading) => holdsKeyphrases(text, reading)));
      const { quality } = align(words, weights, entry.words);
      // Words that stand far apart in a long paragraph can be there by chance.
      const fit =
        intact || (quality > 0.3 && isTolerated()) ? 0.6 + 0.4 * (words.length > 0 ? quality : 1) : 0.92 * quality;
      const isTerm = entry.paragraph!.node.type === 'term';
      const wording = wantsTerm && !isTerm && !intact ? 0.6 * fit : fit;
      // Of the terms that have the words, the one that has no others is meant.
      const names = isTerm ? corpus.similarity([...words, ...wordsIn('=item')], entry.words) : 0;
      const found = this.candidate(entry, address, { wording, intact, weight });
      found.score += names;
      return found;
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
        : !found.inDocument && isSuperseded(document)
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
