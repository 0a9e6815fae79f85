import { addTo, firstIndex, memoize } from '../collections.ts';
import type { Language } from '../language/languages.ts';
import { paragraphsAt, type Place, type Verdict } from '../match/verdict.ts';
import { isFailed, type FileResults, type Placed } from '../results/outcome.ts';
import type { Mark } from '../scan/parts.ts';
import { scanOf } from '../scan/scan.ts';
import type { Link, TestFile } from '../syntax/link.ts';
import type { Judgement } from './state.ts';

/** The tests under a resolved link, with what is known of how they do. */
export interface Snippet extends Judgement {
  link: Link;
  place: Place;
  language: Language;
  /** Only pages need it, so it is cut out on demand. */
  code: () => string;
  marks: Mark[];
  results: Placed[];
  /** The whole file's results, where it was run. */
  run?: FileResults;
  /** Why it cannot be called passing: a failure may be its own, or its file ended before it. */
  doubt?: 'unsure' | 'unrun';
}

function within<Item extends { line: number }>(items: Item[], link: Link): Item[] {
  return items.slice(
    firstIndex(items, ({ line }) => line >= link.snippetStart),
    firstIndex(items, ({ line }) => line > link.snippetEnd),
  );
}

const factsOf = memoize(({ placed, unplaced, troubles }: FileResults) => {
  const byLink = new Map<number, Placed[]>();
  for (const result of placed) for (const line of result.links ?? []) addTo(byLink, line, result);
  const hasEndedEarly = troubles.some(({ kind }) => kind === 'early' || kind === 'explained');
  return {
    byLink,
    hasEndedEarly,
    hasLostFailure: unplaced.some(isFailed),
    isAllPlaced: unplaced.every(({ isTrouble }) => isTrouble),
  };
});

function outcomeAt(link: Link, run: FileResults): Pick<Snippet, 'results' | 'doubt'> {
  const { byLink, hasEndedEarly, hasLostFailure, isAllPlaced } = factsOf(run);
  const results = [...new Set([...within(run.placed, link), ...(byLink.get(link.line) ?? [])])];
  if (results.length === 0 && hasEndedEarly) return { results, doubt: isAllPlaced ? 'unrun' : 'unsure' };
  return { results, doubt: hasLostFailure || run.doubted.has(link.line) ? 'unsure' : undefined };
}

function judge({ link, results, marks, doubt }: Omit<Snippet, keyof Judgement>): Judgement {
  if (!link.live) return { state: 'untested' };
  if (results.some(isFailed)) return { state: 'failing' };
  if (doubt) return { state: doubt };
  if (results.length === 0) return { state: marks.length > 0 ? 'pending' : 'tested' };
  return { state: results.every(({ outcome }) => outcome === 'passed') ? 'passing' : 'pending' };
}

/** In the verdicts' order, one for each link that resolves. */
export function collectSnippets(
  verdicts: Verdict[],
  tests: TestFile[],
  runs?: Map<string, FileResults>,
  implementation?: string,
): Snippet[] {
  const testsByFile = new Map(tests.map((test) => [test.file, test]));
  const linesOf = memoize(({ text = '' }: TestFile) => text.split('\n'));
  return verdicts.flatMap(({ link, place }) => {
    if (!place) return [];
    const test = testsByFile.get(link.file)!;
    const scan = scanOf(test);
    const isTest = link.kind === 'test';
    const run = isTest ? runs?.get(link.file) : undefined;
    const code = (): string =>
      linesOf(test)
        .slice(link.snippetStart - 1, link.snippetEnd)
        .join('\n');
    const found = {
      link,
      place,
      language: scan.language,
      code,
      marks: isTest ? scan.marksOver(link.snippetStart, link.snippetEnd, implementation) : [],
      run,
      ...(run ? outcomeAt(link, run) : { results: [] }),
    };
    return { ...found, ...judge(found) };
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
