import { dirname } from 'node:path';
import { getOrAdd, groupBy, runsIn } from '../collections.ts';
import { measureCoverage } from '../coverage/coverage.ts';
import type { Matcher } from '../match/match.ts';
import { targetOf, type Place } from '../match/verdict.ts';
import { LinkWriter } from '../match/write-link.ts';
import { checkCount, LIMITS } from '../problems/limits.ts';
import { ifReadable } from '../problems/problem.ts';
import type { CheckOptions } from '../project/options.ts';
import { pacer } from '../project/pace.ts';
import type { Snapshot } from '../project/project.ts';
import { wordIndexOf, type WordIndex, type Entry } from '../search/word-index.ts';
import { isSuperseded } from '../search/superseded.ts';
import { excerptOf, type Suggestion } from '../search/suggestion.ts';
import { Topics, type Topic } from '../search/topics.ts';
import type { Section } from '../spec/document.ts';
import type { SnippetRule, TestFile } from '../syntax/link.ts';
import { extensionOf } from '../text/paths.ts';
import { countLines } from '../text/strings.ts';
import { wordsOfUnit, type FileSign, type UnitSign } from './evidence.ts';
import { Judge, type Odds } from './odds.ts';
import { standout } from './paragraph.ts';
import { TestText, type Unit } from './units.ts';

/** Links for some lines of a test that no link covers. */
export interface Proposal {
  file: string;
  line: number;
  end: number;
  suggestions: Suggestion[];
}

interface Guess {
  section: Section;
  /** From 0 to 1. */
  chance: number;
  suggestion: Suggestion;
}

/** A proposal, with what showing it takes. */
export interface Draft extends Proposal {
  guesses: Guess[];
}

const MOST_SUGGESTIONS = 3;
/** Below these, a test and its file are about something else than the specs. */
const LEAST_FIT = { test: 0.15, file: 0.05 };
/** A test that is not named as its section is safe only if its whole file is about that section, and some name says so. */
const SAFE = { chance: 0.6, fileChance: 0.65, chanceIfNamed: 0.8, nameLikeness: 0.2, ownPoints: 1, points: 5 };
const REASONS: Record<FileSign | UnitSign, string> = {
  testName: 'the test is named as it is',
  groupName: "the test's group is named as it is",
  prose: "it has the test's words",
  proseInParagraph: "it has the test's words",
  codeInParagraph: "it has the names and operators in the test's code",
  called: 'the test calls it',
  fileProse: "it has the words of the file's other tests",
  parentProse: "it has the words of the file's other tests",
  documentProse: "its document has the words of the file's tests",
  folderWords: "it has the folder's name",
  fileWords: "it has the file's name",
  fileName: "it has the file's name",
  parentName: "it has the file's name",
  fileAsDocument: "it has the file's name",
  folderName: "it has the folder's name",
  folder: "it has the folder's name",
  module: 'the file loads its module',
};

interface Judged {
  unit: Unit;
  index: number;
  fits: boolean;
  odds: Map<Section, Odds>;
  isSafe: boolean;
  /** The likeliest section's. */
  best: Odds;
}

const sectionOf = ({ best }: Judged): Section => best.topic.entry.section;

function meanChances(all: Map<Section, Odds>[]): Map<Section, number> {
  const means = new Map<Section, number>();
  for (const odds of all)
    for (const [section, { chance }] of odds) means.set(section, (means.get(section) ?? 0) + chance / all.length);
  return means;
}

function isSafe(
  { chance, isNamedSo, nameLikeness, ownPoints, filePoints, topic }: Odds,
  inFile: Map<Section, number>,
): boolean {
  const { document, section } = topic.entry;
  // A synopsis has the words of every test, and states no rule.
  if (isSuperseded(document) || /^synopsis$/i.test(section.title)) return false;
  if (ownPoints < SAFE.ownPoints || ownPoints + filePoints < SAFE.points) return false;
  if (isNamedSo) return chance >= SAFE.chanceIfNamed;
  return chance >= SAFE.chance && inFile.get(section)! >= SAFE.fileChance && nameLikeness >= SAFE.nameLikeness;
}

/** A link names a list term only where that has most of its section's chance. */
const termOf = ({ topic, topicShare }: Odds): Topic | undefined =>
  topic.entry.paragraph && topicShare >= 0.6 ? topic : undefined;

/** Proposes links for tests. What it knows of the specs lasts as long as their matcher. */
class Proposer {
  private readonly topics: Topics;
  private readonly judge: Judge;
  private readonly writer: LinkWriter;
  private readonly links = new Map<Entry, string | undefined>();
  private readonly wordIndex: WordIndex;

  constructor(matcher: Matcher, ignoreSections?: string[]) {
    const wordIndex = (this.wordIndex = wordIndexOf(matcher));
    const counted = measureCoverage(matcher, [], [], ignoreSections).documents.flatMap(({ bySection }) =>
      bySection.filter(({ state }) => state !== 'ignored'),
    );
    this.topics = new Topics(
      wordIndex,
      counted.flatMap(({ section }) => wordIndex.entryOf(section) ?? []),
    );
    this.judge = new Judge(this.topics);
    this.writer = new LinkWriter(matcher);
  }

  proposeFor(
    test: TestFile,
    source: string,
    linked: { places: Place[]; isOwn: boolean },
    rule: SnippetRule | undefined,
    atLine?: number,
  ): Draft[] {
    const text = new TestText(test, source);
    const units = this.topics.all.length > 0 ? text.units() : [];
    const snippets = test.links.filter(({ kind }) => kind === 'test');
    const isFree = ({ line, end }: Unit): boolean =>
      !snippets.some((link) => link.snippetStart <= end && link.snippetEnd >= line);
    const isWanted = (unit: Unit): boolean =>
      isFree(unit) && (atLine === undefined || unit === units.find(({ end }) => end >= atLine));
    if (!units.some(isWanted)) return [];
    const judgements = this.judge.judge(test.file, text, units, linked);
    const inFile = meanChances(judgements.map(({ alone }) => alone));

    const judged = units.flatMap((unit, index): Judged | [] => {
      const { alone, advised, fit, fileFit } = judgements[index];
      const [[unadvised], [best]] = [alone.values(), advised.values()];
      const isOfSpecs = fileFit >= LEAST_FIT.file || unadvised.reasons.includes('module');
      const safe = isOfSpecs && isSafe(unadvised, inFile);
      const fits =
        isOfSpecs || fit >= LEAST_FIT.test || unadvised.reasons.some((sign) => /^(?:folder|file)(?:Name)?$/.test(sign));
      return isWanted(unit)
        ? { unit, index, fits, odds: safe ? alone : advised, isSafe: safe, best: safe ? unadvised : best }
        : [];
    });
    const wholeFile = { judged, chances: meanChances(judged.map(({ odds }) => odds)) };
    const isAlone = ({ unit }: Judged): boolean => rule === 'test' && unit.isNamed;
    const areRelated = (a: Judged, b: Judged): boolean =>
      a.index + 1 === b.index && sectionOf(a) === sectionOf(b) && !isAlone(a) && !isAlone(b);
    const shareLink = (a: Judged, b: Judged): boolean =>
      a.isSafe === b.isSafe && (!a.isSafe || termOf(a.best) === termOf(b.best));

    return runsIn(judged, areRelated)
      .filter((related) => related.some(({ fits }) => fits))
      .flatMap((related) =>
        runsIn(related, shareLink).flatMap((run): Draft | [] => {
          const [first, last] = [run[0], run.at(-1)!];
          const guesses = this.guessesFor(run, related, wholeFile);
          const lines = { file: test.file, line: first.unit.line, end: last.unit.end };
          return guesses.length === 0
            ? []
            : { ...lines, guesses, suggestions: guesses.map(({ suggestion }) => suggestion) };
        }),
      );
  }

  /**
   * The first section is that of the `related` tests. In case it is wrong, the next are those that fit them and their
   * whole file. The links are written for the tests of the `run`.
   */
  private guessesFor(
    run: Judged[],
    related: Judged[],
    file: { judged: Judged[]; chances: Map<Section, number> },
  ): Guess[] {
    const chances = meanChances(related.map(({ odds }) => odds));
    const standing = (section: Section): number =>
      section === sectionOf(run[0]) ? Infinity : (chances.get(section) ?? 0) + file.chances.get(section)!;
    const words = new Set(run.flatMap(({ unit }) => [...wordsOfUnit(unit).keys()]));
    return [...file.chances.keys()]
      .sort((a, b) => standing(b) - standing(a))
      .slice(0, MOST_SUGGESTIONS)
      .flatMap((section, rank) => {
        const oddsIn = (some: Judged[]): Odds[] =>
          some.flatMap(({ odds }) => odds.get(section) ?? []).sort((a, b) => b.chance - a.chance);
        const own = oddsIn(run);
        const odds = own.at(0) ?? oddsIn(related).at(0) ?? oddsIn(file.judged)[0];
        const isOneTopic = own.filter(({ topic }) => topic === odds.topic).length > own.length / 2;
        const found = odds.ownPoints + odds.filePoints > 0 ? this.linkFor(odds, isOneTopic, words) : undefined;
        if (!found) return [];
        const reason =
          [...new Set(odds.reasons.map((sign) => REASONS[sign]))].slice(0, 2).join(', and ') ||
          "it has a few of the test's words";
        const { place, link } = found;
        return {
          section,
          chance: chances.get(section) ?? 0,
          suggestion: {
            link,
            target: targetOf(place),
            safe: run[0].isSafe && rank === 0,
            reason,
            excerpt: excerptOf(place),
          },
        };
      });
  }

  /** A list term or a paragraph where one stands out, and else the section. */
  private linkFor(odds: Odds, isOneTopic: boolean, words: Set<string>): { place: Place; link: string } | undefined {
    const term = isOneTopic ? termOf(odds)?.entry : undefined;
    const paragraph = term || !isOneTopic ? undefined : standout(odds.topic, words, this.topics);
    const quoting = paragraph && this.writer.linkToWords(paragraph.entry, paragraph.from);
    if (quoting) return { place: paragraph.entry, link: quoting };
    for (const place of [term ?? [], this.wordIndex.entryOf(odds.topic.entry.section)!].flat()) {
      const link = getOrAdd(this.links, place, () => this.writer.linkTo(place));
      if (link) return { place, link };
    }
    return undefined;
  }
}

const proposers = new WeakMap<Matcher, Proposer>();

/** Proposals for the tests that no link covers, in all of a project's files or `only` for the test at or below one line. @internal */
export async function proposeLinks(
  snapshot: Snapshot,
  { snippets, ignoreSection, signal }: CheckOptions,
  only?: { test: TestFile; line: number },
): Promise<Draft[]> {
  const { workspace, matcher, verdicts } = snapshot;
  const proposer = getOrAdd(proposers, matcher, () => new Proposer(matcher, ignoreSection));
  const resolved = verdicts.filter(({ place }) => place);
  const [byFile, byFolder] = [
    groupBy(resolved, ({ link }) => link.file),
    groupBy(resolved, ({ link }) => dirname(link.file)),
  ];
  const pace = pacer(signal);
  const drafts: Draft[] = [];
  for (const test of (only ? [only.test] : snapshot.tests).filter(
    ({ file, links }) => extensionOf(file) !== 'toml' || !links.some(({ isQuote }) => isQuote),
  )) {
    await pace();
    const places = (byFile.get(test.file) ?? byFolder.get(dirname(test.file)) ?? []).map(({ place }) => place!);
    try {
      const source = test.text ?? (await workspace.read(test.file)).text;
      checkCount(countLines(source), LIMITS.proposedLines, 'lines');
      for (const draft of proposer.proposeFor(
        test,
        source,
        { places, isOwn: byFile.has(test.file) },
        snippets,
        only?.line,
      ))
        drafts.push(draft);
    } catch (error) {
      ifReadable(error);
    }
  }
  return drafts;
}

export function asProposal({ file, line, end, suggestions }: Draft): Proposal {
  return { file, line, end, suggestions };
}

/** The tests that probably cover each section, likeliest first. */
export function likelyTests(drafts: Draft[]): Map<Section, Draft[]> {
  const guesses = drafts.flatMap((draft) => draft.guesses.map((guess) => ({ ...guess, draft })));
  const likely = guesses.filter(({ chance }) => chance >= 0.3).sort((a, b) => b.chance - a.chance);
  return new Map(
    [...groupBy(likely, ({ section }) => section)].map(([section, own]) => [section, own.map(({ draft }) => draft)]),
  );
}
