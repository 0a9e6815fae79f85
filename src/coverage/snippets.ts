import { firstIndex, memoize } from '../collections.ts';
import { languageOf } from '../language/languages.ts';
import type { Place, Verdict } from '../match/verdict.ts';
import { findMarks, type Mark } from '../results/marks.ts';
import type { FileResults } from '../results/outcome.ts';
import type { Link, TestFile } from '../syntax/link.ts';
import { lineEndAt, lineStartFinder } from '../text/strings.ts';

/** The tests under a resolved link, with what is known of how they do. */
export interface Snippet {
  link: Link;
  place: Place;
  language: string;
  /** Only pages need it, so it is cut out on demand. */
  code: () => string;
  marks: Mark[];
  results: FileResults['placed'];
  /** The whole file's results, where it was run. */
  run?: FileResults;
}

function within<Item extends { line: number }>(items: Item[], link: Link): Item[] {
  return items.slice(
    firstIndex(items, ({ line }) => line >= link.line),
    firstIndex(items, ({ line }) => line > link.snippetEnd),
  );
}

/** For the links of one file, in order. */
function codeCutter(text: string): (link: Link) => Snippet['code'] {
  const [firstLineAt, lastLineAt] = [lineStartFinder(text), lineStartFinder(text)];
  return ({ line, snippetEnd }) => {
    const [from, lastStart] = [firstLineAt(line), lastLineAt(snippetEnd)];
    return () => text.slice(from, lineEndAt(text, lastStart));
  };
}

/** In the verdicts' order. Links that share both their code and their place are one snippet. */
export function collectSnippets(
  verdicts: Verdict[],
  tests: TestFile[],
  runs?: Map<string, FileResults>,
  implementation?: string,
): Snippet[] {
  const testsByFile = new Map(tests.map((test) => [test.file, test]));
  const describe = memoize(({ file, text = '' }: TestFile) => {
    const language = languageOf(file, text);
    return { language, marks: findMarks(text, language, implementation), codeOf: codeCutter(text) };
  });
  const latest = new Map<object, Link>();

  return verdicts.flatMap(({ link, place }) => {
    if (!place) return [];
    const key = place.paragraph ?? (place.whole ? place.document : place.section!);
    if (latest.get(key)?.file === link.file && latest.get(key)?.snippetEnd === link.snippetEnd) return [];
    latest.set(key, link);
    const test = testsByFile.get(link.file)!;
    const { language, marks, codeOf } = describe(test);
    const run = runs?.get(link.file);
    const code = codeOf(link);
    return { link, place, language, code, marks: within(marks, link), results: within(run?.placed ?? [], link), run };
  });
}
