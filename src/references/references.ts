import { getOrAdd } from '../collections.ts';
import { InputError, type Problem } from '../problems/problem.ts';
import type { Document, DocumentEntry } from '../spec/document.ts';
import type { Link, TestFile } from '../syntax/link.ts';
import { absenceWarning, absentAmong, type Absent } from './absent.ts';
import { Binder, type CitingTest } from './bind.ts';
import { findReferences, type Cited } from './find.ts';
import { Origins } from './origins.ts';
import { faultInStyles, type StyleSetting } from './setting.ts';
import type { Style } from './style.ts';
import { stylesOf } from './styles.ts';
import { SlowPattern } from './styles/pattern.ts';

function withReferences(test: CitingTest, binder: Binder): TestFile {
  const { cited = [], ...rest } = test;
  const references = cited.flatMap((one) => binder.linkFor(one, test) ?? []);
  const links = [...test.links, ...references].sort((a, b) => a.line - b.line);
  return { ...rest, links, text: links.length > 0 ? test.text : undefined };
}

/** The references of a project, from its tests' text to links. Unlike a smartlink, one needs the documents for that. */
export class References {
  /** A test that has none of these has no reference. */
  readonly marks: string[];
  private readonly styles: Style[];
  private slowPattern?: SlowPattern;
  private bound?: { binder: Binder; tests: WeakMap<CitingTest, TestFile> };

  constructor(settings: StyleSetting[]) {
    const fault = faultInStyles(settings);
    if (fault) throw new InputError(`"references" ${fault}`);
    this.styles = stylesOf(settings);
    this.marks = this.styles.flatMap(({ marks }) => marks);
  }

  findIn(file: string, text: string, links: Link[]): Cited[] {
    try {
      return findReferences(file, text, this.styles, links);
    } catch (error) {
      if (error instanceof SlowPattern) this.slowPattern = error;
      throw error;
    }
  }

  /** Throws if a pattern ran out of time, which the next file would only repeat. */
  checkPatterns(): void {
    const { slowPattern } = this;
    this.slowPattern = undefined;
    if (slowPattern) throw slowPattern;
  }

  /** The paths that references name. A file at one of them is a document, even outside the specs. */
  pathsIn(tests: CitingTest[]): string[] {
    const origins = tests.flatMap(({ cited = [] }) => cited.flatMap(({ origin }) => origin ?? []));
    const paths = origins.filter(({ by }) => by === 'path').map(({ name }) => name);
    return [...new Set(paths)].map((path) => (path.includes('/') ? path : `./${path}`));
  }

  /** The entries that references name. An id with no document has to be looked for in every spec. */
  async entriesFor(
    tests: CitingTest[],
    entries: DocumentEntry[],
    isSpec: (entry: DocumentEntry) => Promise<boolean>,
  ): Promise<Set<DocumentEntry>> {
    const origins = new Origins(entries);
    const found = tests.flatMap(({ cited = [] }) => cited.map((one) => origins.of(one)));
    const wanted = new Set(found.flatMap((some) => some ?? []));
    for (const entry of found.includes(undefined) ? entries : []) if (await isSpec(entry)) wanted.add(entry);
    return wanted;
  }

  /** The tests with their references among their links. A test stays the same object for as long as the documents do. */
  bind(tests: CitingTest[], documents: Document[]): { tests: TestFile[]; absent: Absent[] } {
    if (this.bound?.binder.documents !== documents)
      this.bound = { binder: new Binder(documents), tests: new WeakMap() };
    const { binder, tests: known } = this.bound;
    const unplaced = tests.flatMap(({ cited = [] }) => cited.filter((one) => binder.isUnplaced(one)));
    return {
      tests: tests.map((test) =>
        test.cited?.length ? getOrAdd(known, test, () => withReferences(test, binder)) : test,
      ),
      absent: absentAmong(unplaced),
    };
  }

  /** Says where a copy of each belongs: in the first folder of specs, or beside the first spec. */
  warnOf(absent: Absent[], roots: { folder: string; only?: string; wildcards?: string }[]): Problem[] {
    const folder = roots.find(({ only, wildcards }) => (only ?? wildcards) === undefined)?.folder;
    return absent.map((one) => absenceWarning(one, folder));
  }
}
