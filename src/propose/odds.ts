import { groupBy } from '../collections.ts';
import type { Place } from '../match/verdict.ts';
import type { Topic, Topics } from '../repair/topics.ts';
import type { Document, Section } from '../spec/document.ts';
import { Signs, type Column, type FileSign, type StandingSign, type UnitSign } from './evidence.ts';
import type { TestText, Unit } from './units.ts';

/** What each sign adds to a topic's score. They are log odds, fitted on suites whose authors wrote links. */
const POINTS: Record<StandingSign | FileSign | UnitSign, number> = {
  isTop: 1,
  isTerm: -0.8,
  sectionSize: 2.6,
  size: -1.8,
  superseded: -2.7,
  fileProse: 4.2,
  parentProse: 2,
  fileWords: 3,
  fileName: 1.5,
  folderName: 2.6,
  parentName: 1,
  folder: 4.3,
  fileAsDocument: 1.3,
  module: 3.4,
  prose: 2.4,
  proseInParagraph: 3.3,
  code: 0.8,
  codeInParagraph: 2.4,
  testName: 3.2,
  groupName: 1,
  called: 0.5,
};
/** The share of its points that a test lends to those beside it. */
const LENT = 0.08;
/** The points for a section, and for a document, that the file's other tests link to. */
const LINKED = { section: 1.5, document: 1.5 };
/** A topic with this much less score than the best has no chance to speak of. */
const FAR_BEHIND = 7;
const KEPT = 12;

/** How likely a test is to be about one section. */
export interface Odds {
  /** From 0 to 1, against the other sections. */
  chance: number;
  /** The section's likeliest topic, and its share of the chance. */
  topic: Topic;
  topicShare: number;
  /** The points that the test's own words give it, and its file's. */
  ownPoints: number;
  filePoints: number;
  isNamedSo: boolean;
  reasons: (FileSign | UnitSign)[];
}

export interface Judgement {
  /** By the test and its file alone, so that adding links changes nothing. Best first. */
  alone: Map<Section, Odds>;
  /** With the links that its neighbours have. */
  advised: Map<Section, Odds>;
}

type Columns = Partial<Record<keyof typeof POINTS, Column>>;

function total(columns: Columns, size: number): Column {
  const sums = new Float32Array(size);
  for (const [sign, column] of Object.entries(columns)) {
    const points = POINTS[sign as keyof Columns];
    for (let at = 0; at < size; at++) sums[at] += points * column[at];
  }
  return sums;
}

/** Weighs the signs for each topic. */
export class Judge {
  private readonly topics: Topics;
  private readonly signs: Signs;
  private readonly standing: Column;

  constructor(topics: Topics) {
    this.topics = topics;
    this.signs = new Signs(topics);
    this.standing = total(this.signs.standing(), topics.all.length);
  }

  /** `linked` are the places that tests in the same file, or else in its folder, link to. */
  judge(file: string, text: TestText, units: Unit[], linked: { places: Place[]; isOwn: boolean }): Judgement[] {
    const { all } = this.topics;
    const fileSigns = this.signs.ofFile(file, text);
    const ofFile = total(fileSigns, all.length);
    const advice = this.adviceFrom(linked.places, linked.isOwn);
    const read = (unit?: Unit): { signs: Record<UnitSign, Column>; points: Column } | undefined => {
      const signs = unit && this.signs.ofUnit(unit);
      return signs && { signs, points: total(signs, all.length) };
    };
    const scores = new Float32Array(all.length);
    let [before, own] = [read(), read(units[0])];
    return units.map((_, index) => {
      const after = read(units.at(index + 1));
      const { signs, points } = own!;
      const [left, right] = [before ?? own!, after ?? own!].map((one) => one.points);
      for (let at = 0; at < all.length; at++)
        scores[at] = this.standing[at] + ofFile[at] + points[at] + LENT * (left[at] + right[at]);
      const oddsOn = (topic: Topic, chance: number, topicShare: number): Odds => {
        const at = topic.index;
        const strong = Object.entries({ ...signs, ...fileSigns })
          .map(([sign, column]) => ({ sign: sign as FileSign, points: POINTS[sign as FileSign] * column[at] }))
          .filter((one) => one.points >= 0.8);
        const reasons = strong.sort((a, b) => b.points - a.points).map(({ sign }) => sign);
        const filePoints =
          POINTS.fileProse * fileSigns.fileProse[at] +
          POINTS.fileWords * fileSigns.fileWords[at] +
          POINTS.fileName * fileSigns.fileName[at];
        return {
          chance,
          topic,
          topicShare,
          ownPoints: points[at],
          filePoints,
          isNamedSo: signs.testName[at] > 0.99,
          reasons,
        };
      };
      const alone = this.bySection(scores, oddsOn);
      const advised = advice
        ? this.bySection(
            scores.map((score, at) => score + advice[at]),
            oddsOn,
          )
        : alone;
      [before, own] = [own, after];
      return { alone, advised };
    });
  }

  private adviceFrom(places: Place[], isOwn: boolean): Column | undefined {
    if (places.length === 0) return undefined;
    const sections = new Set(isOwn ? places.map(({ section }) => section) : []);
    const byDocument = groupBy(places, ({ document }) => document);
    const shareOf = (document: Document): number => (byDocument.get(document)?.length ?? 0) / places.length;
    return Float32Array.from(
      this.topics.all,
      ({ entry }) => LINKED.section * Number(sections.has(entry.section)) + LINKED.document * shareOf(entry.document),
    );
  }

  private bySection(
    scores: Column,
    oddsOn: (topic: Topic, chance: number, topicShare: number) => Odds,
  ): Map<Section, Odds> {
    let top = -Infinity;
    for (let at = 0; at < scores.length; at++) if (scores[at] > top) top = scores[at];
    const sections: { topic: Topic; best: number; weight: number }[] = [];
    let whole = 0;
    for (let at = 0; at < scores.length; at++) {
      if (scores[at] < top - FAR_BEHIND) continue;
      const [topic, weight, last] = [this.topics.all[at], Math.exp(scores[at] - top), sections.at(-1)];
      whole += weight;
      if (last?.topic.entry.section !== topic.entry.section) sections.push({ topic, best: weight, weight });
      else Object.assign(last, { weight: last.weight + weight }, weight > last.best && { topic, best: weight });
    }
    const kept = sections
      .filter(({ weight }) => weight > whole / 500)
      .sort((a, b) => b.weight - a.weight)
      .slice(0, KEPT);
    return new Map(
      kept.map(({ topic, best, weight }) => [topic.entry.section, oddsOn(topic, weight / whole, best / weight)]),
    );
  }
}
