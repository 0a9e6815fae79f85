import { groupBy } from '../collections.ts';
import type { Matcher } from '../match/match.ts';
import { causeOf, InputError, unwritable, type Problem } from '../problems/problem.ts';
import type { CheckOptions, InputOptions } from '../project/options.ts';
import { applyEdits, type Edit } from '../repair/edit.ts';
import { patchFor } from '../repair/patch.ts';
import type { Suggestion } from '../repair/suggest.ts';
import type { LinkReport } from '../report/report.ts';
import type { TestFile } from '../syntax/link.ts';
import { scanTest } from '../syntax/scan.ts';
import { decode } from '../text/decode.ts';
import { readBytes, statOf } from '../workspace/disk.ts';
import { realPathOf } from '../workspace/walk.ts';
import { writeAtomically } from '../workspace/write.ts';
import { openProject } from './open.ts';
import { findRepairs, reportOn } from './report.ts';
import { TestPaths } from './test-paths.ts';

export interface FixOptions extends InputOptions, Pick<CheckOptions, 'strict' | 'baseline'> {
  /** Change no file, and only make the patch. */
  dryRun?: boolean;
  /** Is asked about each link that has suggestions but no safe one. */
  choose?: (link: LinkReport) => Promise<Suggestion | undefined>;
}

export interface FixReport {
  mended: { file: string; line: number; from: string; to: string }[];
  /** The links that still fail. */
  remaining: LinkReport[];
  /** The changes as a unified diff, in the files' own encodings. */
  patch: Uint8Array;
  problems: Problem[];
}

/** The edits that read back as they were meant, in their real surroundings. */
function soundEdits(test: TestFile, bytes: Buffer, edits: Edit[], matcher: Matcher): Edit[] {
  const byLine = new Map(scanTest(test.file, decode(applyEdits(bytes, edits))).links.map((link) => [link.line, link]));
  return edits.filter(
    ({ link }) => byLine.has(link.line) && matcher.verdictOn(byLine.get(link.line)!).match === 'exact',
  );
}

async function mendFile(
  test: TestFile,
  real: string,
  wanted: Edit[],
  matcher: Matcher,
  dryRun: boolean,
): Promise<{ edits: Edit[]; before: Buffer; after: Buffer }> {
  const changed = new InputError('it changed while smartlinks was running');
  const before = readBytes(real);
  if (decode(before) !== test.text) throw changed;
  const edits = soundEdits(test, before, wanted, matcher);
  const after = applyEdits(before, edits);
  const isUnchanged = (): boolean => readBytes(real).equals(before);
  if (!dryRun && edits.length > 0 && !(await writeAtomically(real, after, statOf(real), isUnchanged))) throw changed;
  return { edits, before, after };
}

/** Replaces each failing link that has a safe suggestion. */
export async function fix(options: FixOptions = {}): Promise<FixReport> {
  const snapshot = await openProject(options).snapshot('all');
  const { tests, verdicts, matcher, unreadable, library } = snapshot;
  // With a document missing, its links would look broken and be sent elsewhere.
  const repairs = unreadable.length > 0 || !library.isWhole ? undefined : await findRepairs(snapshot, options);
  const { links, problems } = await reportOn(snapshot, options, snapshot.otherProblems, repairs);

  const wanted: Edit[] = [];
  for (const [index, report] of links.entries()) {
    const [first] = report.suggestions ?? [];
    const chosen = first && (first.safe ? first : await options.choose?.(report));
    if (chosen) wanted.push({ link: verdicts[index].link, replacement: chosen.link });
  }

  const paths = new TestPaths(options.tests);
  const editsByFile = groupBy(wanted, ({ link }) => link.file);
  const patches = new Map<string, Buffer>();
  const done: Edit[] = [];
  for (const test of tests.filter(({ file }) => editsByFile.has(file))) {
    try {
      const real = realPathOf(test.file);
      // A file under a second name was mended under its first.
      const mended = patches.has(real)
        ? undefined
        : await mendFile(test, real, editsByFile.get(test.file)!, matcher, options.dryRun ?? false);
      if (mended?.edits.length) patches.set(real, patchFor(paths.inPatch(real), mended.before, mended.after));
      for (const edit of mended?.edits ?? editsByFile.get(test.file)!) done.push(edit);
    } catch (error) {
      problems.push(unwritable(test.file, `is left alone: ${causeOf(error)}`));
    }
  }

  const mendedLinks = new Set(done.map(({ link }) => link));
  return {
    mended: done.map(({ link, replacement }) => ({
      file: link.file,
      line: link.line,
      from: link.text,
      to: replacement,
    })),
    remaining: links.filter(({ message }, index) => message !== undefined && !mendedLinks.has(verdicts[index].link)),
    patch: Buffer.concat([...patches.values()]),
    problems,
  };
}
