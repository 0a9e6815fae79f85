import { addTo, groupBy, memoize } from '../collections.ts';
import type { Place } from '../match/verdict.ts';
import { likeness, REWORDED, vocabularyOf } from '../rule/likeness.ts';
import { ownTextOf, ruleAt, rulePlacesIn } from '../rule/rule.ts';
import { wordsOf, type RuleText } from '../rule/sameness.ts';
import type { Document, Section } from '../spec/document.ts';
import { align, type Stretch } from '../text/align.ts';

/** A reworded paragraph is looked for among those that have one of its rarest words, which keeps the search linear. */
const RAREST_WORDS = 3;
const MOST_CANDIDATES_OF_WORD = 10;
/** Between paragraphs that are equally alike, the text around them decides. */
const WEIGHT_OF_CONTEXT = 0.01;

const ownText = memoize(({ document, paragraph }: Place): RuleText => {
  return paragraph ? ownTextOf(document, paragraph) : { passages: [] };
});

const ruleWords = (place: Place): string => wordsOf(ruleAt(place));

interface Candidate {
  was: Place;
  now: Place;
  score: number;
}

function candidate(was: Place, now: Place): Candidate {
  const context = likeness(ruleAt(was), ruleAt(now));
  return { was, now, score: likeness(ownText(was), ownText(now)) + WEIGHT_OF_CONTEXT * context };
}

function candidatesByRareWords(gone: Place[], come: Place[]): Candidate[] {
  const byWord = new Map<string, Place[]>();
  for (const place of come) for (const word of vocabularyOf(ownText(place))) addTo(byWord, word, place);
  return gone.flatMap((was) => {
    const havers = [...vocabularyOf(ownText(was))].flatMap((word) =>
      byWord.has(word) ? [byWord.get(word) ?? []] : [],
    );
    const rarest = havers.sort((a, b) => a.length - b.length).slice(0, RAREST_WORDS);
    const places = new Set(rarest.flatMap((some) => some.slice(0, MOST_CANDIDATES_OF_WORD)));
    return [...places].map((now) => candidate(was, now));
  });
}

function candidatesByOrder({ before, after }: Stretch<Place>): Candidate[] {
  return before.slice(0, after.length).map((was, index) => candidate(was, after[index]));
}

/** Which paragraph, section and document of one version of the specs has become which of another. */
export class Counterparts {
  /** Each of these leads both ways. A paragraph goes by its block's node, which the lines of a piece of code share. */
  private readonly documents = new Map<Document, Document>();
  private readonly paragraphs = new Map<object, Place>();

  constructor(before: Document[], after: Document[], heirOf: (document: Document) => Document | undefined) {
    const gaps: Stretch<Place>[] = [];
    for (const document of before) {
      const heir = heirOf(document);
      if (!heir) continue;
      this.documents.set(document, heir).set(heir, document);
      for (const stretch of align(rulePlacesIn(document), rulePlacesIn(heir), ruleWords)) {
        if (stretch.isEqual) this.pair(stretch.before[0], stretch.after[0]);
        else gaps.push(stretch);
      }
    }
    const [earlier, later] = [before.flatMap(rulePlacesIn), after.flatMap(rulePlacesIn)];
    this.pairMoved(this.unpaired(earlier), this.unpaired(later));
    this.pairReworded(this.unpaired(earlier), this.unpaired(later), gaps);
    this.pairReplaced(gaps);
  }

  /** The same place in the other version, unless that has none. */
  of(place: Place): Place | undefined {
    const { document, section, paragraph, whole } = place;
    if (whole || !section) {
      const other = this.documents.get(document);
      return other && { document: other, whole: true };
    }
    if (!paragraph) return this.ofSection(document, section);
    if (paragraph.node.type !== 'directive') return this.paragraphs.get(paragraph.node);
    // A command such as `=item *` stands for the text below it.
    const below = section.paragraphs.find(({ from, node }) => from > paragraph.from && node.type !== 'directive');
    return below && this.paragraphs.get(below.node);
  }

  /** The section with its title, or else the one that has most of its paragraphs. */
  private ofSection(document: Document, section: Section): Place | undefined {
    const other = this.documents.get(document);
    const rank = document.sections.filter(({ title }) => title === section.title).indexOf(section);
    const namesake = other?.sections.filter(({ title }) => title === section.title).at(rank);
    if (other && namesake) return { document: other, section: namesake };
    const heirs = section.paragraphs.flatMap(({ node }) => this.paragraphs.get(node) ?? []);
    const [largest] = [...groupBy(heirs, (heir) => heir.section).values()].sort((a, b) => b.length - a.length);
    return heirs.length > 0 ? { document: largest[0].document, section: largest[0].section } : undefined;
  }

  private isPaired({ paragraph }: Place): boolean {
    return paragraph !== undefined && this.paragraphs.has(paragraph.node);
  }

  private unpaired(places: Place[]): Place[] {
    return places.filter((place) => !this.isPaired(place));
  }

  private pair(was: Place, now: Place): void {
    if (was.paragraph && now.paragraph) this.paragraphs.set(was.paragraph.node, now).set(now.paragraph.node, was);
  }

  private pairMoved(gone: Place[], come: Place[]): void {
    const byWords = groupBy(come.toReversed(), ruleWords);
    for (const was of gone) {
      const now = byWords.get(ruleWords(was))?.pop();
      if (now) this.pair(was, now);
    }
  }

  private pairReworded(gone: Place[], come: Place[], gaps: Stretch<Place>[]): void {
    const candidates = [...gaps.flatMap(candidatesByOrder), ...candidatesByRareWords(gone, come)];
    for (const { was, now, score } of candidates.sort((a, b) => b.score - a.score))
      if (score >= REWORDED && !this.isPaired(was) && !this.isPaired(now)) this.pair(was, now);
  }

  /** A paragraph that alone has taken the place of another in its section is that one, however it is worded. */
  private pairReplaced(gaps: Stretch<Place>[]): void {
    for (const gap of gaps) {
      const [gone, come] = [this.unpaired(gap.before), this.unpaired(gap.after)];
      const isOneForOne = gone.length === 1 && come.length === 1;
      if (isOneForOne && gone[0].section?.title === come[0].section?.title) this.pair(gone[0], come[0]);
    }
  }
}
