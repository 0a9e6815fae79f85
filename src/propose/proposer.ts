import { runsIn } from '../collections.ts';
import type { SectionFilter } from '../coverage/ignored.ts';
import type { Matcher } from '../match/match.ts';
import { samePlace } from '../match/verdict.ts';
import type { Topics } from '../search/topics.ts';
import type { Section } from '../spec/document.ts';
import type { SnippetRule } from '../syntax/link.ts';
import { CandidateWriter } from './candidates.ts';
import type { Evidence } from './evidence/evidence.ts';
import { EvidenceFinder } from './evidence/finder.ts';
import type { Candidate, Draft } from './proposal.ts';
import { Ranker, TIES_TO_SPECS, type Neighbours, type Odds, type Ranking } from './ranking.ts';
import { bagFor, wordsOfUnit } from './test-words.ts';
import type { SplitFile, Unit } from './units.ts';

const MOST_CANDIDATES = 3;

/** A file to propose links for. */
export interface Request {
  split: SplitFile;
  wanted: Set<Unit>;
  neighbours: Neighbours;
  snippets: SnippetRule | undefined;
  hasAllSpecs: boolean;
}

/** A unit that wants a link, with what is known of it. */
interface Entry extends Ranking {
  unit: Unit;
  /** Its place among all the file's units. */
  index: number;
  /** What it names that goes before the ranking, and what it may name. */
  claims: Evidence[];
  hints: Evidence[];
  /** The section that leads its shortlist. */
  first: Section | undefined;
}

/** Some units, with the mean chance of each section among them. */
interface Circle {
  entries: Entry[];
  chances: Map<Section, number>;
}

function circleOf(entries: Entry[]): Circle {
  const chances = new Map<Section, number>();
  for (const { odds } of entries)
    for (const [section, { chance }] of odds)
      chances.set(section, (chances.get(section) ?? 0) + chance / entries.length);
  return { entries, chances };
}

/** Best first. */
function oddsOn(section: Section, entries: Entry[]): Odds[] {
  return entries.flatMap(({ odds }) => odds.get(section) ?? []).sort((a, b) => b.chance - a.chance);
}

function nameTheSame({ claims: a }: Entry, { claims: b }: Entry): boolean {
  const isSame = (one: Evidence, index: number): boolean =>
    samePlace(one.place, b[index].place) && one.doubt === b[index].doubt && one.words === b[index].words;
  return a.length === b.length && a.every(isSame);
}

/** Makes the shortlists for one file after another. */
export class Proposer {
  private readonly topics: Topics;
  private readonly ranker: Ranker;
  private readonly evidence: EvidenceFinder;
  private readonly writer: CandidateWriter;

  constructor(matcher: Matcher, topics: Topics, isIgnored: SectionFilter) {
    this.topics = topics;
    this.ranker = new Ranker(topics);
    this.evidence = new EvidenceFinder(matcher, topics, isIgnored);
    this.writer = new CandidateWriter(matcher, topics);
  }

  /** Neighbours among the `wanted` units share a proposal where they are about one section. */
  proposeFor(request: Request): Draft[] {
    const { split, snippets } = request;
    const entries = this.entriesFor(request);
    const file = circleOf(entries);
    const isAlone = ({ unit }: Entry): boolean => snippets === 'test' && unit.test !== undefined;
    const areRelated = (a: Entry, b: Entry): boolean =>
      a.index + 1 === b.index && a.first === b.first && !isAlone(a) && !isAlone(b);
    const drafts: Draft[] = [];
    for (const related of runsIn(entries, areRelated).map(circleOf)) {
      if (!related.entries.some(({ isAboutSpecs, claims }) => isAboutSpecs || claims.length > 0)) continue;
      for (const run of runsIn(related.entries, nameTheSame)) {
        const candidates = this.shortlist(run, related, file);
        const suggestions = candidates.map(({ suggestion }) => suggestion);
        const lines = { line: run[0].unit.line, end: run[run.length - 1].unit.end };
        if (candidates.length > 0) drafts.push({ file: split.file, ...lines, suggestions, candidates });
      }
    }
    return drafts;
  }

  private entriesFor({ split, wanted, neighbours, hasAllSpecs }: Request): Entry[] {
    const citations = this.evidence.citationsIn(split);
    const cited = citations.map(({ place }) => place);
    const linked = neighbours.areInFile ? neighbours.places : [];
    const advice = cited.length > 0 ? { places: [...linked, ...cited], areInFile: true } : neighbours;
    const rankings = this.ranker.rank(split, advice);
    return split.units.flatMap((unit, index): Entry | [] => {
      if (!wanted.has(unit)) return [];
      const ranking = rankings[index];
      const [likeliest] = ranking.odds.keys();
      const { claims, hints } = this.evidence.findFor({
        split,
        unit,
        citations,
        bestFit: ranking.bestFit,
        hasAllSpecs,
      });
      return { ...ranking, unit, index, claims, hints, first: claims.at(0)?.place.section ?? likeliest };
    });
  }

  /** A part of a script may be about what its neighbours are. A test with a name needs more than their words. */
  private isOwnCandidate({ topic, reasons }: Odds, run: Entry[]): boolean {
    if (reasons.some((sign) => TIES_TO_SPECS.includes(sign))) return true;
    const topics = this.topics.ofSection(topic.place.section);
    const isInSection = (term: string): boolean => topics.some(({ index }) => this.topics.byTopic.holds(index, term));
    return run.some(
      ({ unit }) => !unit.test || [...wordsOfUnit(unit).keys(), ...bagFor(unit.code).keys()].some(isInSection),
    );
  }

  /**
   * What the tests of the `run` name comes first, or else their likeliest section. In case that is wrong, the next are
   * those that fit the `related` tests and the whole file.
   */
  private shortlist(run: Entry[], related: Circle, file: Circle): Candidate[] {
    const [{ claims, first }] = run;
    const terms = run.flatMap(({ unit }) => [...wordsOfUnit(unit).keys()]);
    const chanceOf = (section: Section): number => related.chances.get(section) ?? 0;
    const standing = (section: Section): number =>
      section === first ? Infinity : chanceOf(section) + (file.chances.get(section) ?? 0);

    const byAuthor = claims.slice(0, MOST_CANDIDATES).map((claim) => this.writer.named(claim, terms));
    const others = [...file.chances.keys()].filter((section) => !claims.some(({ place }) => place.section === section));
    const best = others.sort((a, b) => standing(b) - standing(a)).slice(0, MOST_CANDIDATES - byAuthor.length);
    const byWords = best.map((section) => {
      const own = oddsOn(section, run);
      const odds = own.at(0) ?? oddsOn(section, related.entries).at(0) ?? oddsOn(section, file.entries)[0];
      const isAgreed = own.filter(({ topic }) => topic === odds.topic).length > own.length / 2;
      const hint = run.flatMap(({ hints }) => hints).find(({ place }) => place.section === section);
      return odds.sharesWords && this.isOwnCandidate(odds, run)
        ? this.writer.ranked({ odds, chance: chanceOf(section), isAgreed, hint }, terms)
        : undefined;
    });
    return [...byAuthor, ...byWords].filter((candidate) => candidate !== undefined);
  }
}
