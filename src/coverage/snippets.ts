import { memoize } from '../collections.ts';
import type { Language } from '../language/languages.ts';
import type { Matcher } from '../match/match.ts';
import { paragraphsAt, type Place, type Verdict } from '../match/verdict.ts';
import { isFailed, type FileResults, type Placed } from '../results/outcome.ts';
import type { Mark } from '../scan/parts.ts';
import { scanOf } from '../scan/scan.ts';
import type { Link, TestFile } from '../syntax/link.ts';
import { judge } from './judge.ts';
import { testsOfSnippet, within, type SnippetTests } from './snippet-tests.ts';
import type { Judgement } from './state.ts';

/** The tests under a resolved link, with what is known of how they do. */
export interface Snippet extends Judgement {
  link: Link;
  place: Place;
  language: Language;
  /** Only pages need it, so it is cut out on demand. */
  code: () => string;
  marks: Mark[];
  /** In the order of their lines. */
  results: Placed[];
  /** The whole file's results, where it was run. */
  run?: FileResults;
}

/** Why a test failed, in the runner's words. */
export interface Failure {
  description: string;
  line: number;
  message?: string;
}

const NO_TESTS: SnippetTests = { all: [], needed: [] };

export function failuresOf({ results }: Snippet): Failure[] {
  return results.filter(isFailed).map(({ description, line, message }) => ({ description, line, message }));
}

function resultsOf(link: Link, tests: SnippetTests, { placed, byTest }: FileResults): Placed[] {
  const onItsLines = within(placed, link).filter(({ isForWholeTest }) => !isForWholeTest);
  const ofItsTests = tests.all.flatMap((test) => byTest.get(test) ?? []).filter(({ isForWholeTest }) => isForWholeTest);
  return [...onItsLines, ...ofItsTests].sort((a, b) => a.line - b.line);
}

/** In the verdicts' order, one for each link that has a place. */
export function collectSnippets(
  verdicts: { link: Link; place?: Place }[],
  files: TestFile[],
  runs?: Map<string, FileResults>,
  implementation?: string,
): Snippet[] {
  const filesByName = new Map(files.map((file) => [file.file, file]));
  const linesOf = memoize(({ text = '' }: TestFile) => text.split('\n'));
  return verdicts.flatMap(({ link, place }): Snippet | [] => {
    const file = filesByName.get(link.file);
    if (!place || !file) return [];
    const isTest = link.kind === 'test';
    const marks = isTest ? scanOf(file).marksOver(link.snippetStart, link.snippetEnd, implementation) : [];
    const run = isTest ? runs?.get(link.file) : undefined;
    const tests = run ? testsOfSnippet(link, file) : NO_TESTS;
    const results = run ? resultsOf(link, tests, run) : [];
    const judgement = judge({ link, file, tests, marks, results }, runs);
    const code = (): string =>
      linesOf(file)
        .slice(link.snippetStart - 1, link.snippetEnd)
        .join('\n');
    return { link, place, language: scanOf(file).language, code, marks, results, run, ...judgement };
  });
}

/** The failing snippets whose keyphrases are broken, each placed at the section that its link still names. */
export function failingWithoutParagraph(
  verdicts: Verdict[],
  matcher: Matcher,
  files: TestFile[],
  runs?: Map<string, FileResults>,
): Snippet[] {
  const broken = verdicts.filter(({ status, link }) => status === 'no-paragraph' && runs?.has(link.file));
  const atSections = broken.map(({ link }) => ({ link, place: matcher.resolve({ ...link, pattern: '' }).place }));
  return collectSnippets(atSections, files, runs).filter(({ state }) => state === 'failing');
}

/** The broken links whose tests fail, whichever part of them broke. */
export function failuresUnderBrokenLinks(
  verdicts: Verdict[],
  files: TestFile[],
  runs: Map<string, FileResults>,
): { verdict: Verdict; failures: Placed[] }[] {
  const filesByName = new Map(files.map((file) => [file.file, file]));
  return verdicts.flatMap((verdict) => {
    const { link, place } = verdict;
    const file = filesByName.get(link.file);
    const run = runs.get(link.file);
    if (place || link.kind !== 'test' || !file || !run) return [];
    const failures = resultsOf(link, testsOfSnippet(link, file), run).filter(isFailed);
    return failures.length > 0 ? { verdict, failures } : [];
  });
}

/** Links that share both their code and their place are one snippet. */
export function withoutRepeats(snippets: Snippet[]): Snippet[] {
  const latest = new Map<object, Link>();
  return snippets.filter(({ link, place }) => {
    const key = place.paragraph ?? (place.whole ? place.document : place.section!);
    const { file, snippetEnd, kind } = latest.get(key) ?? {};
    const isRepeat =
      file === link.file && snippetEnd === link.snippetEnd && kind === link.kind && paragraphsAt(place).length <= 1;
    latest.set(key, link);
    return !isRepeat;
  });
}
