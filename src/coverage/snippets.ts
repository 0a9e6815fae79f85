import { firstIndex, memoize } from '../input/collections.ts';
import type { Source } from '../input/source.ts';
import { lineEndAt, lineStartFinder } from '../input/text.ts';
import type { Place, Verdict } from '../match/verdict.ts';
import { findMarks, type Mark } from '../results/marks.ts';
import type { FileResults } from '../results/outcome.ts';
import { languageOf } from '../scan/language.ts';
import type { Link, TestFile } from '../scan/link.ts';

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
function codeCutter(source: Source): (link: Link) => Snippet['code'] {
  const [firstLineAt, lastLineAt] = [lineStartFinder(source.raw), lineStartFinder(source.raw)];
  return ({ line, snippetEnd }) => {
    const [from, lastStart] = [firstLineAt(line), lastLineAt(snippetEnd)];
    return () => source.slice(from, lineEndAt(source.raw, lastStart));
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
  const describe = memoize(({ file, source }: TestFile) => {
    const language = languageOf(file, source!.raw);
    return { language, marks: findMarks(source!, language, implementation), codeOf: codeCutter(source!) };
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
