import { dirname } from 'node:path';
import { getOrAdd, groupBy } from '../collections.ts';
import { measureCoverage } from '../coverage/coverage.ts';
import type { Matcher } from '../match/match.ts';
import { targetOf, type Place } from '../match/verdict.ts';
import { LinkWriter } from '../match/write-link.ts';
import { checkCount, LIMITS } from '../problems/limits.ts';
import { ifReadable } from '../problems/problem.ts';
import type { CheckOptions } from '../project/options.ts';
import { pacer } from '../project/pace.ts';
import type { Snapshot } from '../project/project.ts';
import { corpusOf, type Corpus, type Entry } from '../repair/corpus.ts';
import type { Bag } from '../repair/relevance.ts';
import { isSuperseded } from '../repair/stubs.ts';
import { excerptOf, type Suggestion } from '../repair/suggest.ts';
import { Topics, type Topic } from '../repair/topics.ts';
import type { Section } from '../spec/document.ts';
import type { SnippetRule, TestFile } from '../syntax/link.ts';
import { extensionOf } from '../text/paths.ts';
import { countLines } from '../text/strings.ts';
import { bagFor, type FileSign, type UnitSign } from './evidence.ts';
import { Judge, type Judgement, type Odds } from './odds.ts';
import { standout } from './paragraph.ts';
import { TestText, type Unit } from './units.ts';

/** Links for some lines of a test that no link covers. */
export interface Proposal {
  file: string;
  line: number;
  end: number;
  suggestions: Suggestion[];
}

/** A proposal, with what inserting it or showing it takes. */
export interface Draft extends Proposal {
  places: Place[];
  /** The chance of each suggestion, from 0 to 1. */
  chances: number[];
  /** Whether a comment can stand above it, and below it if need be. */
  isOpen: boolean;
  /** The first line of the next test that a link here would take in too, if there is one. */
  runsInto?: number;
}

const MOST_SUGGESTIONS = 3;
const LEAST = { points: 3, ownPoints: 0.5 };
/** A test that is not named as its section is safe only if its whole file is about that section. */
const SAFE = { chance: 0.6, fileChance: 0.66, chanceIfNamed: 0.8, ownPoints: 1, points: 5 };
/** How much the rest of the file counts in ranking a test's sections. */
const FILE_SHARE = 0.5;

const REASONS: Record<FileSign | UnitSign, string> = {
  testName: 'the test is named as it is',
  groupName: "the test's group is named as it is",
  prose: "it has the test's words",
  proseInParagraph: "it has the test's words",
  code: "it has the names and operators in the test's code",
  codeInParagraph: "it has the names and operators in the test's code",
  called: 'the test calls it',
  fileProse: "it has the words of the file's other tests",
  parentProse: "it has the words of the file's other tests",
  fileWords: "it has the file's name",
  fileName: "it has the file's name",
  parentName: "it has the file's name",
  fileAsDocument: "it has the file's name",
  folderName: "it has the folder's name",
  folder: "it has the folder's name",
  module: 'the file loads its module',
};

interface Judged extends Judgement {
  unit: Unit;
  isSafe: boolean;
  /** The likeliest section's. */
  best: Odds;
}

function meanChances(all: Map<Section, Odds>[]): Map<Section, number> {
  const means = new Map<Section, number>();
  for (const odds of all)
    for (const [section, { chance }] of odds) means.set(section, (means.get(section) ?? 0) + chance / all.length);
  return means;
}

function isSafe({ chance, isNamedSo, ownPoints, filePoints, topic }: Odds, inFile: Map<Section, number>): boolean {
  if (isSuperseded(topic.entry.document) || ownPoints < SAFE.ownPoints || ownPoints + filePoints < SAFE.points)
    return false;
  return isNamedSo
    ? chance >= SAFE.chanceIfNamed
    : chance >= SAFE.chance && inFile.get(topic.entry.section)! >= SAFE.fileChance;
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
  private readonly corpus: Corpus;

  constructor(matcher: Matcher, ignoreSections?: string[]) {
    const corpus = (this.corpus = corpusOf(matcher));
    const counted = measureCoverage(matcher, [], [], ignoreSections).documents.flatMap(({ bySection }) =>
      bySection.filter(({ state }) => state !== 'ignored'),
    );
    this.topics = new Topics(
      corpus,
      counted.flatMap(({ section }) => corpus.entryOf(section) ?? []),
    );
    this.judge = new Judge(this.topics);
    this.writer = new LinkWriter(matcher);
  }

  proposeFor(
    test: TestFile,
    source: string,
    linked: { places: Place[]; isOwn: boolean },
    rule: SnippetRule | undefined,
  ): Draft[] {
    const text = new TestText(test, source);
    const units = this.topics.all.length > 0 ? text.units() : [];
    const snippets = test.links.filter(({ kind }) => kind === 'test');
    const isFree = ({ line, end }: Unit): boolean =>
      !snippets.some((link) => link.snippetStart <= end && link.snippetEnd >= line);
    if (!units.some(isFree)) return [];
    const judgements = this.judge.judge(test.file, text, units, linked);
    const inFile = meanChances(judgements.map(({ alone }) => alone));

    const runs: Judged[][] = [];
    let last: Judged | undefined;
    for (const [index, unit] of units.entries()) {
      const { alone, advised } = judgements[index];
      const [[unadvised], [best]] = [alone.values(), advised.values()];
      const safe = isSafe(unadvised, inFile);
      const one = { unit, alone, advised: safe ? alone : advised, isSafe: safe, best: safe ? unadvised : best };
      const standsAlone = rule === 'test' && (unit.isNamed || last?.unit.isNamed);
      const goesOn =
        last?.best.topic.entry.section === one.best.topic.entry.section &&
        last.isSafe === safe &&
        (!safe || termOf(last.best) === termOf(one.best));
      last = isFree(unit) ? one : undefined;
      if (last && goesOn && !standsAlone) runs.at(-1)!.push(one);
      else if (last) runs.push([one]);
    }
    return runs.flatMap((run) => {
      const [first, final] = [run[0].unit, run.at(-1)!.unit];
      const next = units.at(units.indexOf(final) + 1);
      const runsInto = next && isFree(next) && !(rule === 'test' && first.isNamed) ? next.line : undefined;
      const offers = this.offersFor(run, inFile);
      const draft = {
        file: test.file,
        line: first.line,
        end: final.end,
        isOpen: first.opens && (final.closes || !runsInto),
        runsInto,
      };
      return offers.length === 0
        ? []
        : {
            ...draft,
            suggestions: offers.map(({ suggestion }) => suggestion),
            places: offers.map(({ place }) => place),
            chances: offers.map(({ chance }) => chance),
          };
    });
  }

  private offersFor(
    run: Judged[],
    inFile: Map<Section, number>,
  ): { suggestion: Suggestion; place: Place; chance: number }[] {
    const fits = ({ ownPoints, filePoints }: Odds): boolean =>
      ownPoints >= LEAST.ownPoints && ownPoints + filePoints >= LEAST.points;
    if (!run.some(({ best }) => fits(best))) return [];
    const own = meanChances(run.map(({ advised }) => advised));
    const top = run[0].best.topic.entry.section;
    const rank = (section: Section): number =>
      run[0].isSafe && section === top ? Infinity : own.get(section)! + FILE_SHARE * (inFile.get(section) ?? 0);
    const words = bagFor(run.map(({ unit }) => `${unit.names.join('.\n')}.\n${unit.prose}`).join(''));
    return [...own.keys()]
      .sort((a, b) => rank(b) - rank(a))
      .slice(0, MOST_SUGGESTIONS)
      .flatMap((section) => {
        const all = run.flatMap(({ advised }) => advised.get(section) ?? []).sort((a, b) => b.chance - a.chance);
        const [odds] = all;
        const isOneTopic = all.filter(({ topic }) => topic === odds.topic).length > all.length / 2;
        const found =
          odds.ownPoints + odds.filePoints >= LEAST.ownPoints ? this.linkFor(odds, isOneTopic, words) : undefined;
        if (!found) return [];
        const reason =
          [...new Set(odds.reasons.map((sign) => REASONS[sign]))].slice(0, 2).join(', and ') ||
          "it has a few of the test's words";
        const { place, link } = found;
        const suggestion = {
          link,
          target: targetOf(place),
          safe: run[0].isSafe && section === top,
          reason,
          excerpt: excerptOf(place),
        };
        return { suggestion, place, chance: own.get(section)! };
      });
  }

  /** A list term or a paragraph where one stands out, and else the section. */
  private linkFor(odds: Odds, isOneTopic: boolean, words: Bag): { place: Place; link: string } | undefined {
    const term = isOneTopic ? termOf(odds)?.entry : undefined;
    const paragraph = term || !isOneTopic ? undefined : standout(odds.topic, words, this.topics);
    const quoting = paragraph && this.writer.linkToWords(paragraph.entry, paragraph.from);
    if (quoting) return { place: paragraph.entry, link: quoting };
    for (const place of [term ?? [], this.corpus.entryOf(odds.topic.entry.section)!].flat()) {
      const link = getOrAdd(this.links, place, () => this.writer.linkTo(place));
      if (link) return { place, link };
    }
    return undefined;
  }
}

const proposers = new WeakMap<Matcher, Proposer>();

/** Proposals for the tests that no link covers, in all of a project's files or in `only` some. */
export async function proposeLinks(
  snapshot: Snapshot,
  { snippets, ignoreSection, signal }: CheckOptions,
  only = snapshot.tests,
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
  for (const test of only.filter(
    ({ file, links }) => extensionOf(file) !== 'toml' || !links.some(({ isQuote }) => isQuote),
  )) {
    await pace();
    const places = (byFile.get(test.file) ?? byFolder.get(dirname(test.file)) ?? []).map(({ place }) => place!);
    try {
      const source = test.text ?? (await workspace.read(test.file)).text;
      checkCount(countLines(source), LIMITS.proposedLines, 'lines');
      for (const draft of proposer.proposeFor(test, source, { places, isOwn: byFile.has(test.file) }, snippets))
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
  const guesses = drafts.flatMap((draft) =>
    draft.places.map(({ section }, index) => ({ section: section!, draft, chance: draft.chances[index] })),
  );
  const likely = guesses.filter(({ chance }) => chance >= 0.3).sort((a, b) => b.chance - a.chance);
  return new Map(
    [...groupBy(likely, ({ section }) => section)].map(([section, own]) => [section, own.map(({ draft }) => draft)]),
  );
}
