import { groupBy, sum } from '../collections.ts';
import type { Place } from '../match/verdict.ts';
import type { Topic, Topics } from '../search/topics.ts';
import type { Section } from '../spec/document.ts';
import { Signs, type Column, type FileSign, type StandingSign, type UnitSign } from './signs.ts';
import type { SplitFile, Unit } from './units.ts';

export type Sign = FileSign | UnitSign;

/** What each sign adds to a topic's score. They are log odds, fitted on suites whose authors wrote links. */
const POINTS: Record<StandingSign | Sign, number> = {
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
const KEPT = { sections: 8, leastChance: 0.002 };
/** A sign with fewer points is not told to the user. */
const LEAST_REASON = 0.8;
/** Below these, a test and its file are about something else than the specs. */
const LEAST_FIT = { test: 0.15, file: 0.05 };
/** With one of these, a test is about the specs though they lack its words. */
export const TIES_TO_SPECS: Sign[] = ['module', 'folder', 'fileName', 'folderName'];
const OWN_FILE_SIGNS: FileSign[] = ['fileProse', 'fileWords', 'fileName'];

/** How a section stands against the others for one test. */
export interface Odds {
  /** From 0 to 1. It only compares sections, and is high for the best of some that are all wrong. */
  chance: number;
  /** The section's likeliest topic, and its share of the chance. */
  topic: Topic;
  topicShare: number;
  /** Whether the topic has any word of the test or its file. */
  sharesWords: boolean;
  /** Strongest first. */
  reasons: Sign[];
}

export interface Ranking {
  /** Best first. */
  odds: Map<Section, Odds>;
  /** The best by the test and its file alone, so that no new link changes it. */
  bestFit: Section | undefined;
  isAboutSpecs: boolean;
}

/** What a file's author has tied its other tests to. */
export interface Neighbours {
  places: Place[];
  /** Otherwise they are those of its folder, and tell only the documents. */
  areInFile: boolean;
}

/** A unit's signs, and the points that they add up to. */
interface Reading {
  signs: Record<UnitSign, Column>;
  points: Column;
  fit: number;
}

/** The topics of one section that have a chance. */
interface Contender {
  best: Topic;
  bestWeight: number;
  weight: number;
}

function add(column: Column, sums: Column, times = 1): Column {
  for (let at = 0; at < sums.length; at++) sums[at] += times * column[at];
  return sums;
}

function addPoints(columns: Partial<Record<StandingSign | Sign, Column>>, sums: Column): Column {
  for (const [sign, column] of Object.entries(columns)) add(column, sums, POINTS[sign as Sign]);
  return sums;
}

function contendersBy(scores: Column, topics: Topic[]): Contender[] {
  let top = -Infinity;
  for (let at = 0; at < scores.length; at++) if (scores[at] > top) top = scores[at];
  const contenders: Contender[] = [];
  for (let at = 0; at < scores.length; at++) {
    if (scores[at] < top - FAR_BEHIND) continue;
    const topic = topics[at];
    const weight = Math.exp(scores[at] - top);
    const last = contenders.at(-1);
    if (last?.best.place.section !== topic.place.section) {
      contenders.push({ best: topic, bestWeight: weight, weight });
      continue;
    }
    last.weight += weight;
    if (weight > last.bestWeight) Object.assign(last, { best: topic, bestWeight: weight });
  }
  return contenders;
}

function bestAmong(contenders: Contender[]): Section | undefined {
  let best = contenders.at(0);
  for (const other of contenders) if (other.weight > (best?.weight ?? 0)) best = other;
  return best?.best.place.section;
}

function reasonsAt(index: number, signs: Record<Sign, Column>): Sign[] {
  const pointsFor = (sign: Sign): number => POINTS[sign] * signs[sign][index];
  const telling = (Object.keys(signs) as Sign[]).filter((sign) => pointsFor(sign) >= LEAST_REASON);
  return telling.sort((a, b) => pointsFor(b) - pointsFor(a));
}

function oddsAmong(contenders: Contender[], reading: Reading, fileSigns: Record<FileSign, Column>): Odds[] {
  const whole = sum(contenders, ({ weight }) => weight);
  const signs = { ...reading.signs, ...fileSigns };
  return contenders
    .filter(({ weight }) => weight > whole * KEPT.leastChance)
    .sort((a, b) => b.weight - a.weight)
    .slice(0, KEPT.sections)
    .map(({ best: topic, bestWeight, weight }) => ({
      chance: weight / whole,
      topic,
      topicShare: bestWeight / weight,
      sharesWords: reading.points[topic.index] > 0 || OWN_FILE_SIGNS.some((sign) => signs[sign][topic.index] > 0),
      reasons: reasonsAt(topic.index, signs),
    }));
}

/** Orders the sections for each test by the words that they share. That makes a shortlist, and proves nothing. */
export class Ranker {
  private readonly topics: Topics;
  private readonly signs: Signs;
  private readonly standing: Column;
  /** For a unit and the two beside it, in turn. */
  private readonly readings: Reading[];

  constructor(topics: Topics) {
    this.topics = topics;
    this.signs = new Signs(topics);
    this.standing = addPoints(this.signs.standing(), this.signs.newColumn());
    this.readings = [0, 1, 2].map(() => ({ signs: this.signs.unitColumns(), points: this.signs.newColumn(), fit: 0 }));
  }

  /** One ranking for each of the file's units. */
  rank(split: SplitFile, neighbours: Neighbours): Ranking[] {
    const { units } = split;
    const ofFile = this.signs.ofFile(split);
    const start = addPoints(ofFile.signs, this.standing.slice());
    const advice = this.adviceFrom(neighbours);
    const scores = this.signs.newColumn();
    const rankings: Ranking[] = [];
    let own = this.read(units, 0);
    let before = own;
    for (let index = 0; index < units.length; index++) {
      const after = index + 1 < units.length ? this.read(units, index + 1) : own;
      const [left, middle, right] = [before.points, own.points, after.points];
      for (let at = 0; at < scores.length; at++) scores[at] = start[at] + middle[at] + LENT * (left[at] + right[at]);
      const unadvised = contendersBy(scores, this.topics.all);
      const contenders = advice ? contendersBy(add(advice, scores), this.topics.all) : unadvised;
      const odds = oddsAmong(contenders, own, ofFile.signs);
      const isTied = odds.at(0)?.reasons.some((sign) => TIES_TO_SPECS.includes(sign)) ?? false;
      rankings.push({
        odds: new Map(odds.map((one) => [one.topic.place.section, one])),
        bestFit: bestAmong(unadvised),
        isAboutSpecs: isTied || ofFile.fit >= LEAST_FIT.file || own.fit >= LEAST_FIT.test,
      });
      before = own;
      own = after;
    }
    return rankings;
  }

  private read(units: Unit[], index: number): Reading {
    const reading = this.readings[index % this.readings.length];
    reading.fit = this.signs.ofUnit(units[index], reading.signs);
    addPoints(reading.signs, reading.points.fill(0));
    return reading;
  }

  private adviceFrom({ places, areInFile }: Neighbours): Column | undefined {
    if (places.length === 0) return undefined;
    const advice = this.signs.newColumn();
    const sections = new Set(areInFile ? places.map(({ section }) => section) : []);
    const byDocument = groupBy(places, ({ document }) => document);
    for (const { place, index } of this.topics.all) {
      const share = (byDocument.get(place.document)?.length ?? 0) / places.length;
      advice[index] = LINKED.section * Number(sections.has(place.section)) + LINKED.document * share;
    }
    return advice;
  }
}
