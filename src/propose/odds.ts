import { groupBy } from '../collections.ts';
import type { Place } from '../match/verdict.ts';
import type { Topic, Topics } from '../search/topics.ts';
import type { Document, Section } from '../spec/document.ts';
import { Signs, type Column, type FileSign, type StandingSign, type UnitSign } from './evidence.ts';
import type { TestText, Unit } from './units.ts';

/** What each sign adds to a topic's score. They are log odds, fitted on suites whose authors wrote links. */
const POINTS: Record<StandingSign | FileSign | UnitSign, number> = {
  isTop: 1,
  isTerm: -0.6,
  sectionSize: 2.5,
  size: -0.8,
  codeLines: -1,
  superseded: -3.2,
  fileProse: 5,
  parentProse: 1.5,
  documentProse: 2.5,
  fileWords: 2.1,
  fileName: 1.7,
  folderWords: 2.1,
  folderName: 2.1,
  parentName: 0.9,
  folder: 3.2,
  fileAsDocument: 0.5,
  module: 2.8,
  prose: 2.4,
  proseInParagraph: 3.2,
  codeInParagraph: 4,
  testName: 3.1,
  groupName: 1,
  called: 0.6,
};
/** The share of its points that a test lends to those beside it. */
const LENT = 0.06;
/** The points for a section, and for a document, that the file's other tests link to. */
const LINKED = { section: 1.5, document: 1.5 };
/** A topic with this much less score than the best has no chance to speak of. */
const FAR_BEHIND = 6;
const KEPT = 8;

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
  /** How like its title, or the one above, is the name of the test, its file or its folder. */
  nameLikeness: number;
  reasons: (FileSign | UnitSign)[];
}

export interface Judgement {
  /** By the test and its file alone, so that adding links changes nothing. Best first. */
  alone: Map<Section, Odds>;
  /** With the links that its neighbours have. */
  advised: Map<Section, Odds>;
  /** Chances only compare sections. These say how much of the test's words, and of its file's, the specs have at all. */
  fit: number;
  fileFit: number;
}

type Columns = Partial<Record<keyof typeof POINTS, Column>>;

/** A unit's signs, and the points that they add up to. */
interface Reading {
  signs: Record<UnitSign, Column>;
  points: Column;
  fit: number;
}

function total(columns: Columns, sums: Column): Column {
  for (const [sign, column] of Object.entries(columns)) {
    const points = POINTS[sign as keyof Columns];
    for (let at = 0; at < sums.length; at++) sums[at] += points * column[at];
  }
  return sums;
}

/** Weighs the signs for each topic. */
export class Judge {
  private readonly topics: Topics;
  private readonly signs: Signs;
  private readonly standing: Column;
  /** For a unit and the two beside it. */
  private readonly readings: Reading[];

  constructor(topics: Topics) {
    this.topics = topics;
    this.signs = new Signs(topics);
    this.standing = total(this.signs.standing(), new Float32Array(topics.all.length));
    this.readings = [0, 1, 2].map(() => ({
      signs: this.signs.room(),
      points: new Float32Array(topics.all.length),
      fit: 0,
    }));
  }

  /** `linked` are the places that tests in the same file, or else in its folder, link to. */
  judge(file: string, text: TestText, units: Unit[], linked: { places: Place[]; isOwn: boolean }): Judgement[] {
    const { all } = this.topics;
    const { signs: fileSigns, fit: fileFit } = this.signs.ofFile(file, text, units);
    const ofFile = total(fileSigns, new Float32Array(all.length));
    const advice = this.adviceFrom(linked.places, linked.isOwn);
    const read = (index: number): Reading | undefined => {
      if (index >= units.length) return undefined;
      const reading = this.readings[index % this.readings.length];
      reading.fit = this.signs.ofUnit(units[index], reading.signs);
      total(reading.signs, reading.points.fill(0));
      return reading;
    };
    const scores = new Float32Array(all.length);
    let [before, own]: (Reading | undefined)[] = [undefined, read(0)];
    return units.map((_, index) => {
      const after = read(index + 1);
      const { signs, points, fit } = own!;
      const [left, right] = [before ?? own!, after ?? own!].map((one) => one.points);
      for (let at = 0; at < all.length; at++)
        scores[at] = this.standing[at] + ofFile[at] + points[at] + LENT * (left[at] + right[at]);
      const columns = Object.entries({ ...signs, ...fileSigns }) as [FileSign | UnitSign, Column][];
      const oddsOn = (topic: Topic, chance: number, topicShare: number): Odds => {
        const at = topic.index;
        const pointsFor = ([sign, column]: (typeof columns)[number]): number => POINTS[sign] * column[at];
        const reasons = columns
          .filter((one) => pointsFor(one) >= 0.8)
          .sort((a, b) => pointsFor(b) - pointsFor(a))
          .map(([sign]) => sign);
        const filePoints =
          POINTS.fileProse * fileSigns.fileProse[at] ** 2 +
          POINTS.fileWords * fileSigns.fileWords[at] ** 2 +
          POINTS.fileName * fileSigns.fileName[at];
        return {
          chance,
          topic,
          topicShare,
          ownPoints: points[at],
          filePoints,
          isNamedSo: signs.testName[at] > 0.99,
          nameLikeness: Math.max(
            signs.testName[at],
            fileSigns.fileName[at],
            fileSigns.folderName[at],
            fileSigns.parentName[at],
          ),
          reasons,
        };
      };
      const alone = this.bySection(scores, oddsOn);
      if (advice) for (let at = 0; at < all.length; at++) scores[at] += advice[at];
      const advised = advice ? this.bySection(scores, oddsOn) : alone;
      [before, own] = [own, after];
      return { alone, advised, fit, fileFit };
    });
  }

  private adviceFrom(places: Place[], isOwn: boolean): Column | undefined {
    if (places.length === 0) return undefined;
    const sections = new Set(isOwn ? places.map(({ section }) => section) : []);
    const byDocument = groupBy(places, ({ document }) => document);
    const shareOf = (document: Document): number => (byDocument.get(document)?.length ?? 0) / places.length;
    const advice = new Float32Array(this.topics.all.length);
    for (const { entry, index } of this.topics.all)
      if (byDocument.has(entry.document))
        advice[index] =
          LINKED.section * Number(sections.has(entry.section)) + LINKED.document * shareOf(entry.document);
    return advice;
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
      else {
        last.weight += weight;
        if (weight > last.best) [last.topic, last.best] = [topic, weight];
      }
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
