import { realpathSync, statSync } from 'node:fs';
import { groupBy } from '../input/collections.ts';
import { decode } from '../input/decode.ts';
import { causeOf, InputError, type Problem } from '../input/problem.ts';
import { readBytes } from '../input/read.ts';
import { writeAtomically } from '../input/write.ts';
import type { Matcher } from '../match/match.ts';
import { applyEdits, type Edit } from '../repair/edit.ts';
import { patchFor } from '../repair/patch.ts';
import type { Suggestion } from '../repair/suggest.ts';
import type { LinkReport } from '../report/report.ts';
import type { TestFile } from '../scan/link.ts';
import { scanLinks } from '../scan/scan.ts';
import type { CheckOptions, InputOptions } from './options.ts';
import { openProject } from './project.ts';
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
  const byLine = new Map(scanLinks(test.file, decode(applyEdits(bytes, edits))).links.map((link) => [link.line, link]));
  return edits.filter(
    ({ link }) => byLine.has(link.line) && matcher.verdictOn(byLine.get(link.line)!).match === 'exact',
  );
}

function mendFile(
  test: TestFile,
  real: string,
  wanted: Edit[],
  matcher: Matcher,
  dryRun: boolean,
): { edits: Edit[]; before: Buffer; after: Buffer } {
  const changed = new InputError('it changed while smartlinks was running');
  const before = readBytes(real);
  if (decode(before) !== test.source?.whole()) throw changed;
  const edits = soundEdits(test, before, wanted, matcher);
  const after = applyEdits(before, edits);
  const isUnchanged = (): boolean => readBytes(real).equals(before);
  if (!dryRun && edits.length > 0 && !writeAtomically(real, after, statSync(real), isUnchanged)) throw changed;
  return { edits, before, after };
}

/** Replaces each failing link that has a safe suggestion. */
export async function fix(options: FixOptions = {}): Promise<FixReport> {
  const project = await openProject(options, { detail: 'text', allDocuments: true });
  const { tests, verdicts, matcher, problems } = project;
  // With a document missing, its links would look broken and be sent elsewhere.
  const repairs =
    project.library.failed.size > 0 || !project.library.isWhole
      ? undefined
      : await findRepairs(project, options.strict);
  const { links } = await reportOn(project, options, repairs);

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
      const real = realpathSync(test.file);
      // A file under a second name was mended under its first.
      const mended = patches.has(real)
        ? undefined
        : mendFile(test, real, editsByFile.get(test.file)!, matcher, options.dryRun ?? false);
      if (mended?.edits.length) patches.set(real, patchFor(paths.inPatch(real), mended.before, mended.after));
      for (const edit of mended?.edits ?? editsByFile.get(test.file)!) done.push(edit);
    } catch (error) {
      problems.push({
        severity: 'error',
        rule: 'unwritable',
        file: test.file,
        message: `is left alone: ${causeOf(error)}`,
      });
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
